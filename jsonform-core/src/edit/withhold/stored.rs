//! A stored value as the client gets it.

use serde_json::{Map, Value};

use crate::document::{Id, Json};
use crate::edit::stored::{Stored, carried_marker};
use crate::model::{
    Access, Fallback, Kind, Model, Part, Place, Property, Required, Role, Shape, Widget, controls,
};

pub(crate) struct Shown {
    pub data: Value,
    /// Whether some row carries a marker.
    pub has_markers: bool,
}

pub(crate) fn stored(model: &Model, stored: &Stored) -> Shown {
    let mut copier = Copier { model, stored, has_markers: false };
    let within = Within { marker: "", is_editable: true };
    let copy = (!model.root.is_secret()).then(|| copier.value(&model.root, Id::ROOT, within));
    let mut data = copy.flatten().unwrap_or_default();
    if let (Value::Object(members), true) =
        (&mut data, copier.has_markers && stored.is_struct(model))
    {
        members.insert(controls::ROW_MARKER.into(), controls::ALL_ROWS.into());
    }
    Shown { data, has_markers: copier.has_markers }
}

struct Copier<'c> {
    model: &'c Model,
    stored: &'c Stored,
    has_markers: bool,
}

#[derive(Clone, Copy)]
struct Within<'w> {
    /// That of the row, until an object takes it.
    marker: &'w str,
    is_editable: bool,
}

impl Copier<'_> {
    /// `None` for what is not of the shape's type, or has no JSON.
    fn value(&mut self, shape: &Shape, id: Id, within: Within<'_>) -> Option<Value> {
        let document = &self.stored.document;
        let parts = self.model.parts(shape, document, id);
        Some(match (self.model.kind_of(shape), document.get(id)) {
            (_, Json::Opaque) => return None,
            (Kind::Union(_), _) if document.variant(id).is_some() => {
                return self.value(parts[0].shape, parts[0].id, within);
            }
            (Kind::Object(object), Json::Object) => {
                let mut members = self.members(&parts, Within { marker: "", ..within });
                if let Some(marker) = carried_marker(within.marker)
                    && !object.claims_by_name(controls::ROW_MARKER)
                {
                    members.insert(controls::ROW_MARKER.into(), marker.into());
                    self.has_markers = true;
                }
                members.into()
            }
            (Kind::Map { .. }, Json::Object) => self.members(&parts, within).into(),
            (Kind::List { item, .. }, Json::List(_))
                if within.is_editable && self.stored.marks_rows_of(self.model, item) =>
            {
                self.rows(item, id, within)
            }
            (Kind::List { .. } | Kind::Tuple(_), Json::List(_)) => parts
                .iter()
                .map(|it| self.value(it.shape, it.id, within).unwrap_or_default())
                .collect(),
            (Kind::Any, _) => document.to_value(id),
            (_, Json::Object | Json::List(_)) => return None,
            _ => document.to_value(id),
        })
    }

    fn rows(&mut self, item: &Shape, list: Id, within: Within<'_>) -> Value {
        let rows = self.stored.rows(self.model, item, list).into_iter().map(|row| {
            let marker = &row.marker_within(within.marker);
            self.value(item, row.id, Within { marker, ..within }).unwrap_or_default()
        });
        rows.collect()
    }

    fn members(&mut self, parts: &[Part<'_>], within: Within<'_>) -> Map<String, Value> {
        let mut members = Map::new();
        for part in parts {
            let (key, within) = match part.place {
                Place::Field(field) if field.is_withheld() => {
                    members
                        .extend(field.names_variant().then(|| (field.name.clone(), Value::Null)));
                    continue;
                }
                Place::Field(field) if self.is_shown_blank(field, part.id) => continue,
                Place::Field(field) => {
                    let is_editable = within.is_editable && field.access == Access::Input;
                    (
                        Some(field.name.as_str()).filter(|_| !field.flattened),
                        Within { is_editable, ..within },
                    )
                }
                Place::Entry(entry) => (Some(self.stored.document.key(entry)), within),
                Place::Item | Place::Variant => continue,
            };
            match (key, self.value(part.shape, part.id, within)) {
                (Some(key), Some(value)) => drop(members.insert(key.to_owned(), value)),
                (None, Some(Value::Object(flattened))) => members.extend(flattened),
                _ => {}
            }
        }
        members
    }

    /// Whether a value is better left out, as the browser would refuse it or warn of it.
    fn is_shown_blank(&self, field: &Property, id: Id) -> bool {
        let (document, shape) = (&self.stored.document, &field.shape);
        let is_default = || field.has_fallback_value(document, id);
        if document.is_null(id) {
            let minds_null = matches!(shape.widget(), Some(Widget::Hidden | Widget::Textarea));
            return (field.required == Required::Always && field.role != Role::Content)
                || (minds_null && !field.is_required() && is_default());
        }
        field.fallback() == Fallback::Serde && !shape.admits(document, id) && is_default()
    }
}
