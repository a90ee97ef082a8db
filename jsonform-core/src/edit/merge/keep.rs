//! Takes a value from storage.

use super::slot::Slot;
use super::{Change, MergeAt, Merger, Mode};
use crate::document::{Id, Marks, Note, Path};
use crate::edit::stored::InventoryEntry;
use crate::error::problem::{self, Problem};
use crate::model::{Access, Blank, Holds, Shape};

/// Something that the value that serde makes must hold, although users' code has a hand in it.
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
        // A blank that was posted is still the person's answer.
        let is_posted = parent.mode == Mode::Post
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
        // Then users' code need not read it at all.
        let is_spared = self.carries_over(at.around)
            && field.serde_fills()
            && !field.flattened
            && self.model.holds(&field.shape, Holds::CONVERSION);
        if is_spared || field.access == Access::Output {
            self.document.copy(id, &stored.document, own);
            self.document.mark(id, Marks::SETTLED);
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
        self.keep(&field.shape, own, at)
    }

    /// Puts a stored value in place, for the check to pass over.
    pub(super) fn keep(&mut self, shape: &'m Shape, own: Id, at: MergeAt<'_>) -> Change<'m> {
        let Some(stored) = self.stored else { return Change::Replaced };
        self.document.copy(at.id, &stored.document, own);
        self.document.clear_fault(at.id);
        self.document.mark(at.id, Marks::SETTLED);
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
        // Also with an instance, as it may be inside something that cannot be gone into.
        if has_conversion {
            self.expect_unchanged(shape, own, at);
        }
        Change::Unchanged
    }

    /// Puts a stored value in place of the same one from the client, for the check to judge.
    pub(super) fn keep_for_the_check(
        &mut self,
        shape: &'m Shape,
        own: Id,
        at: MergeAt<'_>,
    ) -> Change<'m> {
        if let Some(stored) = self.stored {
            self.document.copy(at.id, &stored.document, own);
            self.value(shape, MergeAt { stored: None, mode: Mode::Default, ..at });
        }
        Change::Unchanged
    }

    /// A `Deserialize` that hashes a password, say, must not do so twice.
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
        if !matches!(at.mode, Mode::Draft | Mode::Typed) {
            self.merged.postconditions.push(Postcondition { entry, node: at.id, problem });
        }
    }
}
