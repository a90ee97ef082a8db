//! Makes a partial update whole: what it leaves out is taken from the stored value.
//!
//! Structs and maps are merged. Lists, and variants other than the stored one, are replaced.

use std::collections::HashMap;

use serde_json::{Map, Value};

use crate::document::{Document, Id, Json};
use crate::model::{Kind, Model, Object, Shape, Tagging, Union, Variant};

pub(super) fn complete(model: &Model, document: &mut Document<'_>, stored: &Value) {
    // Hidden values are left out, so that the check keeps them as it does in any update.
    let shown = model.as_shown(&model.root, stored);
    Merger { model, document }.value(&model.root, Id::ROOT, &shown);
}

struct Merger<'m, 'a> {
    model: &'m Model,
    document: &'m mut Document<'a>,
}

impl Merger<'_, '_> {
    fn value(&mut self, shape: &Shape, id: Id, stored: &Value) {
        let (Json::Object, Value::Object(members)) = (self.document.get(id), stored) else {
            return;
        };
        match self.model.kind_of(shape) {
            Kind::Object(object) => self.object(object, id, members),
            Kind::Map { value, .. } => self.entries(value, id, members.iter()),
            Kind::Any => self.entries(shape, id, members.iter()),
            Kind::Union(union) => {
                if let Some(variant) = self.same_variant(union, id, members) {
                    self.value(&variant.shape, id, stored);
                }
            }
            _ => {}
        }
    }

    fn object(&mut self, object: &Object, id: Id, stored: &Map<String, Value>) {
        for field in &object.properties {
            match (&field.shape.kind, stored.get(&field.name)) {
                (Kind::Union(union), _) if field.flattened => {
                    let same = self.same_variant(union, id, stored).and_then(Variant::object);
                    same.into_iter().for_each(|variant| self.object(variant, id, stored));
                }
                (Kind::Map { value, .. }, _) if field.flattened => {
                    self.entries(
                        value,
                        id,
                        stored.iter().filter(|(key, _)| object.gives(key, field)),
                    );
                }
                (_, Some(stored)) => {
                    // A misspelt key also counts, as only an absent field gets it reported.
                    let is_meant = |key| {
                        field.answers_to(key)
                            || (field.claims(key) && object.position(key).is_none())
                    };
                    let sent =
                        self.document.children(id).find(|&it| is_meant(self.document.key(it)));
                    match sent {
                        Some(member) => self.value(&field.shape, member, stored),
                        None => drop(self.document.insert_value(id, &field.name, stored)),
                    }
                }
                (_, None) => {}
            }
        }
    }

    /// As in a JSON merge patch, `null` deletes a stored entry.
    fn entries<'v>(
        &mut self,
        shape: &Shape,
        id: Id,
        stored: impl Iterator<Item = (&'v String, &'v Value)>,
    ) {
        let sent: HashMap<_, _> =
            self.document.children(id).map(|it| (self.document.key(it).to_owned(), it)).collect();
        let mut last = None;
        for (key, value) in stored {
            match sent.get(key) {
                Some(&entry) if self.document.is_null(entry) => self.document.remove(entry),
                Some(&entry) => self.value(shape, entry, value),
                None => {
                    let entry = *last.insert(self.document.insert(id, last, key));
                    self.document.set_value(entry, value);
                }
            }
        }
    }

    /// The stored variant, unless the update names another.
    fn same_variant<'u>(
        &self,
        union: &'u Union,
        id: Id,
        stored: &Map<String, Value>,
    ) -> Option<&'u Variant> {
        let sent_keys = || self.document.children(id).map(|member| self.document.key(member));
        union.variants.iter().find(|variant| match variant.tagging {
            Tagging::Internal(tag) | Tagging::Adjacent(tag, _) => {
                let is_named =
                    |sent| self.document.text(sent).is_some_and(|it| variant.answers_to(it));
                stored.get(tag).is_some_and(|name| name == variant.name)
                    && self.document.member(id, tag).is_none_or(is_named)
            }
            Tagging::External | Tagging::Untagged => {
                let is_foreign = |key: &str| {
                    !variant.claims(key) && union.variants.iter().any(|other| other.claims(key))
                };
                stored.keys().any(|key| variant.claims(key))
                    && !stored.keys().map(String::as_str).chain(sent_keys()).any(is_foreign)
            }
        })
    }
}
