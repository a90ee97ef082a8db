//! The names that only a drawn page uses. Pages that are open during an upgrade still post them, so
//! they must not change.

use std::fmt::Write;

use crate::model::controls::{TOKEN, VERSION};

/// The hidden input that tells the post of a drawn page from any other.
pub(crate) const PAGE: &str = "~page";
/// The name of each button that does not submit.
pub(crate) const INTENT: &str = "~do";
/// The name of each further button that submits, from `Form::button`.
pub(crate) const SAVE: &str = "~save";
/// The hidden input with what the inputs held when the page was first drawn. See `inputs/rebase`.
pub(crate) const BASE: &str = "~base";
/// The hidden input with the number of the step that a page shows.
pub(crate) const STEP: &str = "~step";
/// The hidden input that says that the step is the last, and so has the button that saves.
pub(crate) const LAST_STEP: &str = "~last";
/// What htmx adds to a check if the page has a summary of errors, which must then follow.
pub(crate) const HAS_SUMMARY: &str = "~summary";
/// The hidden input with an HTTP method that browsers cannot send.
pub(crate) const METHOD: &str = "_method";
/// The names that belong to the page as a whole, and to no value.
pub(crate) const OF_THE_PAGE: &[&str] =
    &[PAGE, INTENT, SAVE, BASE, STEP, LAST_STEP, HAS_SUMMARY, METHOD, TOKEN, VERSION];

// The hidden inputs that go with a value. Each is a step below the value's name: `bio[~was]`.
/// Says that a row or a variant is there, although it may post nothing else.
pub(crate) const HERE: &str = "~here";
/// Says that an optional section is open.
pub(crate) const OPEN: &str = "~open";
/// Lists the fields of a struct that are on the page and may post nothing, such as checkboxes.
pub(crate) const HAS: &str = "~has";
/// A value that its input cannot hold. See [`Original`](super::values::Original).
pub(crate) const ORIGINAL: &str = "~was";
/// What the key of a row or a map entry was when the page was first drawn.
pub(crate) const FIRST_KEY: &str = "~key";
/// The file that a picker stands for while no other is picked.
pub(crate) const FILE: &str = "~file";
/// The radio buttons that say which offset is meant, for a local time that occurs twice.
pub(crate) const OFFSET: &str = "~offset";
/// The search box of a lookup.
pub(crate) const SEARCH: &str = "~search";
/// The text whose results the page shows below a search box.
pub(crate) const SEARCHED: &str = "~searched";
/// The [`digest`](super::InputValues::digest) of what was picked when those results were drawn.
pub(crate) const PICKED_BEFORE: &str = "~before";
/// Says that the page has only ever carried the value, and never shown it.
pub(crate) const UNSEEN: &str = "~unseen";
/// Says that a secret or a file was entered, and is not on the page any more.
pub(crate) const FORGOTTEN: &str = "~lost";

/// What a value adds to the name and the id of the value around it: `sku` in `lines[0][sku]` and
/// in `root-lines-0-sku`.
///
/// No two values share a name or an id, whatever their keys are. Both have only characters that
/// need no escaping, so a name is posted just as it stands in the markup.
#[derive(Clone, Default)]
pub(crate) struct NameStep {
    pub name: String,
    pub id: String,
}

impl NameStep {
    pub fn of(key: &str) -> Self {
        // A browser fills in `_charset_` by itself.
        let is_taken = [TOKEN, VERSION, METHOD, "_charset_"].contains(&key);
        let is_for_name =
            |c: char| c.is_alphanumeric() || "-@.:".contains(c) || (c == '_' && !is_taken);
        let is_for_id = |c: char| c.is_ascii_alphanumeric() || c == '_';
        Self { name: escaped(key, "~", &is_for_name), id: escaped(key, "--", &is_for_id) }
    }

    /// An input hides the property of its form that has its name, and htmx needs `elements`.
    pub fn of_field(key: &str) -> Self {
        let step = Self::of(key);
        if key == "elements" { Self { name: "~65lements".into(), ..step } } else { step }
    }

    /// The step of a flattened field, which has no key.
    pub fn flattened(name: &str) -> Self {
        let step = Self::of(name);
        Self { name: step.name + "~in", id: step.id + "--in" }
    }
}

/// Writes each character of `key` that is not plain as its bytes in hex, each after `escape`.
pub(crate) fn escaped(key: &str, escape: &str, is_plain: &dyn Fn(char) -> bool) -> String {
    if key.is_empty() {
        return format!("{escape}blank");
    }
    let mut text = String::new();
    for c in key.chars() {
        if is_plain(c) {
            text.push(c);
        } else {
            for byte in c.to_string().bytes() {
                _ = write!(text, "{escape}{byte:02X}");
            }
        }
    }
    text
}
