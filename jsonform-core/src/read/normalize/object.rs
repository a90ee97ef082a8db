//! Matches the members of a JSON object to a struct's fields, and puts them in field order.

use super::{Author, Normalizer};
use crate::document::{Document, Id, Json, Label, Marks};
use crate::model::{Access, Kind, Object, Property, controls, is_control, loosely_equal};

impl<'m> Normalizer<'m> {
    /// Normalizes a struct: labels and orders its members, then normalizes the value of each.
    pub(super) fn object(
        &mut self,
        document: &mut Document<'_>,
        object: &'m Object,
        id: Id,
        written: Id,
    ) {
        if !label_in_order(document, object, id) {
            self.sort(document, object, id);
        }
        let mut next = document.first(id);
        while let Some((member, index)) =
            next.and_then(|it| Some((it, document.label(it).field()?)))
        {
            let field = &object.properties[index];
            if field.flattened {
                self.value_at(document, &field.shape, member, written);
            } else {
                self.value(document, &field.shape, member);
            }
            if field.access == Access::Output {
                document.leave_out(id, member);
            }
            next = document.next(member);
        }
    }

    /// Labels the members and reorders them: the fields in declared order, then all other members.
    #[inline(never)]
    fn sort(&self, document: &mut Document<'_>, object: &Object, id: Id) {
        let mut slots = vec![None; object.properties.len()];
        let mut others = Vec::new();
        let mut likely = 0;
        let mut next = document.first(id);
        while let Some(member) = next {
            let known = document.label(member).field();
            match known.or_else(|| object.position_from(likely, document.key(member))) {
                Some(index) if slots[index].is_none() => {
                    document.set_label(member, Label::of_field(index));
                    slots[index] = Some(member);
                    likely = index + 1;
                }
                index => {
                    document.set_label(member, index.map_or(Label::NONE, |_| Label::REPEATED));
                    others.push(member);
                }
            }
            next = document.next(member);
        }
        if !others.is_empty() || !object.summary().has_plain_keys {
            self.place_others(document, object, id, &mut slots, &mut others);
        }
        let members: Vec<_> = slots.into_iter().flatten().chain(others).collect();
        document.set_children(id, &members);
    }

    /// Moves the members that belong to a flattened field out of `others`, into a new object for
    /// that field. The rest get a label and stay in `others`.
    fn place_others(
        &self,
        document: &mut Document<'_>,
        object: &Object,
        id: Id,
        slots: &mut [Option<Id>],
        others: &mut Vec<Id>,
    ) {
        let flattened = || object.properties.iter().enumerate().filter(|(_, it)| it.flattened);
        let mut groups: Vec<_> =
            flattened().map(|(index, field)| (index, field, Vec::new())).collect();
        others.retain(|&member| {
            let label = self.label_of(document, object, slots, member);
            document.set_label(member, label);
            if label == Label::CONTROL {
                document.leave_out(id, member);
            }
            if label == Label::NONE {
                add_to_flattened(document, member, &mut groups);
            }
            // A `Serialize` impl may write keys that the form lacks. They are not a client's input,
            // so they are dropped instead of reported.
            label != Label::NONE && !(label == Label::UNKNOWN && self.author == Author::Program)
        });
        for (index, _, members) in groups {
            let group = *slots[index].insert(document.detached(Json::Object));
            document.set_children(group, &members);
            document.set_label(group, Label::of_field(index));
            document.mark(group, Marks::FLATTENED);
            document.mark(id, Marks::INDIRECT);
        }
    }

    /// The label for a member that matched no field, or `NONE` if it belongs to a flattened field.
    fn label_of(
        &self,
        document: &Document<'_>,
        object: &Object,
        slots: &[Option<Id>],
        member: Id,
    ) -> Label {
        let key = document.key(member);
        let is_meant = |(field, slot): (&Property, &Option<Id>)| {
            let is_absent_input =
                slot.is_none() && field.access == Access::Input && !field.flattened;
            is_absent_input && loosely_equal(&field.name, key)
        };
        let is_for_flattened_enum = || {
            let name = key.strip_prefix(controls::CLEAR);
            let is_own = |name| object.properties.iter().any(|it| it.name == name);
            name.is_some_and(|name| !is_own(name) && object.claims_by_name(name))
        };
        match document.label(member) {
            Label::REPEATED => Label::REPEATED,
            _ if is_control(key) && is_for_flattened_enum() => Label::NONE,
            _ if is_control(key) => Label::CONTROL,
            _ if object.claims_by_name(key) => Label::NONE,
            // The key looks like a misspelling of an absent field. Ignoring it as unknown would
            // silently lose its value.
            _ if self.author != Author::Program
                && object.properties.iter().zip(slots).any(is_meant) =>
            {
                Label::MISSPELT
            }
            _ if object.flattened_owner(key).is_some() => Label::NONE,
            _ => Label::UNKNOWN,
        }
    }
}

/// The fast path: labels the members for as long as they are fields in declared order. Returns
/// whether the object is then finished and needs no sorting.
#[inline]
fn label_in_order(document: &mut Document<'_>, object: &Object, id: Id) -> bool {
    let mut next = document.first(id);
    let mut likely = 0;
    while let Some(member) = next {
        match document
            .label(member)
            .field()
            .or_else(|| object.position_from(likely, document.key(member)))
        {
            Some(index) if index >= likely => {
                document.set_label(member, Label::of_field(index));
                next = document.next(member);
                likely = index + 1;
            }
            _ => return false,
        }
    }
    object.summary().has_plain_keys
}

/// Adds a member to the group of each flattened enum that knows its key. If none does, the member
/// goes to the flattened map.
fn add_to_flattened(
    document: &mut Document<'_>,
    member: Id,
    groups: &mut [(usize, &Property, Vec<Id>)],
) {
    let key = document.key(member).to_owned();
    let name = key.strip_prefix(controls::CLEAR).unwrap_or(&key);
    let mut is_taken = false;
    for (.., members) in
        groups.iter_mut().filter(|it| it.1.is_flattened_union() && it.1.claims(name))
    {
        members.push(if is_taken { duplicate(document, member, &key) } else { member });
        is_taken = true;
    }
    let map = groups.iter_mut().find(|it| matches!(it.1.shape.kind, Kind::Map { .. }));
    if !is_taken && let Some((.., members)) = map {
        members.push(member);
    }
}

/// Makes a detached copy of a member, for a key that several flattened enums know.
fn duplicate(document: &mut Document<'_>, member: Id, key: &str) -> Id {
    let original = document.part(member);
    let copy = document.detached(Json::Null);
    document.copy(copy, &original, Id::ROOT);
    document.set_key(copy, key);
    copy
}
