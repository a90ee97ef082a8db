//! Filters form data by what the model says of each value.
//!
//! In unfinished data no tag may tell the variant. Each value is therefore visited once, with all
//! that it could be: trying the variants in turn would take exponential time.

use std::ptr;

use serde_json::Value;

use crate::model::{Access, Kind, Model, Object, Property, Shape, Variant, is_control};

/// One thing that a value could be.
#[derive(Clone, Copy)]
pub(super) struct Reading<'m> {
    pub shape: &'m Shape,
    /// The field that it is the value of, or the flattened map that it is an entry of.
    pub field: Option<&'m Property>,
    /// It is inside a flattened enum that is removed or write-only.
    is_inside_withheld: bool,
    /// It belongs to another variant than the one that a tag names.
    is_stale: bool,
}

/// Says whether a value stays, and may change it. One that the model does not know has no readings.
type Keep<'k> = dyn Fn(&[Reading<'_>], &mut Value) -> bool + 'k;

impl<'m> Reading<'m> {
    fn of(shape: &'m Shape, field: Option<&'m Property>) -> Self {
        Self { shape, field, is_inside_withheld: false, is_stale: false }
    }

    /// Whether the client must not get the value.
    pub fn is_withheld(&self) -> bool {
        self.is_inside_withheld
            || self.shape.is_secret()
            || self
                .field
                .is_some_and(|field| field.access == Access::Removed || field.shape.write_only)
    }
}

/// Takes out each value that `keep` refuses. One that has to keep its place becomes `null`.
pub(super) fn retain(model: &Model, shape: &Shape, value: &mut Value, keep: &Keep<'_>) {
    if !model.stays(&[Reading::of(shape, None)], value, keep) {
        *value = Value::Null;
    }
}

impl Model {
    fn stays(&self, readings: &[Reading<'_>], value: &mut Value, keep: &Keep<'_>) -> bool {
        let mut all = Vec::new();
        readings.iter().for_each(|&reading| self.expand(reading, value, &mut all));
        match value {
            _ if all.is_empty() || all.iter().all(|it| is_free(it, value)) => {}
            Value::Array(items) => {
                let (mut index, is_tuple) =
                    (0, all.iter().any(|it| matches!(self.kind_of(it.shape), Kind::Tuple(_))));
                items.retain_mut(|item| {
                    let inner = inside(&all, &|it| self.item(it, index));
                    index += 1;
                    let stays = self.stays(&inner, item, keep);
                    if !stays {
                        *item = Value::Null;
                    }
                    stays || is_tuple
                });
            }
            Value::Object(members) => {
                let is_struct =
                    all.iter().any(|it| matches!(self.kind_of(it.shape), Kind::Object(_)));
                members.retain(|key, member| {
                    let is_own_input =
                        is_struct && is_control(key) && (member.is_string() || member.is_boolean());
                    is_own_input
                        || self.stays(&inside(&all, &|it| self.member(it, key)), member, keep)
                });
            }
            _ => {}
        }
        keep(readings, value)
    }

    /// Adds a reading, with those of its variants and of its flattened enums.
    fn expand<'m>(&'m self, reading: Reading<'m>, value: &Value, all: &mut Vec<Reading<'m>>) {
        let kind = self.kind_of(reading.shape);
        if all
            .iter()
            .any(|it| ptr::eq(self.kind_of(it.shape), kind) && it.is_stale == reading.is_stale)
        {
            return;
        }
        all.push(reading);
        match kind {
            Kind::Union(union) => {
                for variant in &union.variants {
                    let is_stale = reading.is_stale || !may_be(variant, value);
                    self.expand(Reading { shape: &variant.shape, is_stale, ..reading }, value, all);
                }
            }
            Kind::Object(object) => {
                for field in object.properties.iter().filter(|it| it.is_flattened_union()) {
                    let is_inside_withheld = reading.is_inside_withheld
                        || Reading::of(&field.shape, Some(field)).is_withheld();
                    self.expand(
                        Reading { shape: &field.shape, is_inside_withheld, ..reading },
                        value,
                        all,
                    );
                }
            }
            _ => {}
        }
    }

    fn item<'m>(&'m self, parent: &Reading<'m>, index: usize) -> Option<Reading<'m>> {
        match self.kind_of(parent.shape) {
            Kind::List { item, .. } => Some(Reading::of(item, None)),
            Kind::Tuple(items) => Some(Reading::of(items.get(index)?, None)),
            Kind::Any => Some(*parent),
            _ => None,
        }
    }

    fn member<'m>(&'m self, parent: &Reading<'m>, key: &str) -> Option<Reading<'m>> {
        let reading = match self.kind_of(parent.shape) {
            Kind::Map { value, .. } => Reading::of(value, None),
            Kind::Object(object) => member_of(object, key)?,
            Kind::Any => *parent,
            _ => return None,
        };
        Some(Reading { is_inside_withheld: parent.is_inside_withheld, ..reading })
    }
}

/// The readings of a child. Those of other variants count only for what the named one does not know.
fn inside<'m>(
    parents: &[Reading<'m>],
    child: &dyn Fn(&Reading<'m>) -> Option<Reading<'m>>,
) -> Vec<Reading<'m>> {
    let among = |is_stale| {
        parents.iter().filter(|it| it.is_stale == is_stale).filter_map(child).collect::<Vec<_>>()
    };
    Some(among(false)).filter(|found| !found.is_empty()).unwrap_or_else(|| among(true))
}

fn member_of<'m>(object: &'m Object, key: &str) -> Option<Reading<'m>> {
    let named = object.position(key).map(|index| &object.properties[index]);
    let misspelt =
        || object.properties.iter().find(|it| !it.flattened && it.claims(key) && it.is_withheld());
    let field = named.or_else(misspelt).or_else(|| object.flattened_owner(key))?;
    match &field.shape.kind {
        _ if !field.flattened => Some(Reading::of(&field.shape, Some(field))),
        Kind::Map { value, .. } => Some(Reading::of(value, Some(field))),
        _ => None,
    }
}

/// Whether a value has no parts to look at: it is free JSON, or an input that was sent several times.
fn is_free(reading: &Reading<'_>, value: &Value) -> bool {
    let is_single = |item: &Value| !item.is_array() && !item.is_object();
    matches!(reading.shape.kind, Kind::Any)
        || (reading.shape.is_single()
            && value.as_array().is_some_and(|items| items.iter().all(is_single)))
}

fn may_be(variant: &Variant, value: &Value) -> bool {
    let name = variant.tagging.tag().and_then(|tag| value[tag].as_str());
    name.is_none_or(|name| variant.answers_to(name))
}
