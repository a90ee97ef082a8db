//! Flattened fields. Each is checked on an object of its own, made of the keys that are its.

use std::collections::HashSet;

use super::{At, Checker, Slot};
use crate::document::{Id, Json};
use crate::model::{Kind, Object, Property, Shape};

impl Checker<'_, '_> {
    /// Checks a flattened enum or map. Gives an object with the members that serde is to see.
    pub(super) fn flattened(
        &mut self,
        object: &Object,
        property: &Property,
        slot: Slot,
        strays: &[Id],
        at: At<'_>,
    ) -> Id {
        let (shape, owns) = (&property.shape, |key: &str| object.gives(key, property));
        if self.is_protected(property, at.stored) || slot.is_hidden {
            let id = self.document.detached(Json::Object);
            let stored =
                at.stored.and_then(|stored| stored.as_object()).filter(|_| !slot.is_hidden);
            for (key, value) in stored.into_iter().flatten().filter(|(key, _)| owns(key)) {
                self.document.insert_value(id, key, value);
            }
            self.trust(shape, At { id, stored: None, ..at });
            return id;
        }
        let own: Vec<_> =
            strays.iter().copied().filter(|&stray| owns(self.document.key(stray))).collect();
        let id = self.document.object_of(own);
        if shape.nullable && self.is_left_out(shape, id) {
            let none = self.document.detached(Json::Null);
            self.layers(shape, &shape.layers, At { id: none, ..at });
            return none;
        }
        // serde turns any failure in an optional flattened field into `None`, so none may slip through.
        let reads_all = self.reads_all;
        self.reads_all |= shape.facts.nullable;
        self.value(shape, At { id, ..at });
        self.reads_all = reads_all;
        id
    }

    fn is_left_out(&self, shape: &Shape, id: Id) -> bool {
        match &shape.kind {
            Kind::Union(union) if let Some(tag) = union.tag() => {
                self.document.member(id, tag).is_none()
            }
            _ => self.document.first(id).is_none(),
        }
    }

    /// Puts the checked members of the flattened fields in place of those that were sent.
    pub(super) fn unflatten(&mut self, object: &Object, strays: &[Id], checked: &[Id], parent: Id) {
        for &stray in strays {
            if object.flattened_owner(self.document.key(stray)).is_some() {
                self.document.remove(stray);
            }
        }
        let mut members: Vec<_> =
            checked.iter().flat_map(|&id| self.document.children(id)).collect();
        // Two flattened enums may share a key.
        if checked.len() > 1 {
            let mut seen = HashSet::new();
            members.retain(|&member| seen.insert(self.document.key(member)));
        }
        let last = self.document.children(parent).last();
        members
            .into_iter()
            .fold(last, |last, member| Some(self.document.insert_copy(parent, last, member)));
    }

    /// Runs the checks of each flattened struct whose fields are all valid.
    pub(super) fn sections(&mut self, object: &Object, base: usize, at: At<'_>) {
        for section in &object.sections {
            let indexes = || {
                (0..object.properties.len())
                    .filter(|&i| section.names.contains(&object.properties[i].name))
            };
            if indexes().any(|index| self.slots[base + index].failed)
                || !section.shape.layers.iter().any(|layer| self.has_work_in(layer))
            {
                continue;
            }
            let is_inside = |&member: &Id| {
                let key = self.document.key(member);
                let owner = object
                    .position(key)
                    .map(|index| &object.properties[index])
                    .or_else(|| object.flattened_owner(key));
                owner.is_some_and(|owner| section.names.contains(&owner.name))
            };
            let members: Vec<_> = self.document.children(at.id).filter(is_inside).collect();
            let (id, before) = (self.document.object_of(members), self.report.failures);
            self.layers(&section.shape, &section.shape.layers, At { id, ..at });
            if self.report.failures != before {
                indexes().for_each(|index| self.slots[base + index].failed = true);
            }
        }
    }
}
