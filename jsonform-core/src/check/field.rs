//! One field: whose value it gets, and whether it may be absent.

use serde_json::{Map, Value};

use super::{At, Checker, Origin, Slot};
use crate::document::{Id, Json, Path};
use crate::error::problem;
use crate::model::{Access, Kind, Property};
use crate::rules::Rule;

impl Checker<'_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn field(&mut self, property: &Property, slot: Slot, parent: At<'_>) {
        let stored = parent.stored.and_then(|stored| stored.get(&property.name));
        let is_plain = property.access == Access::Input
            && !(property.kept || property.demanded || property.is_added);
        match slot.node {
            Some(id) if is_plain && !(slot.is_hidden || slot.is_missed || slot.differs) => {
                self.value(
                    &property.shape,
                    At { id, path: &Path::Member(parent.path, id), stored },
                );
            }
            None if is_plain
                && !slot.is_missed
                && !slot.differs
                && stored.is_none()
                && is_left_to_serde(property) => {}
            _ => self.special_field(property, slot, stored, parent),
        }
    }

    fn special_field(
        &mut self,
        property: &Property,
        slot: Slot,
        stored: Option<&Value>,
        parent: At<'_>,
    ) {
        let path = &slot
            .node
            .map_or(Path::Name(parent.path, &property.name), |id| Path::Member(parent.path, id));
        let place = At { id: parent.id, path, stored };
        let is_protected = self.is_protected(property, stored);
        let is_dropped = |id| {
            is_protected
                || slot.is_hidden
                || (property.demanded
                    && property.shape.facts.nullable
                    && !property.shape.nullable
                    && self.document.is_null(id))
                || (property.is_added && property.shape.nullable && self.document.is_null(id))
                || self.is_left_blank(property, id)
        };
        let node = slot.node.filter(|&id| !is_dropped(id));
        if let (Some(dropped), None) = (slot.node, node) {
            self.document.remove(dropped);
        }
        let before = self.report.failures;
        let is_kept = is_protected || (property.kept && !slot.is_hidden);
        match (node, stored) {
            _ if property.access == Access::Output => {}
            _ if slot.is_missed => self.missing(property, path),
            (Some(id), _) => self.value(&property.shape, At { id, ..place }),
            (None, Some(stored)) if is_kept && (is_protected || !stored.is_null()) => {
                self.insert_trusted(property, stored, At { stored: None, ..place });
            }
            (None, _) if is_protected || slot.is_hidden => {
                if self.supply(property, place).is_none() && !property.serde_fills {
                    self.report(parent.path, problem::CANNOT_ADD.error());
                }
            }
            (None, _) if property.needs_input() => self.missing(property, path),
            (None, _) => self.absent(property, place),
        }
        if slot.differs && self.report.failures == before {
            self.report_difference(property, path);
        }
    }

    /// Whether the value that the document has for a field gives way to the stored one or the default.
    pub(super) fn is_protected(&self, property: &Property, stored: Option<&Value>) -> bool {
        match property.access {
            Access::Input => false,
            Access::Output => true,
            Access::ReadOnly | Access::Removed => self.is_from_client() || stored.is_some(),
        }
    }

    /// Whether a write-only field was sent without a value, which keeps the stored one.
    pub(super) fn is_left_blank(&self, property: &Property, id: Id) -> bool {
        property.kept
            && match self.document.get(id) {
                Json::Null | Json::Text("") | Json::List(0) => true,
                Json::Object => self.document.first(id).is_none(),
                _ => false,
            }
    }

    fn missing(&mut self, property: &Property, path: &Path<'_>) {
        let is_consent = property.shape.has_rule(&Rule::MustAccept);
        let problem = if is_consent { &problem::NOT_ACCEPTED } else { &problem::REQUIRED };
        self.fail(&property.shape, path, problem.error());
    }

    /// A field that may be absent still gets its default, and its own checks still run.
    fn absent(&mut self, property: &Property, place: At<'_>) {
        let (shape, supplied) = (&property.shape, self.supply(property, place));
        if shape.layers.iter().all(|layer| layer.checks.is_empty())
            || matches!(self.origin, Origin::Trusted)
        {
            return;
        }
        let id = supplied.or_else(|| {
            let (fallback, id) = (property.fallback()?, self.document.detached(Json::Null));
            self.document.set_value(id, &fallback);
            self.trust(shape, At { id, stored: None, ..place });
            Some(id)
        });
        if let Some(id) = id {
            self.layers(shape, &shape.layers, At { id, ..place });
        }
    }

    /// Gives an absent field its default, where serde would not. `place.id` is the parent.
    fn supply(&mut self, property: &Property, place: At<'_>) -> Option<Id> {
        // Leaving out a whole struct must not reset the protected fields in it.
        let holds_stored = place.stored.is_some_and(Value::is_object)
            && !property.shape.facts.nullable
            && matches!(self.model.kind_of(&property.shape), Kind::Object(_))
            && self.model.protects(&property.shape);
        let value = match property.shape.default_value() {
            Some(default) => default,
            None if holds_stored => property.fallback().unwrap_or_else(|| Map::new().into()),
            None if property.serde_fills
                && !(property.is_added && property.shape.is_checkbox()) =>
            {
                return None;
            }
            None => property.fallback()?,
        };
        Some(self.insert_trusted(property, &value, place))
    }

    fn insert_trusted(&mut self, property: &Property, value: &Value, place: At<'_>) -> Id {
        let id = self.document.insert_value(place.id, &property.name, value);
        self.trust(&property.shape, At { id, ..place });
        id
    }
}

/// Whether an absent field is fine, and gets nothing from the form.
fn is_left_to_serde(property: &Property) -> bool {
    let shape = &property.shape;
    property.serde_fills
        && shape.nullable
        && shape.default.is_none()
        && shape.layers.iter().all(|layer| layer.checks.is_empty())
        && !shape.has_rule(&Rule::MustAccept)
}
