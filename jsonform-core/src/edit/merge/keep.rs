//! Keeps a stored value by copying it into the submitted document.

use super::slot::Slot;
use super::{Change, MergeAt, Merger, Mode};
use crate::document::{Document, Id, Marks, Note, Path};
use crate::edit::stored::InventoryEntry;
use crate::error::problem::{self, Problem};
use crate::model::{Access, Blank, Holds, Shape};

/// A condition that is checked after deserializing, because a custom `Deserialize` could change a
/// kept value, or a set could take two items for one.
pub(crate) struct Postcondition {
    pub entry: InventoryEntry,
    pub node: Id,
    pub problem: &'static Problem,
}

impl<'m> Merger<'m, '_, '_> {
    pub(super) fn keep_field(
        &mut self,
        slot: &mut Slot<'m>,
        own: Id,
        parent: MergeAt<'_>,
    ) -> Change<'m> {
        let (field, id) = (slot.field(), self.node_for(slot, parent.id));
        let path = &Path::Member(parent.path, id);
        let at = parent.field(*slot, id, path);
        let Some(stored) = self.stored else { return Change::Replaced };
        if field.is_withheld() || parent.around.secret {
            self.document.add_note(id, Note::Withheld);
        }
        // A required input that was posted blank is the person's answer, so it must be checked.
        let is_posted = parent.mode == Mode::PlainPost
            && field.access == Access::Input
            && field.blank == Blank::IsNoValue
            && !slot.visibility.is_hidden();
        if is_posted
            && field.needs_input()
            && !stored.has_server_only_data(self.model, &field.shape)
        {
            let change = self.keep_for_the_check(&field.shape, own, at);
            if self.document.is_null(id) && !field.shape.nullable && field.shape.facts.nullable {
                self.document.set_fault(id, &problem::REQUIRED);
            }
            return change;
        }
        // If serde has a default for the field and the stored Rust value will replace that default,
        // the custom `Deserialize` need not read the field at all.
        let is_spared = self.carries_over(at.around)
            && !at.around.revealed
            && field.serde_fills()
            && !field.flattened
            && self.model.holds(&field.shape, Holds::CONVERSION);
        if is_spared || field.access == Access::Output {
            self.copy_settled(&field.shape, (&stored.document, own), at);
            self.document.leave_out(parent.id, id);
            self.merged.has_stand_ins |= is_spared;
            return Change::Unchanged;
        }
        if at.around.conversion
            && field.is_withheld()
            && !self.model.holds(&field.shape, Holds::CONVERSION)
        {
            self.expect_unchanged(&field.shape, own, at);
        }
        let change = self.keep(&field.shape, own, at);
        // The rules do not apply to a serde default, as in a whole submission that leaves it out.
        if at.around.revealed && field.is_serde_default(self.document, id) {
            self.document.leave_out(parent.id, id);
        }
        change
    }

    fn copy_settled(&mut self, shape: &Shape, (stored, own): (&Document<'_>, Id), at: MergeAt<'_>) {
        self.document.copy(at.id, stored, own);
        self.document.mark(at.id, Marks::SETTLED);
        if at.around.adopted_rules || at.around.unique_list {
            self.note_withheld_inside(shape, at.id);
        }
    }

    /// Notes the withheld fields inside a kept value, for `unique_items` and for the rules of
    /// validator and garde.
    fn note_withheld_inside(&mut self, shape: &Shape, id: Id) {
        if !self.model.holds(shape, Holds::WITHHELD) {
            return;
        }
        for part in self.model.parts(shape, self.document, id) {
            if !part.is_shown() {
                self.document.add_note(part.id, Note::Withheld);
            }
            self.note_withheld_inside(part.shape, part.id);
        }
    }

    /// Copies the stored node `own` into the submission, and marks it so that the check skips it.
    pub(super) fn keep(&mut self, shape: &'m Shape, own: Id, at: MergeAt<'_>) -> Change<'m> {
        let Some(stored) = self.stored else { return Change::Replaced };
        self.copy_settled(shape, (&stored.document, own), at);
        self.document.clear_fault(at.id);
        if at.around.unique_list && stored.has_server_only_data(self.model, shape) {
            self.document.add_note(at.id, Note::PartlyWithheld);
        }
        let is_carried = self.carries_over(at.around);
        let has_conversion = self.model.holds(shape, Holds::CONVERSION);
        if at.mode != Mode::Draft
            && (is_carried || has_conversion)
            && !self.make_readable(shape, at.id, is_carried)
        {
            self.document.set_fault(at.id, &problem::CANNOT_KEEP);
        }
        // This is needed with `Form::instance` too, because the value may be inside a type whose
        // parts the carry stage cannot replace.
        if has_conversion {
            self.expect_unchanged(shape, own, at);
        }
        if at.around.revealed && !at.around.secret && !shape.is_secret() {
            self.document.unmark(at.id, Marks::SETTLED);
            self.open_to_the_check(shape, MergeAt { stored: Some(own), ..at });
        }
        Change::Unchanged
    }

    /// Replaces a posted value with the equivalent stored node `own`. Unlike `keep`, this leaves
    /// the value subject to the check.
    pub(super) fn keep_for_the_check(
        &mut self,
        shape: &'m Shape,
        own: Id,
        at: MergeAt<'_>,
    ) -> Change<'m> {
        if let Some(stored) = self.stored {
            self.document.copy(at.id, &stored.document, own);
            if self.model.holds(shape, Holds::EXPIRING) {
                self.note_as_unchanged(at.id);
            }
            self.value(shape, MergeAt { stored: None, mode: Mode::Default, ..at });
        }
        Change::Unchanged
    }

    /// Lets `past`, `future` and retired choices pass over a value and all its parts.
    fn note_as_unchanged(&mut self, id: Id) {
        self.document.add_note(id, Note::Unchanged);
        for child in Vec::from_iter(self.document.children(id)) {
            self.note_as_unchanged(child);
        }
    }

    /// Requires that deserializing leaves the kept value unchanged. For example, a `Deserialize`
    /// that hashes a password must not hash the stored hash again.
    fn expect_unchanged(&mut self, shape: &Shape, own: Id, at: MergeAt<'_>) {
        if let Some(stored) = self.stored {
            let entry = InventoryEntry::value(shape, stored.hasher.hash(&stored.document, own));
            self.add_postcondition(entry, &problem::CANNOT_KEEP, at);
        }
    }

    pub(super) fn add_postcondition(
        &mut self,
        entry: InventoryEntry,
        problem: &'static Problem,
        at: MergeAt<'_>,
    ) {
        if !matches!(at.mode, Mode::Draft | Mode::RustValue) {
            self.merged.postconditions.push(Postcondition { entry, node: at.id, problem });
        }
    }
}
