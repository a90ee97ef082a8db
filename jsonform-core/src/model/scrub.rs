//! Takes out of a value what must not reach the client.

use serde_json::Value;

use super::{Access, Kind, Model, Object, Shape, Tagging, Variant};

impl Model {
    /// Removes the write-only and removed fields, at every depth.
    pub(crate) fn scrub(&self, shape: &Shape, value: &mut Value) {
        match (self.kind_of(shape), value) {
            (Kind::List { item, .. }, Value::Array(items)) => {
                items.iter_mut().for_each(|it| self.scrub(item, it))
            }
            (Kind::Tuple(shapes), Value::Array(items)) => {
                shapes.iter().zip(items).for_each(|(shape, item)| self.scrub(shape, item));
            }
            (Kind::Map { value: shape, .. }, Value::Object(entries)) => {
                entries.values_mut().for_each(|entry| self.scrub(shape, entry));
            }
            (Kind::Object(object), value) => self.scrub_object(object, value),
            (Kind::Union(union), value) => {
                // Where no tag tells the variant, what is secret in any of them goes.
                let candidates: Vec<_> =
                    union.variants.iter().filter(|variant| may_be(variant, value)).collect();
                candidates.into_iter().for_each(|variant| self.scrub(&variant.shape, value));
            }
            _ => {}
        }
    }

    fn scrub_object(&self, object: &Object, value: &mut Value) {
        let Value::Object(members) = value else { return };
        members.retain(|key, member| {
            let field = object.position(key).map(|index| &object.properties[index]);
            let Some(owner) = field.or_else(|| object.flattened_owner(key)) else { return true };
            match &owner.shape.kind {
                _ if !owner.flattened => self.scrub(&owner.shape, member),
                Kind::Map { value: entry, .. } => self.scrub(entry, member),
                _ => {}
            }
            owner.access != Access::Removed && !owner.shape.is_secret()
        });
        let unions = object
            .properties
            .iter()
            .filter(|it| it.flattened && matches!(it.shape.kind, Kind::Union(_)));
        unions.for_each(|union| self.scrub(&union.shape, value));
    }
}

fn may_be(variant: &Variant, value: &Value) -> bool {
    match variant.tagging {
        Tagging::Internal(tag) | Tagging::Adjacent(tag, _) => {
            value[tag].as_str().is_none_or(|name| variant.answers_to(name))
        }
        Tagging::External | Tagging::Untagged => true,
    }
}
