//! Calls the functions from `Form::supply_with`.

use serde_json::{Map, Value};

use super::{MergeAt, Merger};
use crate::document::{Id, Json, Marks, map_of};
use crate::model::{Kind, Object, Place, Shape, Supply};

impl<'m> Merger<'m, '_, '_> {
    /// Gives a value to each field of a struct that has such a function, and no stored value.
    #[cold]
    pub(super) fn supply_from_functions(&mut self, object: &'m Object, at: MergeAt<'_>) {
        for (index, field) in object.properties.iter().enumerate() {
            let is_stored =
                self.counterpart(at).is_some_and(|(it, own)| it.field(own, index).is_some());
            if let Some(Supply::Function(function)) = &field.supply
                && let Some(id) = self.document.field(at.id, index)
                && matches!(self.document.get(id), Json::Opaque)
                && !is_stored
            {
                let value = (function.0)(&self.struct_as_read(object, at.id).into());
                self.set_normalized(&field.shape, id, &value);
                // The value follows from the submission, so it must keep the field's rules. If there
                // is none, the errors of the other fields say why.
                self.document.mark(id, Marks::SETTLED | Marks::LOCKED);
                if !value.is_null() {
                    self.document.unmark(id, Marks::SETTLED);
                }
            }
        }
    }

    /// A value as serde will read it. Otherwise a client could change what a function sees, by
    /// sending a field under its alias, or by leaving it to its default.
    fn as_read(&self, shape: &Shape, id: Id) -> Value {
        let parts = self.model.parts(shape, self.document, id).into_iter();
        let mut values = parts.map(|part| (part.place, self.as_read(part.shape, part.id)));
        match (self.model.kind_of(shape), self.document.get(id)) {
            (Kind::Union(_), _) => {
                values.next().map_or_else(|| self.document.to_value(id), |(_, variant)| variant)
            }
            (Kind::Object(object), Json::Object) => self.struct_as_read(object, id).into(),
            (Kind::List { .. } | Kind::Tuple(_), Json::List(_)) => {
                values.map(|(_, item)| item).collect()
            }
            (Kind::Map { .. }, Json::Object) => {
                map_of(values.filter_map(|(place, value)| match place {
                    Place::Entry(entry) => Some((self.document.key(entry), value)),
                    _ => None,
                }))
                .into()
            }
            _ => self.document.to_value(id),
        }
    }

    fn struct_as_read(&self, object: &Object, id: Id) -> Map<String, Value> {
        let mut members = Map::new();
        for (index, field) in object.properties.iter().enumerate() {
            let node = self.document.field(id, index);
            match node
                .map(|node| self.as_read(&field.shape, node))
                .or_else(|| field.fallback_value())
            {
                Some(Value::Object(inner)) if field.flattened => members.extend(inner),
                Some(value) if !field.flattened => _ = members.insert(field.name.clone(), value),
                _ => {}
            }
        }
        members
    }
}
