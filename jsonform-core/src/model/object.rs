//! `Object`: the model of a struct, or of the fields of a variant.

use std::collections::HashSet;
use std::sync::{Arc, OnceLock};

use super::summary::ObjectSummary;
use super::{Access, Kind, Property, Shape, Union};
use crate::document::{Document, Id};
use crate::model::description::SkippedField;

/// A struct, or a variant's fields with its tag.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Object {
    /// The fields, in the order in which they are shown.
    pub properties: Vec<Property>,
    /// Whether unknown keys are refused.
    pub closed: bool,
    /// Whether serde itself refuses unknown keys, with `deny_unknown_fields`.
    pub(crate) serde_closed: bool,
    /// Whether serde would also read the fields from a list.
    pub(crate) reads_lists: bool,
    /// The key of a tag that serde writes for the struct, and does not read.
    pub(crate) written_tag: Option<&'static str>,
    pub(crate) flattened_structs: Vec<FlattenedStruct>,
    /// The fields that serde skips, each with the Rust names of the flattened structs around it.
    pub(crate) skipped: Vec<(Vec<&'static str>, SkippedField)>,
    pub(crate) summary: OnceLock<ObjectSummary>,
    /// All keys and aliases that are in use. Computed when an adjustment first adds a field.
    pub(crate) taken_keys: Option<Arc<HashSet<String>>>,
}

/// A `#[serde(flatten)]` struct, whose fields the model lists among the fields of its parent.
#[derive(Clone)]
pub(crate) struct FlattenedStruct {
    /// The name of the field that holds the struct.
    pub name: String,
    /// The Rust names of the flattened fields that lead to the struct, ending with its own field.
    pub rust_path: Vec<&'static str>,
    /// The keys of the struct's fields.
    pub names: Vec<String>,
    /// The struct's own checks and messages. The shape has no fields, as the parent has them.
    pub shape: Shape,
}

impl Object {
    /// The field with this JSON key.
    pub fn property(&self, name: &str) -> Option<&Property> {
        self.properties.iter().find(|property| !property.flattened && property.name == name)
    }

    /// The `#[serde(flatten)]` map that takes all other keys, if the struct has one.
    pub fn rest(&self) -> Option<&Property> {
        self.properties
            .iter()
            .find(|property| property.flattened && matches!(property.shape.kind, Kind::Map { .. }))
    }

    /// Gives mutable access to an object, and drops its cached summary. All changes must go through
    /// here.
    pub(crate) fn edit(this: &mut Arc<Self>) -> &mut Self {
        let object = Arc::make_mut(this);
        object.summary.take();
        object
    }

    #[inline]
    pub(crate) fn summary(&self) -> &ObjectSummary {
        self.summary.get_or_init(|| ObjectSummary::of(self))
    }

    /// The index of the field that a submitted key is for.
    pub(crate) fn position(&self, key: &str) -> Option<usize> {
        self.position_from(0, key)
    }

    /// Like `position`, but looks at the index `likely` first.
    #[inline]
    pub(crate) fn position_from(&self, likely: usize, key: &str) -> Option<usize> {
        if self.properties.get(likely).is_some_and(|it| !it.flattened && it.name == key) {
            return Some(likely);
        }
        self.search_from(likely, key)
    }

    fn search_from(&self, likely: usize, key: &str) -> Option<usize> {
        let (before, after) = self.properties.split_at(likely);
        let find = |fields: &[Property]| fields.iter().position(|field| field.answers_to(key));
        find(after).map(|index| likely + index).or_else(|| find(before))
    }

    /// Whether `when` shows a field of the struct `id`. A condition on a withheld field counts as
    /// met, or the answer would reveal that field.
    pub(crate) fn meets_conditions(
        &self,
        field: &Property,
        document: &Document<'_>,
        id: Id,
    ) -> bool {
        field.when.iter().all(|condition| {
            let Some(index) = self.position(&condition.field) else { return true };
            let sibling = &self.properties[index];
            sibling.is_withheld()
                || condition.test.passes(&sibling.shape, document, document.field(id, index))
        })
    }

    /// The keys of the fields that are not removed, including the keys of flattened enums.
    pub(crate) fn keys(&self) -> Vec<String> {
        let mut keys = Vec::new();
        self.add_keys(&mut keys);
        keys
    }

    pub(super) fn add_keys(&self, keys: &mut Vec<String>) {
        for property in &self.properties {
            match &property.shape.kind {
                _ if property.access == Access::Removed => {}
                Kind::Union(union) if property.flattened => union.add_keys(keys),
                _ if property.flattened || keys.contains(&property.name) => {}
                _ => keys.push(property.name.clone()),
            }
        }
    }

    /// The flattened enums and flattened optional structs of this object.
    pub(crate) fn flattened_unions(&self) -> impl Iterator<Item = &Union> {
        self.properties.iter().filter_map(|field| match &field.shape.kind {
            Kind::Union(union) if field.flattened => Some(&**union),
            _ => None,
        })
    }

    /// The flattened enum, or else the flattened map, that takes a key.
    pub(crate) fn flattened_owner(&self, key: &str) -> Option<&Property> {
        let mut unions = self.properties.iter().filter(|property| property.is_flattened_union());
        unions.find(|property| property.claims(key)).or_else(|| self.rest())
    }

    /// Whether a field comes from a flattened struct with a conversion, such as `from`, so that the
    /// Rust value has no such field.
    pub(crate) fn converts(&self, field: &Property) -> bool {
        self.flattened_structs
            .iter()
            .any(|it| it.shape.is_converted() && it.names.contains(&field.name))
    }

    /// Makes each field write-only that `equals` a write-only field, because it would reveal that
    /// field's value.
    pub(crate) fn hide_repeated_secrets(&mut self) {
        let gives_away = |object: &Self, field: &Property| {
            let other = field.equals.as_ref().and_then(|it| object.property(&it.field));
            !field.shape.write_only && other.is_some_and(|it| it.shape.is_secret())
        };
        while let Some(index) = self.properties.iter().position(|it| gives_away(self, it)) {
            self.properties[index].shape.write_only = true;
        }
    }

    /// Reserves the key of a field that is being added. Returns whether the key was free.
    pub(crate) fn take_key(&mut self, key: &str) -> bool {
        fn collect(object: &Object, keys: &mut HashSet<String>) {
            for field in &object.properties {
                match &field.shape.kind {
                    Kind::Union(union) if field.flattened => {
                        union.objects().for_each(|variant| collect(variant, keys))
                    }
                    _ if field.flattened => {}
                    _ => {
                        let aliases = field.aliases.iter().map(|&alias| alias.to_owned());
                        keys.extend(aliases.chain([field.name.clone()]))
                    }
                }
            }
        }
        let keys = self.taken_keys.take().unwrap_or_else(|| {
            let mut keys = HashSet::new();
            collect(self, &mut keys);
            keys.into()
        });
        Arc::make_mut(self.taken_keys.insert(keys)).insert(key.to_owned())
    }

    /// Whether a field or a flattened enum has this key.
    pub(crate) fn claims_by_name(&self, key: &str) -> bool {
        self.properties.iter().any(|field| match &field.shape.kind {
            Kind::Union(union) if field.flattened => {
                union.objects().any(|it| it.claims_by_name(key))
            }
            _ => field.answers_to(key),
        })
    }

    /// Whether a key belongs to this object, even if spelt loosely (`firstName` for `first_name`).
    /// A flattened map claims every key.
    pub(crate) fn claims(&self, key: &str) -> bool {
        self.properties.iter().any(|property| property.claims(key))
    }
}
