//! Writes a value as the query string that a hand-written page would send for it.

use super::Conventions;
use super::text::{Writer, is_number};
use crate::document::{Document, Id, Json, percent};
use crate::error::text::plain;
use crate::model::{Access, Kind, Model, Part, Place, Property, Shape};

/// Only the fields that a person can change are written, and no secret. `document` is a normalized
/// Rust value.
pub(crate) fn query_string(
    model: &Model,
    conventions: &Conventions,
    document: &Document<'_>,
) -> String {
    let mut writer = QueryWriter { model, conventions, document, pairs: Vec::new() };
    if !model.root.is_secret() {
        writer.value(&model.root, Id::ROOT, "");
    }
    writer.pairs.join("&")
}

struct QueryWriter<'w> {
    model: &'w Model,
    conventions: &'w Conventions,
    document: &'w Document<'w>,
    pairs: Vec<String>,
}

impl QueryWriter<'_> {
    /// `name` is percent-encoded already.
    fn value(&mut self, shape: &Shape, id: Id, name: &str) {
        let kind = self.model.kind_of(shape);
        let parts = match (kind, self.document.get(id)) {
            (Kind::Union(_), _) | (_, Json::Object | Json::List(_)) => {
                self.model.parts(shape, self.document, id)
            }
            (_, Json::Null | Json::Opaque) => return,
            _ => return self.single(shape, id, name),
        };
        let below = |step: &str| match name {
            "" => percent::encode(step).to_string(),
            _ => format!("{name}%5B{}%5D", percent::encode(step)),
        };
        for (index, Part { shape, id, place }) in parts.into_iter().enumerate() {
            let name = match place {
                Place::Field(field) if !self.is_needed(field, id) => continue,
                Place::Field(field) if field.flattened => name.to_owned(),
                Place::Field(field) => below(&field.name),
                Place::Entry(entry) => below(self.document.key(entry)),
                // A list of scalars repeats its name, as checkboxes do.
                Place::Item if shape.is_single() && matches!(kind, Kind::List { .. }) => {
                    name.into()
                }
                Place::Item => below(&index.to_string()),
                Place::Variant => name.to_owned(),
            };
            self.value(shape, id, &name);
        }
    }

    /// Whether a field can be written, and would not get the same value if it were left out.
    fn is_needed(&self, field: &Property, id: Id) -> bool {
        let (shape, document) = (&field.shape, self.document);
        let is_implied = match document.get(id) {
            Json::Bool(is_ticked) if shape.is_box() => !is_ticked,
            _ => {
                shape.is_single() && !field.needs_input() && field.has_fallback_value(document, id)
            }
        };
        field.access == Access::Input && !shape.is_secret() && !is_implied
    }

    fn single(&mut self, shape: &Shape, id: Id, name: &str) {
        let value = self.document.to_value(id);
        let is_typed_number = is_number(shape) && Writer::of(shape) == Writer::Person;
        let text = match &self.conventions.locale {
            Some(locale) if is_typed_number => locale.spell_number(&plain(&value)),
            _ => plain(&value).into_owned(),
        };
        self.pairs.push(format!("{name}={}", percent::encode(&text)));
    }
}
