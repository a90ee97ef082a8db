//! Decides where a field's value comes from: the submission, the stored value or a default. Nothing
//! here changes the document.

use super::slot::{Slot, Visibility};
use super::{MergeAt, Merger, Mode};
use crate::document::{Document, Id, Json, Label};
use crate::edit::stored::{FingerprintScope, Fingerprinter};
use crate::model::{Access, Blank, Property, Required, Role, Test, controls};

#[derive(Clone, Copy)]
pub(super) enum Origin {
    Sent(Id),
    Stored(Id),
    /// The person ticked the checkbox that clears a write-only field or emptied a posted input, or
    /// a patch deletes the value with `null`.
    Cleared,
    /// The person ticked the checkbox that clears the field, but also entered the value in this
    /// node.
    Contradiction(Id),
    Fallback,
}

impl<'m> Merger<'m, '_, '_> {
    /// Where a field's value comes from, taking into account whether `when` hides the field.
    pub(super) fn final_origin(&self, slot: Slot<'m>, parent: MergeAt<'_>) -> Origin {
        let (field, origin) = (slot.field(), self.origin(slot, parent));
        let is_unset = |own| {
            self.stored.is_some_and(|it| !Test::Set.passes(&field.shape, &it.document, Some(own)))
        };
        let is_withheld = field.is_withheld() || parent.around.secret;
        let is_sent_back = |own| {
            let look = |it: &Document<'_>, id| {
                // A drawn page does not post the fields with `skip_deserializing`.
                Fingerprinter::new(self.model, it, FingerprintScope::Editable)
                    .rounding()
                    .of(&field.shape, id)
            };
            let sent = slot.sent.map(|id| self.preview(&field.shape, id));
            let both = self.stored.zip(sent.as_ref());
            both.is_some_and(|(stored, (sent, id))| look(sent, *id) == look(&stored.document, own))
        };
        match (slot.visibility, origin, slot.stored) {
            _ if field.access != Access::Input => origin,
            _ if matches!(parent.mode, Mode::Draft | Mode::Default | Mode::RustValue) => origin,
            (Visibility::StillHidden, _, Some(own))
                if !parent.around.unknown_row || is_sent_back(own) =>
            {
                Origin::Stored(own)
            }
            (Visibility::Hidden | Visibility::StillHidden, ..) => Origin::Fallback,
            // The required field was hidden until now, so it must be filled in. A withheld field is
            // always asked for, as the answer must not reveal whether a secret is stored.
            (Visibility::Revealed, Origin::Stored(own), _)
                if field.needs_input() && (is_withheld || is_unset(own)) =>
            {
                Origin::Fallback
            }
            (Visibility::Undecided { .. }, Origin::Fallback, Some(own))
                if !is_withheld && is_unset(own) && field.needs_input() =>
            {
                Origin::Stored(own)
            }
            _ => origin,
        }
    }

    /// Where a field's value comes from, assuming that `when` does not hide the field.
    pub(super) fn origin(&self, slot: Slot<'m>, parent: MergeAt<'_>) -> Origin {
        let (field, mode) = (slot.field(), parent.mode);
        match (field.access, mode, slot.sent, slot.stored) {
            (Access::Input, Mode::Whole | Mode::PlainPost | Mode::Patch, ..) => {}
            (Access::Input, Mode::Default, _, Some(own)) if field.blank == Blank::KeepsStored => {
                return Origin::Stored(own);
            }
            (Access::Input, Mode::Default | Mode::RustValue, Some(id), _)
                if self.is_no_value(field, id) =>
            {
                return Origin::Fallback;
            }
            (Access::Input, _, Some(id), _) | (_, Mode::RustValue, Some(id), _) => {
                return Origin::Sent(id);
            }
            (Access::Input, ..) => return Origin::Fallback,
            (.., Some(own)) => return Origin::Stored(own),
            (_, Mode::Default, Some(id), _) if field.supply.is_none() => return Origin::Sent(id),
            _ => return Origin::Fallback,
        }
        let filled = slot.sent.filter(|&id| !self.is_blank(slot, id, parent));
        match (filled, slot.stored) {
            _ if self.is_cleared(field, parent.id) => {
                filled.map_or(Origin::Cleared, Origin::Contradiction)
            }
            _ if parent.is_patched() && self.is_deleted(slot) => Origin::Cleared,
            (Some(id), _) => Origin::Sent(id),
            (None, Some(own)) if self.stays_when_blank(slot, own, parent) => Origin::Stored(own),
            // A post without files means an empty collection, as it does for any other list.
            (None, None)
                if mode == Mode::PlainPost
                    && field.is_collection_of_files()
                    && !(field.flattened || field.shape.facts.nullable) =>
            {
                Origin::Cleared
            }
            // An emptied input must not bring a default back.
            (None, Some(_))
                if mode == Mode::PlainPost && field.shape.nullable && !field.flattened =>
            {
                Origin::Cleared
            }
            _ => slot.sent.filter(|_| field.flattened).map_or(Origin::Fallback, Origin::Sent),
        }
    }

    /// Whether the submitted node counts as leaving the field out, such as `""` for a stored
    /// password.
    pub(super) fn is_blank(&self, slot: Slot<'m>, id: Id, parent: MergeAt<'_>) -> bool {
        let field = slot.field();
        let is_secret = field.blank == Blank::KeepsStored;
        let clears = parent.is_patched() && field.shape.facts.nullable && !field.names_variant();
        match self.document.get(id) {
            _ if field.flattened => self.document.first(id).is_none(),
            Json::Null if clears => false,
            Json::Null => is_secret || self.is_no_value(field, id),
            Json::Text("") => is_secret,
            Json::List(_) | Json::Object => {
                let is_known_to_be_stored = slot.stored.is_some() && !parent.around.optional_secret;
                is_secret && is_known_to_be_stored && self.document.len(id) == 0
            }
            _ => false,
        }
    }

    /// Whether the node is a `null` that means "missing". That applies to an `Option` that is
    /// `required`, and to an optional field that an adjustment has added to a flattened map.
    fn is_no_value(&self, field: &Property, id: Id) -> bool {
        let is_required = field.required == Required::Always && !field.shape.nullable;
        field.shape.facts.nullable
            && (is_required || field.role == Role::Added)
            && !field.flattened
            && self.document.is_null(id)
    }

    fn stays_when_blank(&self, slot: Slot<'m>, own: Id, parent: MergeAt<'_>) -> bool {
        let field = slot.field();
        // If the stored value is blank too, an untouched form sends nothing for the field.
        let shows_nothing = || !parent.around.secret && self.posts_nothing(&field.shape, own);
        let is_hidden_group = || {
            field.flattened
                && self.stored.is_some_and(|it| it.has_server_only_data(self.model, &field.shape))
        };
        // The field would be missing if nothing were stored here. Treat it as missing either way,
        // so that the answer does not reveal whether a value is stored.
        if parent.around.optional_secret && field.needs_input() && !field.flattened {
            return false;
        }
        field.blank == Blank::KeepsStored
            || (parent.mode == Mode::Patch && (slot.sent.is_none() || field.flattened))
            || ((parent.mode == Mode::PlainPost || is_hidden_group()) && shows_nothing())
    }

    /// Whether a patch's `null` deletes the field's value, rather than sets the field to `null`.
    fn is_deleted(&self, slot: Slot<'m>) -> bool {
        let field = slot.field();
        let is_entry = field.role == Role::Added && field.shape.nullable;
        (is_entry || field.can_be_cleared())
            && slot.sent.is_some_and(|id| self.document.is_null(id))
    }

    fn is_cleared(&self, field: &Property, parent: Id) -> bool {
        let document = &*self.document;
        // A confirmation field is cleared by the checkbox of the field that it `equals`.
        let name = field.equals.as_ref().map_or(&field.name, |equals| &equals.field);
        let is_its_box = |id| {
            document.label(id) == Label::CONTROL
                && document.key(id).strip_prefix(controls::CLEAR) == Some(name)
        };
        field.can_be_cleared()
            && document
                .children(parent)
                .any(|id| is_its_box(id) && matches!(document.get(id), Json::Bool(true)))
    }
}
