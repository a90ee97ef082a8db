//! Merges a struct, giving each field the value that the module `origin` chooses.

use super::origin::Origin;
use super::slot::{Slot, Visibility};
use super::{Change, MergeAt, Merger, Mode};
use crate::declare::carry::change::FieldUpdate;
use crate::document::{Id, Label, Marks, MemberCursor, Path};
use crate::error::problem;
use crate::model::{Access, Kind, Object, Property, Role};

impl<'m> Merger<'m, '_, '_> {
    pub(super) fn object(&mut self, object: &'m Object, mut at: MergeAt<'_>) -> Change<'m> {
        let summary = object.summary();
        let is_routine = self.is_routine(at) && !summary.has_relations;
        if is_routine && self.model.needs_no_merge(object, self.document, at.id) {
            return Change::Replaced;
        }
        let own = self.counterpart(at).filter(|(stored, own)| stored.is_object(*own));
        if own.is_none() {
            at = at.without_stored();
        }
        if at.around.optional_secret {
            if self.refuses_optional_secret(object, at) {
                return Change::Replaced;
            }
            self.note_fields_that_may_be_kept(object, at);
        }
        at.around.marked_lists = 0;
        let visibility =
            if summary.has_relations { self.visibility(object, at) } else { Vec::new() };
        let mut sent = MemberCursor::of(self.document, at.id);
        let mut stored = own.map(|(stored, own)| MemberCursor::of(stored, own)).unwrap_or_default();
        let (mut previous, mut changes) = (None, Vec::new());
        for (index, field) in summary.fields.iter().enumerate() {
            let sent = sent.take(self.document, index);
            if is_routine
                && !(if sent.is_some() { field.merges_if_sent } else { field.merges_if_absent })
            {
                previous = sent.or(previous);
                continue;
            }
            let stored = own.and_then(|(document, _)| stored.take(document, index));
            let visibility = visibility.get(index).copied().unwrap_or_default();
            let mut slot = Slot { object, index, sent, stored, previous, visibility };
            let change = self.field(&mut slot, at);
            changes.extend(own.map(|_| (slot.field(), change)));
            previous = slot.sent.or(previous);
        }
        if summary.has_supplied_fields && at.mode != Mode::Draft {
            self.supply_from_functions(object, at);
        }
        if own.is_none() {
            return Change::Replaced;
        }
        if summary.has_relations && at.mode.is_submission() {
            self.guard_relations(object, &changes, &visibility, at);
        }
        if at.around.adopted_rules && at.mode != Mode::Draft {
            self.guard_adopted_rules(object, &changes, &visibility, at);
        }
        self.sum_up(object, changes, at)
    }

    /// Merges one field. Afterwards `slot.sent` is the field's node, if the field has one.
    #[inline(never)]
    fn field(&mut self, slot: &mut Slot<'m>, parent: MergeAt<'_>) -> Change<'m> {
        let (field, origin) = (slot.field(), self.final_origin(*slot, parent));
        let Origin::Sent(id) = origin else { return self.supply(origin, slot, parent) };
        let is_locked = field.access != Access::Input || slot.visibility.is_hidden();
        if matches!(parent.mode, Mode::Default | Mode::RustValue)
            && self.skip_check_if_default_or_locked(*slot, id, is_locked, parent)
        {
            return Change::Replaced;
        }
        let path = &Path::Member(parent.path, id);
        self.value(&field.shape, parent.field(*slot, id, path))
    }

    /// Gives a field a value that the client has not sent.
    #[inline(never)]
    fn supply(&mut self, origin: Origin, slot: &mut Slot<'m>, parent: MergeAt<'_>) -> Change<'m> {
        let field = slot.field();
        let is_locked = field.access != Access::Input || slot.visibility.is_hidden();
        let change = match origin {
            Origin::Stored(own) => self.keep_field(slot, own, parent),
            Origin::Contradiction(id) => {
                self.document.set_fault(id, &problem::SET_AND_CLEARED);
                Change::Replaced
            }
            Origin::Cleared => self.clear(slot, parent),
            _ if parent.mode == Mode::Draft => self.fall_back_in_draft(slot, parent),
            _ => self.fall_back(slot, is_locked, parent),
        };
        if let Some(id) = slot.sent.filter(|_| is_locked) {
            self.document.mark(id, Marks::SETTLED | Marks::LOCKED);
            if field.access == Access::Output {
                self.document.leave_out(parent.id, id);
            }
        }
        change
    }

    /// Returns the field's node in the submission, and adds a node if the field has none.
    pub(super) fn node_for(&mut self, slot: &mut Slot<'m>, parent: Id) -> Id {
        let (name, label, previous) =
            (&slot.field().name, Label::of_field(slot.index), slot.previous);
        *slot.sent.get_or_insert_with(|| {
            let id = self.document.insert(parent, previous, name);
            self.document.set_label(id, label);
            id
        })
    }

    #[inline(never)]
    fn sum_up(
        &mut self,
        object: &'m Object,
        mut changes: Vec<(&'m Property, Change<'m>)>,
        at: MergeAt<'_>,
    ) -> Change<'m> {
        // A field with `equals`, such as a password confirmation, need not be typed again while
        // both fields are unchanged.
        for (index, (field, change)) in changes.iter().enumerate() {
            let other = field.equals.as_ref().and_then(|equals| object.position(&equals.field));
            if change.is_none() && other.is_some_and(|other| changes[other].1.is_none()) {
                let node = self.document.field(at.id, index);
                node.into_iter()
                    .for_each(|id| self.document.mark(id, Marks::SETTLED | Marks::LOCKED));
            }
        }
        // A secret struct that is not stored counts as changed, so a stored one must too.
        if !at.around.optional_secret && changes.iter().all(|(_, change)| change.is_none()) {
            return Change::Unchanged;
        }
        // In Rust, a flattened map also holds added fields, and the keys of a flattened enum.
        let is_shared =
            object.properties.iter().any(|it| it.role == Role::Added || it.is_flattened_union());
        for (index, (field, change)) in changes.iter_mut().enumerate().filter(|_| is_shared) {
            let is_map = field.flattened && matches!(field.shape.kind, Kind::Map { .. });
            if let Some((stored, own)) = self.counterpart(at).filter(|_| is_map && change.is_none())
            {
                let entries =
                    stored.field(own, index).into_iter().flat_map(|map| stored.children(map));
                *change = Change::Entries(
                    entries.map(|it| (stored.key(it).into(), Change::Unchanged)).collect(),
                );
            }
        }
        // A flattened struct with a conversion, such as `from`, can only be kept as a whole.
        let converted =
            object.flattened_structs.iter().filter(|it| it.shape.is_converted()).map(|inner| {
                let is_same = changes
                    .iter()
                    .all(|(field, change)| change.is_none() || !inner.names.contains(&field.name));
                let change = if is_same { Change::Unchanged } else { Change::Replaced };
                FieldUpdate { name: &inner.name, is_flattened: true, change }
            });
        let mut fields: Vec<_> = converted.collect();
        fields.extend(changes.into_iter().map(|(it, change)| FieldUpdate {
            name: &it.name,
            is_flattened: it.flattened,
            change,
        }));
        Change::Fields(fields)
    }
}

impl<'p> MergeAt<'p> {
    pub(super) fn field(self, slot: Slot<'_>, id: Id, path: &'p Path<'p>) -> Self {
        let (field, stored) = (slot.field(), slot.stored);
        let mut at = Self { id, stored, path, ..self };
        at.around.revealed = match slot.visibility {
            _ if !field.is_editable() || self.around.secret || !self.mode.is_submission() => false,
            Visibility::Revealed => true,
            Visibility::Shown => self.around.revealed,
            _ => false,
        };
        at.around.conversion |= field.role == Role::Added || slot.object.converts(field);
        if stored.is_none() { at.without_stored() } else { at }
    }

    /// Whether a `null` means what it does in a patch. In a secret, that must not depend on whether
    /// the value is stored.
    pub(super) fn is_patched(self) -> bool {
        self.mode == Mode::Patch || self.around.patched_secret
    }

    /// This position without a stored node. A patch then has nothing to apply to, so it is read as
    /// a whole value.
    pub(super) fn without_stored(self) -> Self {
        let mode = if self.mode == Mode::Patch { Mode::Whole } else { self.mode };
        Self { stored: None, mode, ..self }
    }
}
