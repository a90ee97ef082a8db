//! Gives a field its default when neither the submission nor the stored value has a value for it.

use std::ptr;

use serde_json::Value;

use super::slot::Slot;
use super::{Change, MergeAt, Merger, Mode};
use crate::document::{Id, Json, Marks, Path};
use crate::edit::stored::Stored;
use crate::error::problem;
use crate::model::{Access, Fallback, Holds, Initial, Kind, Role, Shape, Supply};
use crate::read::normalize::Author;

impl<'m> Merger<'m, '_, '_> {
    pub(super) fn fall_back(
        &mut self,
        slot: &mut Slot<'m>,
        is_locked: bool,
        parent: MergeAt<'_>,
    ) -> Change<'m> {
        let summary = slot.object.summary().fields[slot.index];
        match summary.fallback {
            _ if summary.needs_input && !is_locked => {
                slot.sent
                    .into_iter()
                    .for_each(|id| self.document.set_fault(id, &problem::REQUIRED));
                Change::Replaced
            }
            Fallback::Nowhere => {
                self.document.set_fault(parent.id, &problem::CANNOT_ADD);
                self.node_for(slot, parent.id);
                Change::Replaced
            }
            _ => match self.change_serde_default(slot, is_locked, parent) {
                Some(change) => change,
                None => self.usual_fallback(slot, is_locked, parent),
            },
        }
    }

    /// For a serde default that has server-only or supplied values inside. `None` for any other field.
    fn change_serde_default(
        &mut self,
        slot: &mut Slot<'m>,
        is_locked: bool,
        parent: MergeAt<'_>,
    ) -> Option<Change<'m>> {
        let field = slot.field();
        if slot.object.summary().fields[slot.index].fallback != Fallback::Serde {
            return None;
        }
        let Some(own) = self.server_only_data_in_default(*slot) else {
            let has_supplied = self.model.holds(&field.shape, Holds::SUPPLIED);
            let default = has_supplied.then(|| field.fallback_value())?.filter(Value::is_object)?;
            return Some(self.give_default(slot, &default, parent));
        };
        // The JSON of a default is of no use if `Deserialize` would change or refuse it.
        let is_converted = is_locked && self.model.holds(&field.shape, Holds::CONVERSION);
        let Some(default) = field.fallback_value().filter(|_| !is_converted) else {
            return Some(self.keep_field(slot, own, parent));
        };
        let change = self.give_default(slot, &default, parent);
        // The rules do not apply to a default that serde supplies.
        slot.sent.into_iter().for_each(|id| self.document.mark(id, Marks::SETTLED));
        Some(change)
    }

    fn usual_fallback(
        &mut self,
        slot: &mut Slot<'m>,
        is_locked: bool,
        parent: MergeAt<'_>,
    ) -> Change<'m> {
        let field = slot.field();
        match slot.object.summary().fields[slot.index].fallback {
            // `supply_from_functions` fills it in, once the other fields have their values.
            _ if matches!(field.supply, Some(Supply::Function(_))) => {
                let id = self.node_for(slot, parent.id);
                self.document.set(id, Json::Opaque);
                self.document.clear_fault(id);
                Change::Replaced
            }
            Fallback::Serde => self.leave_to_serde(slot, is_locked, parent),
            _ => self.give_default(slot, &field.fallback_value().unwrap_or_default(), parent),
        }
    }

    /// The field's stored node, if the default would overwrite data that the client cannot send.
    /// Leaving out a whole struct must not reset its read-only or write-only fields. A list of
    /// variable length gives `None`, because leaving out the list deletes its rows.
    fn server_only_data_in_default(&self, slot: Slot<'m>) -> Option<Id> {
        let (stored, shape) = (self.stored?, &slot.field().shape);
        let has_rows =
            matches!(self.model.kind_of(shape), Kind::List { .. }) && shape.fixed_len().is_none();
        let becomes_null = || slot.field().fallback_value().is_some_and(|it| it.is_null());
        let has_server_only_data = |&own: &Id| match slot.visibility.is_hidden() {
            true => {
                stored.protects_in(self.model, shape)
                    && stored.protects_in_row(self.model, shape, own)
            }
            false => {
                stored.has_server_only_data(self.model, shape)
                    && stored.row_has_server_only_data(self.model, shape, &stored.document, own)
            }
        };
        slot.stored.filter(|own| !has_rows && has_server_only_data(own) && !becomes_null())
    }

    fn give_default(
        &mut self,
        slot: &mut Slot<'m>,
        default: &Value,
        parent: MergeAt<'_>,
    ) -> Change<'m> {
        let (field, id) = (slot.field(), self.node_for(slot, parent.id));
        let address = ptr::from_ref(field).addr();
        if self.defaults_in_progress.contains(&address) {
            self.document.set_fault(id, &problem::ENDLESS_DEFAULT);
            return Change::Replaced;
        }
        self.set_normalized(&field.shape, id, default);
        let is_suggested = matches!(field.shape.default, Some(Initial::Suggested(_)));
        let mode = if is_suggested { Mode::Whole } else { Mode::Default };
        let path = &Path::Member(parent.path, id);
        self.defaults_in_progress.push(address);
        let change = self.value(&field.shape, MergeAt { mode, ..parent.field(*slot, id, path) });
        self.defaults_in_progress.pop();
        change
    }

    /// Lets serde supply the field's default. The default is written to a node, hidden from serde,
    /// only if the field is locked, has a node already, or may be read by a rule or a custom check.
    fn leave_to_serde(
        &mut self,
        slot: &mut Slot<'m>,
        is_locked: bool,
        parent: MergeAt<'_>,
    ) -> Change<'m> {
        let (field, own) = (slot.field(), self.stored.zip(slot.stored));
        let is_asked_for = slot.object.summary().has_relations
            || parent.around.unique_list
            || field.shape.has_checks()
            || self.model.holds(&field.shape, Holds::CHECK);
        let default = (is_asked_for || own.is_some()).then(|| field.fallback_value()).flatten();
        if is_locked || slot.sent.is_some() || (is_asked_for && default.is_some()) {
            let id = self.node_for(slot, parent.id);
            self.set_normalized(&field.shape, id, default.as_ref().unwrap_or_default());
            self.document.leave_out(parent.id, id);
            self.document.mark(id, if default.is_none() { Marks::SETTLED } else { Marks::NONE });
        }
        let is_withheld = field.is_withheld() || parent.around.secret;
        let is_stored = |(stored, own): (&Stored, _)| {
            !is_withheld
                && default.is_some_and(|default| stored.document.equals_value(own, &default))
        };
        if own.is_none_or(is_stored) { Change::Unchanged } else { Change::Replaced }
    }

    pub(super) fn clear(&mut self, slot: &mut Slot<'m>, parent: MergeAt<'_>) -> Change<'m> {
        if slot.field().shape.nullable {
            let id = self.node_for(slot, parent.id);
            self.document.set(id, Json::Null);
            if slot.field().role == Role::Added {
                self.document.leave_out(parent.id, id);
            }
        } else if slot.field().is_collection_of_files() {
            let is_list = matches!(slot.field().shape.kind, Kind::List { .. });
            let id = self.node_for(slot, parent.id);
            self.document.set(id, if is_list { Json::List(0) } else { Json::Object });
        } else {
            slot.stored = None;
            self.fall_back(slot, false, parent);
        }
        Change::Replaced
    }

    /// Handles a field without a value in a draft. A field that the person cannot change gets the
    /// value that a blank form would show, and an input stays empty.
    pub(super) fn fall_back_in_draft(
        &mut self,
        slot: &mut Slot<'m>,
        parent: MergeAt<'_>,
    ) -> Change<'m> {
        let field = slot.field();
        if field.access != Access::Input {
            let default = if field.shows_fallback() {
                field.fallback_value()
            } else {
                field.shape.default_value()
            };
            let id = self.node_for(slot, parent.id);
            match default {
                Some(default) => self.document.set_value(id, &default),
                None => self.document.set(id, Json::Opaque),
            }
        }
        Change::Replaced
    }

    /// Exempts a field from the check if the program supplied its value, as a default or to
    /// `validate()`, and a submission could give that value unchecked too. That applies to a locked
    /// field (hidden, or not an input) and to serde's default. Returns whether the field is exempt.
    pub(super) fn skip_check_if_default_or_locked(
        &mut self,
        slot: Slot<'m>,
        id: Id,
        is_locked: bool,
        parent: MergeAt<'_>,
    ) -> bool {
        let field = slot.field();
        let is_default = || field.has_fallback_value(self.document, id);
        let is_beyond_doubt = parent.mode == Mode::Default
            || self.stored.is_some()
            || slot.visibility.is_hidden()
            || field.access == Access::Output;
        if is_locked && (is_beyond_doubt || is_default()) {
            self.document.mark(id, Marks::SETTLED | Marks::LOCKED);
            return true;
        }
        let is_left_out = slot.stored.is_none()
            && !self.document.is_null(id)
            && field.is_serde_default(self.document, id);
        is_left_out.then(|| self.document.leave_out(parent.id, id)).is_some()
    }

    pub(super) fn set_normalized(&mut self, shape: &'m Shape, id: Id, value: &Value) {
        self.document.set_value(id, value);
        let author = std::mem::replace(&mut self.normalizer.author, Author::Program);
        self.normalizer.value(self.document, shape, id);
        self.normalizer.author = author;
    }
}
