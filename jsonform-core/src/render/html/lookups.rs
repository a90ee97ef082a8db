//! Finds the inputs on a page that pick from a lookup.

use super::Markup;
use super::cursor::Cursor;
use crate::inputs::plan::{Control, Input};
use crate::inputs::{InputValues, Plan};

/// An input with a search box, and what the input holds.
pub(crate) struct LookupInput<'p> {
    pub input: &'p Input,
    pub values: &'p InputValues,
    /// The index of its lookup.
    pub lookup: usize,
    /// Whether it is in a write-only value.
    pub is_secret: bool,
    id: Markup,
}

/// The lookups that a person sees, in the order of the page.
pub(crate) fn lookup_inputs<'p>(
    plan: &'p Plan,
    values: &'p InputValues,
    id_prefix: &str,
) -> Vec<LookupInput<'p>> {
    let mut finder = Finder { plan, cursor: Cursor::new(id_prefix), found: Vec::new() };
    finder.cursor.enter(&plan.root.step);
    finder.value(&plan.root, values, false);
    finder.found
}

/// The id of the first search box whose results the person has not seen yet.
pub(super) fn first_new_search(
    plan: &Plan,
    values: &InputValues,
    id_prefix: &str,
) -> Option<Markup> {
    let is_new =
        |it: &LookupInput<'_>| it.values.extras().search.as_ref().is_some_and(|it| it.is_new);
    lookup_inputs(plan, values, id_prefix).into_iter().find(is_new).map(|it| it.id)
}

struct Finder<'p> {
    plan: &'p Plan,
    cursor: Cursor,
    found: Vec<LookupInput<'p>>,
}

impl<'p> Finder<'p> {
    fn value(&mut self, input: &'p Input, values: &'p InputValues, is_in_secret: bool) {
        let (control, is_secret) = (self.plan.control(input), is_in_secret || input.is_secret);
        if !self.plan.is_seen(input, values) {
            return;
        }
        if let Some(lookup) = control.lookup() {
            let id = self.cursor.id.clone();
            self.found.push(LookupInput { input, values, lookup: lookup.index, is_secret, id });
        }
        for (index, (input, part)) in self.plan.inputs(input).zip(&values.parts).enumerate() {
            let outer = match control {
                Control::Variants(_, variants) if values.chosen(variants) != Some(index) => {
                    continue;
                }
                Control::List(_) | Control::Map(_) => self.cursor.enter_row(index),
                _ => self.cursor.enter(&input.step),
            };
            self.value(input, part, is_secret);
            self.cursor.leave(outer);
        }
    }
}
