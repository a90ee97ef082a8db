//! What fields say about each other: `when`, `requires` and `equals`.
//!
//! All of it is decided before the object is edited, on the values that the schema sees.

use super::{At, Checker};
use crate::document::{Id, Json, Nulls, Path};
use crate::error::problem;
use crate::model::{Access, Condition, Object, Property, Test};

impl Checker<'_, '_> {
    pub(super) fn relate(&mut self, object: &Object, base: usize, at: At<'_>) {
        for (index, property) in object.properties.iter().enumerate() {
            let holds = |condition: &Condition| {
                let controller = object.position(&condition.field);
                controller.is_some_and(|controller| {
                    self.test(object, base, controller, &condition.test, at)
                })
            };
            self.slots[base + index].is_hidden = !property.when.iter().all(holds);
        }
        for (index, property) in object.properties.iter().enumerate() {
            if self.slots[base + index].is_hidden {
                continue;
            }
            if !property.requires.is_empty() && self.test(object, base, index, &Test::Set, at) {
                for needed in property.requires.iter().filter_map(|name| object.position(name)) {
                    let field = &object.properties[needed];
                    let can_be_filled =
                        field.access == Access::Input && !self.slots[base + needed].is_hidden;
                    let is_missed =
                        can_be_filled && !self.test(object, base, needed, &field.requirement(), at);
                    self.slots[base + needed].is_missed |= is_missed;
                }
            }
            if let Some(other) =
                property.equals.as_ref().and_then(|equals| object.position(&equals.field))
            {
                let is_comparable =
                    property.access == Access::Input && !self.slots[base + other].is_hidden;
                self.slots[base + index].differs =
                    is_comparable && !self.are_same(object, base, [index, other], at);
            }
        }
    }

    fn test(
        &mut self,
        object: &Object,
        base: usize,
        index: usize,
        test: &Test,
        at: At<'_>,
    ) -> bool {
        let property = &object.properties[index];
        let id = self.effective(property, self.slots[base + index].node, at);
        match (test, self.document.get(id)) {
            (Test::OneOf(values), _) => {
                let choice = property
                    .shape
                    .choices
                    .as_ref()
                    .and_then(|choices| choices.find(self.document, id));
                let is_held = |value| {
                    self.document.equals_value(id, value)
                        || choice.is_some_and(|c| c.value == *value)
                };
                values.iter().any(is_held)
            }
            (_, Json::Null | Json::Text("") | Json::List(0)) | (Test::Set, Json::Bool(false)) => {
                false
            }
            _ => true,
        }
    }

    /// Two write-only fields that are both left blank are the same, whatever is stored.
    fn are_same(&mut self, object: &Object, base: usize, indexes: [usize; 2], at: At<'_>) -> bool {
        let [a, b] = indexes.map(|index| {
            let property = &object.properties[index];
            let stored = at.stored.filter(|_| !property.kept);
            self.effective(property, self.slots[base + index].node, At { stored, ..at })
        });
        let is_opaque = |id| matches!(self.document.get(id), Json::Opaque);
        is_opaque(a) || is_opaque(b) || self.document.equal(a, b, Nulls::AreAbsent)
    }

    /// A node with the value that a field is going to have.
    fn effective(&mut self, property: &Property, node: Option<Id>, parent: At<'_>) -> Id {
        let stored = parent.stored.and_then(|stored| stored.get(&property.name));
        let is_protected = self.is_protected(property, stored);
        node.filter(|&id| !is_protected && !self.is_left_blank(property, id)).unwrap_or_else(|| {
            let id = self.document.detached(Json::Null);
            match stored.filter(|_| is_protected || property.kept) {
                Some(stored) => self.document.set_value(id, stored),
                None => property
                    .fallback()
                    .iter()
                    .for_each(|fallback| self.document.set_value(id, fallback)),
            }
            id
        })
    }

    pub(super) fn report_difference(&mut self, property: &Property, path: &Path<'_>) {
        if let Some(equals) = &property.equals {
            let params =
                [("field", equals.field.as_str().into()), ("label", equals.label.as_str().into())];
            self.fail(&property.shape, path, problem::EQUALS.with(params));
        }
    }
}
