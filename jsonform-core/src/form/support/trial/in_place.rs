//! Changes one value of a sample to what the form refuses, and gives serde the whole sample.
//!
//! This reaches the code that cannot be called for one value alone: a generic type's `Deserialize`,
//! or that of a struct around the value.

use std::ptr;

use serde_json::Value;

use super::{Trial, also_read, normalized, other_kinds};
use crate::declare::probe::usual_spellings;
use crate::declare::view::is_of_kind;
use crate::document::{Document, Id, Path};
use crate::model::description::Class;
use crate::model::{Access, Kind, Part, Place, Shape};

/// A sample, and the test of whether serde reads it.
#[derive(Clone, Copy)]
struct Sample<'s> {
    json: &'s Value,
    document: &'s Document<'s>,
    is_read: &'s dyn Fn(&Value) -> bool,
}

impl Sample<'_> {
    fn is_read_with(self, pointer: &str, value: &Value) -> bool {
        let mut json = self.json.clone();
        let Some(place) = json.pointer_mut(pointer) else { return false };
        place.clone_from(value);
        (self.is_read)(&json)
    }

    fn is_read_without(self, parent: &str, key: &str) -> bool {
        let mut json = self.json.clone();
        let members = json.pointer_mut(parent).and_then(Value::as_object_mut);
        members.and_then(|members| members.remove(key)).is_some() && (self.is_read)(&json)
    }
}

impl Trial {
    pub(super) fn try_in_place(&mut self, json: &Value, is_read: &dyn Fn(&Value) -> bool) {
        let (root, document) = (&self.model.root, &normalized(self.model, &self.model.root, json));
        if is_read(json) {
            self.try_value(Sample { json, document, is_read }, root, Id::ROOT, &Path::Root);
        }
    }

    fn try_value(&mut self, sample: Sample<'_>, shape: &'static Shape, id: Id, path: &Path<'_>) {
        // Another untagged variant may read what this one refuses.
        if matches!(self.model.kind_of(shape), Kind::Union(union) if union.has_untagged()) {
            return;
        }
        let pointer = &sample.document.pointer(path);
        let is_new = !sample.document.is_null(id) && self.tried.insert(ptr::from_ref(shape).addr());
        if is_new {
            self.try_others(sample, shape, pointer);
        }
        for (index, part) in self.model.parts(shape, sample.document, id).into_iter().enumerate() {
            match part.place {
                // serde turns any failure in an optional flattened struct into `None`.
                Place::Field(field) if field.flattened || field.access == Access::Output => {
                    continue;
                }
                // The content of a variant has the JSON of its enum, which has been tried.
                Place::Variant => _ = self.tried.insert(ptr::from_ref(part.shape).addr()),
                _ => {}
            }
            if is_new {
                self.try_without(sample, part, pointer);
            }
            self.try_value(sample, part.shape, part.id, &part.path(path, index));
        }
    }

    fn try_others(&mut self, sample: Sample<'_>, shape: &Shape, pointer: &str) {
        let kind = self.model.kind_of(shape);
        let has_one_kind = shape.codec.is_none()
            && !matches!(kind, Kind::Null | Kind::Any | Kind::Union(_) | Kind::Tag { .. });
        let is_other_kind = |value: &Value| {
            let mut document = Document::new();
            document.set_value(Id::ROOT, value);
            !is_of_kind(kind, document.get(Id::ROOT))
        };
        let null = (!shape.facts.nullable).then_some(Value::Null);
        let others = null.into_iter().chain(other_kinds().into_iter().filter(is_other_kind));
        if let Some(value) =
            others.filter(|_| has_one_kind).find(|it| sample.is_read_with(pointer, it))
        {
            self.report_at(pointer, &also_read(&value));
        }

        let variants = if shape.facts.class == Class::Enum { shape.facts.variants } else { &[] };
        let spellings = variants.iter().flat_map(|variant| {
            let spellings = [variant.name, variant.ident].map(usual_spellings).concat();
            spellings.into_iter().chain([variant.ident.to_owned()])
        });
        let mut refused = spellings.filter(|name| !variants.iter().any(|it| it.answers_to(name)));
        if let Some(name) = refused.find(|name| sample.is_read_with(pointer, &name.as_str().into()))
        {
            let mismatch = format!(
                "serde reads \"{name}\", and the form refuses it; add `#[serde(alias = \"{name}\")]` to its variant"
            );
            self.report_at(pointer, &mismatch);
        }
    }

    fn try_without(&mut self, sample: Sample<'_>, part: Part<'_>, parent: &str) {
        let Place::Field(field) = part.place else { return };
        let is_needed = !field.serde_fills()
            && !field.shape.facts.nullable
            && !matches!(field.shape.kind, Kind::Null | Kind::Any);
        if is_needed && sample.is_read_without(parent, &field.name) {
            let mismatch = "serde reads the value without this field, and the form requires it; add `#[serde(default)]` to the field";
            self.report_at(&format!("{parent}/{}", field.name), mismatch);
        }
    }
}
