//! Copies a stored value for the client, without its withheld fields and with row markers.

use serde_json::{Map, Value};

use crate::document::{Id, Json};
use crate::edit::stored::{Stored, carried_marker};
use crate::model::{
    Access, Fallback, Kind, Model, Part, Place, Property, Required, Role, Shape, Widget, controls,
};

/// The part of a stored value that the client gets.
pub(crate) struct Shown {
    pub data: Value,
    /// Whether some row carries a marker.
    pub has_markers: bool,
}

/// Copies what the client may see of a stored value.
pub(crate) fn stored(model: &Model, stored: &Stored) -> Shown {
    let mut copier = Copier { model, stored, has_markers: false };
    let inherited = Inherited { marker: "", is_editable: true };
    let copy = (!model.root.is_secret()).then(|| copier.value(&model.root, Id::ROOT, inherited));
    let mut data = copy.flatten().unwrap_or_default();
    if let (Value::Object(members), true) =
        (&mut data, copier.has_markers && stored.is_struct(model))
    {
        members.insert(controls::ROW_MARKER.into(), controls::ALL_ROWS.into());
    }
    Shown { data, has_markers: copier.has_markers }
}

/// Walks a stored document and builds the client's JSON.
struct Copier<'c> {
    model: &'c Model,
    stored: &'c Stored,
    has_markers: bool,
}

/// What a value inherits from the values around it.
#[derive(Clone, Copy)]
struct Inherited<'w> {
    /// The marker steps of the enclosing rows, which the next struct further in will carry.
    marker: &'w str,
    /// False inside a field that is no input, where rows need no markers.
    is_editable: bool,
}

impl Copier<'_> {
    /// Copies one value. Returns `None` if it is not of the shape's type, or has no JSON form.
    fn value(&mut self, shape: &Shape, id: Id, inherited: Inherited<'_>) -> Option<Value> {
        let document = &self.stored.document;
        let parts = self.model.parts(shape, document, id);
        Some(match (self.model.kind_of(shape), document.get(id)) {
            (_, Json::Opaque) => return None,
            (Kind::Union(_), _) if document.variant(id).is_some() => {
                return self.value(parts[0].shape, parts[0].id, inherited);
            }
            (Kind::Object(object), Json::Object) => {
                let mut members = self.members(&parts, Inherited { marker: "", ..inherited });
                if let Some(marker) = carried_marker(inherited.marker)
                    && !object.claims_by_name(controls::ROW_MARKER)
                {
                    members.insert(controls::ROW_MARKER.into(), marker.into());
                    self.has_markers = true;
                }
                members.into()
            }
            (Kind::Map { .. }, Json::Object) => self.members(&parts, inherited).into(),
            (Kind::List { item, .. }, Json::List(_))
                if inherited.is_editable && self.stored.marks_rows_of(self.model, item) =>
            {
                self.rows(item, id, inherited)
            }
            (Kind::List { .. } | Kind::Tuple(_), Json::List(_)) => parts
                .iter()
                .map(|it| self.value(it.shape, it.id, inherited).unwrap_or_default())
                .collect(),
            (Kind::Any, _) => document.to_value(id),
            (_, Json::Object | Json::List(_)) => return None,
            _ => document.to_value(id),
        })
    }

    /// Copies the rows of a list, passing each its marker.
    fn rows(&mut self, item: &Shape, list: Id, inherited: Inherited<'_>) -> Value {
        let rows = self.stored.rows(self.model, item, list).into_iter().map(|row| {
            let marker = &row.marker_within(inherited.marker);
            self.value(item, row.id, Inherited { marker, ..inherited }).unwrap_or_default()
        });
        rows.collect()
    }

    /// Copies the fields of a struct or the entries of a map, except for withheld fields.
    fn members(&mut self, parts: &[Part<'_>], inherited: Inherited<'_>) -> Map<String, Value> {
        let mut members = Map::new();
        for part in parts {
            let (key, inherited) = match part.place {
                Place::Field(field) if field.is_withheld() => {
                    if field.names_variant() {
                        members.insert(field.name.clone(), Value::Null);
                    }
                    continue;
                }
                Place::Field(field) if self.is_shown_blank(field, part.id) => continue,
                Place::Field(field) => {
                    let is_editable = inherited.is_editable && field.access == Access::Input;
                    (
                        Some(field.name.as_str()).filter(|_| !field.flattened),
                        Inherited { is_editable, ..inherited },
                    )
                }
                Place::Entry(entry) => (Some(self.stored.document.key(entry)), inherited),
                Place::Item | Place::Variant => continue,
            };
            match (key, self.value(part.shape, part.id, inherited)) {
                (Some(key), Some(value)) => drop(members.insert(key.to_owned(), value)),
                (None, Some(Value::Object(flattened))) => members.extend(flattened),
                _ => {}
            }
        }
        members
    }

    /// Whether to leave out a `null` or a default that the browser would refuse or warn about, such
    /// as `null` in a required field.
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
