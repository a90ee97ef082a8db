//! Sorts an object's members into its fields, and deals with the keys that are left.

use super::{At, Checker};
use crate::document::{Id, Path};
use crate::error::problem;
use crate::model::{Access, Object, Property, loosely_equal};

/// What is known about one field of an object that is being checked.
#[derive(Clone, Copy, Default)]
pub(super) struct Slot {
    pub node: Option<Id>,
    pub is_hidden: bool,
    /// Another field `requires` it, and it is blank.
    pub is_missed: bool,
    /// It is not the same as the field that it `equals`.
    pub differs: bool,
    pub failed: bool,
}

impl Checker<'_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn object(&mut self, object: &Object, at: At<'_>) {
        let Some(mut present) = self.fields_in_order(object, at.id) else {
            return self.any_object(object, at);
        };
        let mut next = self.document.first(at.id);
        for property in &object.properties {
            let node = next.filter(|_| present & 1 == 1);
            if let Some(member) = node {
                next = self.document.next(member);
            }
            self.field(property, Slot { node, ..Slot::default() }, at);
            present >>= 1;
        }
    }

    /// A bit for each field that was sent, if they stand alone and came in order with nothing between.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fields_in_order(&self, object: &Object, id: Id) -> Option<u64> {
        if object.has_relations || object.has_flattened || object.properties.len() > 64 {
            return None;
        }
        let (mut next, mut present) = (self.document.first(id), 0);
        for (index, property) in object.properties.iter().enumerate() {
            if let Some(member) =
                next.filter(|&member| self.document.has_key(member, &property.name))
            {
                (next, present) = (self.document.next(member), present | 1 << index);
            }
        }
        next.is_none().then_some(present)
    }

    #[inline(never)]
    fn any_object(&mut self, object: &Object, at: At<'_>) {
        let base = self.slots.len();
        let strays = self.sort_members(object, at.id);
        if object.has_relations {
            self.relate(object, base, at);
        }
        let mut flat = Vec::new();
        for (index, property) in object.properties.iter().enumerate() {
            let before = self.report.failures;
            if property.flattened {
                flat.push(self.flattened(object, property, self.slots[base + index], &strays, at));
            } else {
                self.field(property, self.slots[base + index], at);
            }
            self.slots[base + index].failed = self.report.failures != before;
        }
        if !strays.is_empty() {
            self.strays(object, base, &strays, at);
        }
        if !flat.is_empty() {
            self.unflatten(object, &strays, &flat, at.id);
        }
        if !object.sections.is_empty() {
            self.sections(object, base, at);
        }
        self.slots.truncate(base);
    }

    /// Fills a slot for each field. Gives the members that found none.
    #[inline]
    fn sort_members(&mut self, object: &Object, id: Id) -> Vec<Id> {
        let base = self.slots.len();
        self.slots.reserve(if base == 0 { 32 } else { 0 });
        self.slots.resize(base + object.properties.len(), Slot::default());
        let (slots, mut strays, mut expected) = (&mut self.slots[base..], Vec::new(), 0);
        for member in self.document.children(id) {
            let key = self.document.key(member);
            // Most clients send the fields in order.
            let is_expected =
                object.properties.get(expected).is_some_and(|property| property.answers_to(key));
            match if is_expected { Some(expected) } else { object.position(key) } {
                Some(index) if slots[index].node.is_none() => {
                    (slots[index].node, expected) = (Some(member), index + 1)
                }
                _ => strays.push(member),
            }
        }
        strays
    }

    fn strays(&mut self, object: &Object, base: usize, strays: &[Id], at: At<'_>) {
        let mut ignored = Vec::new();
        for &stray in strays {
            if self.report.overflowed {
                return;
            }
            let key = self.document.key(stray);
            let error = match self.misspelt(object, base, key) {
                _ if object.position(key).is_some() => problem::DUPLICATE_KEY.error(),
                Some(field) => {
                    problem::MISSPELT_FIELD.with([("expected", field.name.as_str().into())])
                }
                None if object.flattened_owner(key).is_some() => continue,
                None if object.closed => problem::UNKNOWN_FIELD.error(),
                None => {
                    ignored.push(stray);
                    continue;
                }
            };
            self.report(&Path::Member(at.path, stray), error);
        }
        if !ignored.is_empty() {
            let unknown = self.document.object_of(ignored.iter().copied());
            self.any(unknown, at.path);
        }
        // Items that differ only in what serde ignores are the same to a set.
        if self.in_set {
            ignored.into_iter().for_each(|stray| self.document.remove(stray));
        }
    }

    /// The absent field that a key was most likely meant for. Ignoring the key would lose its value.
    fn misspelt<'o>(&self, object: &'o Object, base: usize, key: &str) -> Option<&'o Property> {
        let fields =
            object.properties.iter().zip(&self.slots[base..]).filter(|_| self.is_from_client());
        let mut absent = fields
            .filter(|(_, slot)| slot.node.is_none() && !slot.is_hidden)
            .map(|(field, _)| field);
        absent.find(|field| {
            field.access == Access::Input && !field.flattened && loosely_equal(&field.name, key)
        })
    }
}
