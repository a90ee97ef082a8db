//! Builds the names and ids of inputs, such as `lines[0][sku]` and `root-lines-0-sku`.

use super::Markup;
use crate::inputs::page_names::{NameStep, escaped};

pub(crate) const ID_PREFIX: &str = "root";

/// The name and the id of the current input, during a walk over the inputs.
#[derive(Clone, Default)]
pub(super) struct Cursor {
    pub name: Markup,
    pub id: Markup,
}

/// The lengths of the name and the id before a step was entered, for `leave` to restore.
#[derive(Clone, Copy)]
pub(super) struct Outer(usize, usize);

impl Cursor {
    pub fn new(id_prefix: &str) -> Self {
        let mut cursor = Self { name: Markup::with_capacity(64), id: Markup::with_capacity(64) };
        cursor.id.escaped(&escaped(id_prefix, "--", &is_for_prefix));
        cursor
    }

    #[inline]
    pub fn enter(&mut self, step: &NameStep) -> Outer {
        let outer = Outer(self.name.len(), self.id.len());
        // The content of a row or a section has the name of that row or section.
        if !step.name.is_empty() {
            let is_nested = outer.0 > 0;
            self.name.raw_if(is_nested, "[").escaped(&step.name).raw_if(is_nested, "]");
            self.id.raw("-").escaped(&step.id);
        }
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

    /// Writes the id of an element that htmx is to find. A selector must not start with a digit.
    pub fn write_id_for_selector<'o>(
        &self,
        suffix: &'static str,
        out: &'o mut Markup,
    ) -> &'o mut Markup {
        let needs_letter = !self.id.as_str().starts_with(|c: char| c.is_ascii_alphabetic());
        out.raw_if(needs_letter, "jf-").add(&self.id).raw(suffix)
    }

    /// Writes the name of a hidden input that belongs to the current value, such as
    /// `lines[0][_row_marker]`.
    pub fn write_below<'o>(&self, step: &'static str, out: &'o mut Markup) -> &'o mut Markup {
        let is_nested = !self.name.is_empty();
        out.add(&self.name).raw_if(is_nested, "[").raw(step).raw_if(is_nested, "]")
    }
}

fn is_for_prefix(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '-'
}
