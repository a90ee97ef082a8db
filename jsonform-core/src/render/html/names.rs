//! The names and ids of inputs: `lines[0][sku]` and `root-lines-0-sku`.
//!
//! No two values share either, whatever their keys are. Both have only characters that need no escaping,
//! so a name is posted just as it stands in the markup.

use std::fmt::Write;

use super::Markup;
use crate::model::controls::{TOKEN, VERSION};

pub(crate) const ID_PREFIX: &str = "root";

/// It tells the post of a page from any other.
pub(super) const PAGE: &str = "~page";
/// The name of each button that does not submit.
pub(super) const INTENT: &str = "~do";
pub(super) const METHOD: &str = "_method";

// The hidden inputs that go with a value, each a step below its name.
/// Says that a row or a variant is there, although it may post nothing else.
pub(super) const HERE: &str = "~here";
/// The same for a section, which may be a row too.
pub(super) const OPEN: &str = "~open";
/// Lists the fields of a struct for which a browser may post nothing. Any other such field was not on the page.
pub(super) const HAS: &str = "~has";
pub(super) const ORIGINAL: &str = "~was";
/// What the key of a row or a map entry was when the page was first drawn.
pub(super) const FIRST_KEY: &str = "~key";
pub(super) const FILE: &str = "~file";
pub(super) const FORGOTTEN: &str = "~lost";

/// What a value adds to the name and the id of the one around it.
#[derive(Clone, Default)]
pub(super) struct Step {
    pub name: Markup,
    /// The name below another, in its brackets.
    nested: Markup,
    id: Markup,
}

impl Step {
    pub fn of(key: &str) -> Self {
        Self::new(key, "", "")
    }

    /// For a flattened field, which has no key.
    pub fn flattened(name: &str) -> Self {
        Self::new(name, "~in", "--in")
    }

    fn new(key: &str, after_name: &'static str, after_id: &'static str) -> Self {
        // A browser fills in `_charset_` by itself.
        let is_taken = [TOKEN, VERSION, METHOD, "_charset_"].contains(&key);
        let is_for_name =
            |c: char| c.is_alphanumeric() || "-@.:".contains(c) || (c == '_' && !is_taken);
        let is_for_id = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let mut step = Self::default();
        step.name.add(&spelt(key, "~", is_for_name)).raw(after_name);
        step.nested.raw("[").add(&step.name).raw("]");
        step.id.raw("-").add(&spelt(key, "--", is_for_id)).raw(after_id);
        step
    }
}

/// With the bytes of every other character in hex digits, which are capitals.
fn spelt(key: &str, escape: &str, is_plain: impl Fn(char) -> bool) -> Markup {
    let mut text = String::new();
    for c in key.chars() {
        if is_plain(c) {
            text.push(c);
        } else {
            c.to_string().bytes().for_each(|byte| _ = write!(text, "{escape}{byte:02X}"));
        }
    }
    Markup::text(&if key.is_empty() { format!("{escape}blank") } else { text })
}

/// Where a walk through the inputs is.
#[derive(Clone, Default)]
pub(super) struct Cursor {
    pub name: Markup,
    pub id: Markup,
}

/// What `leave` needs to go back up.
#[derive(Clone, Copy)]
pub(super) struct Outer(usize, usize);

impl Cursor {
    pub fn new(id_prefix: &str) -> Self {
        let mut cursor = Self { name: Markup::with_capacity(64), id: Markup::with_capacity(64) };
        if id_prefix.chars().all(is_for_prefix) && !id_prefix.is_empty() {
            cursor.id.escaped(id_prefix);
        } else {
            cursor.id.add(&spelt(id_prefix, "--", is_for_prefix));
        }
        cursor
    }

    #[inline]
    pub fn enter(&mut self, step: &Step) -> Outer {
        let outer = Outer(self.name.len(), self.id.len());
        self.name.add(if outer.0 == 0 { &step.name } else { &step.nested });
        self.id.add(&step.id);
        outer
    }

    #[inline]
    pub fn enter_row(&mut self, index: usize) -> Outer {
        let outer = Outer(self.name.len(), self.id.len());
        self.name.raw("[").number(index).raw("]");
        self.id.raw("-").number(index);
        outer
    }

    #[inline]
    pub fn leave(&mut self, outer: Outer) {
        self.name.truncate(outer.0);
        self.id.truncate(outer.1);
    }

    /// The name of a hidden input that goes with the value.
    pub fn write_below<'o>(&self, step: &'static str, out: &'o mut Markup) -> &'o mut Markup {
        let is_nested = !self.name.is_empty();
        out.add(&self.name).raw_if(is_nested, "[").raw(step).raw_if(is_nested, "]")
    }
}

fn is_for_prefix(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '-'
}

/// The steps of a name that a button has posted.
pub(super) fn steps(name: &str) -> impl Iterator<Item = &str> {
    name.split('[').map(|step| step.trim_end_matches(']'))
}
