//! What it means that a post has no value for a field.

use super::{Builder, End, Outcome};
use crate::document::Json;
use crate::error::problem;
use crate::model::{Access, Blank, Fallback, Kind, Property, Reading, Shape, Test};

impl<'b> Builder<'b> {
    /// A browser posts nothing for an empty checkbox or list, nor for a struct of only those.
    pub(super) fn supply(&mut self, field: &'b Property, end: &mut End) -> Outcome {
        let shape = &field.shape;
        match &shape.kind {
            _ if field.access != Access::Input || field.blank == Blank::KeepsStored => {}
            _ if self.must_stay_empty(field) && self.was_emptied(field) => self.empty(field, end),
            _ if shape.facts.nullable => {}
            Kind::Boolean if shape.is_box() => {
                let id = self.append(end, &field.name);
                self.document.set(id, Json::Bool(false));
            }
            Kind::Object(object)
                if !field.is_required() && object.properties.iter().any(Property::is_required) => {}
            Kind::List { .. } | Kind::Map { .. } | Kind::Object(_) => {
                let id = self.append(end, &field.name);
                self.nested(shape, id, &field.name, &mut [])?;
            }
            _ => {}
        }
        Ok(())
    }

    fn was_emptied(&mut self, field: &Property) -> bool {
        self.blanks.has(&field.name) || field.aliases.iter().any(|alias| self.blanks.has(alias))
    }

    /// Whether leaving the field out would give it another value than emptying it should.
    fn must_stay_empty(&self, field: &Property) -> bool {
        let shape = &field.shape;
        // A function may tell `null` from nothing, as one for an `Option<Option<T>>` does.
        let tells_null =
            shape.nullable && shape.user_code.iter().any(|it| it.reading == Reading::Function);
        let has_default = || {
            matches!(field.fallback(), Fallback::FormDefault | Fallback::Serde)
                && field.fallback_value().is_some_and(|it| !Test::Set.blanks().contains(&it))
        };
        let is_one_input = shape.nullable || (shape.is_single() && !shape.is_box());
        tells_null
            || (self.setting.is_edit && is_one_input && !field.needs_input() && has_default())
    }

    fn empty(&mut self, field: &Property, end: &mut End) {
        let (id, shape) = (self.append(end, &field.name), &field.shape);
        if shape.has_one_spelling() && shape.choices.is_none() && !shape.nullable {
            self.document.set(id, Json::Text(""));
        } else if !shape.nullable {
            self.document.set_fault(id, &problem::REQUIRED);
        }
    }

    /// Whether a row or an optional struct without a single answer was only a spare one on the page.
    pub(super) fn is_spare(&mut self, shape: &Shape, step: &str) -> bool {
        let Kind::Object(object) = self.model.kind_of(shape) else { return false };
        // On an edit form, a row that is valid as it is may be a stored one.
        let may_be_stored =
            self.setting.is_edit && !object.properties.iter().any(Property::is_required);
        !may_be_stored && self.blanks.has(step)
    }
}
