//! Checks a stored value that a submission has not sent, but has revealed by meeting its `when`.
//!
//! A kept value is usually not checked again. A hidden one has never been checked, though.

use super::{Change, MergeAt, Merger};
use crate::document::{Marks, Note};
use crate::model::{Kind, Place, Shape};

impl<'m> Merger<'m, '_, '_> {
    /// Leaves only those parts of a kept value to the check that a person would see and could mend.
    pub(super) fn open_to_the_check(&mut self, shape: &'m Shape, at: MergeAt<'_>) {
        let Some((stored, own)) = self.counterpart(at) else { return };
        let is_placeholder = shape.is_converted() && !self.document.is_same_as(at.id, stored, own);
        if is_placeholder {
            return self.document.mark(at.id, Marks::SETTLED);
        }
        self.conclude(shape, Change::Unchanged, at);
        let parts = self.model.parts(shape, self.document, at.id);
        for (part, own) in parts.into_iter().zip(self.model.parts(shape, stored, own)) {
            let is_open = match (self.model.kind_of(shape), part.place) {
                (Kind::Object(object), Place::Field(field)) => {
                    field.is_editable() && object.meets_conditions(field, self.document, at.id)
                }
                _ => true,
            };
            if is_open {
                self.open_to_the_check(
                    part.shape,
                    MergeAt { id: part.id, stored: Some(own.id), ..at },
                );
                continue;
            }
            self.document.mark(part.id, Marks::SETTLED | Marks::LOCKED);
            if !part.is_shown() {
                self.document.add_note(part.id, Note::Withheld);
            }
        }
    }
}
