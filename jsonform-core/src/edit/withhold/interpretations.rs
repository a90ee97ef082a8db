//! Filters form data by what the model says about each value.
//!
//! Unfinished data may lack the tag that names a variant. Each value is therefore visited once,
//! with all the shapes that it could have: trying the variants in turn would take exponential time.

use std::ptr;

use serde_json::Value;

use crate::model::{Access, Kind, Model, Object, Property, Shape, Variant, is_control};

/// One shape that a value could have, with the field that it would then belong to.
#[derive(Clone, Copy)]
pub(super) struct Interpretation<'m> {
    pub shape: &'m Shape,
    /// The field that has the value, or the flattened map that has it as an entry.
    pub field: Option<&'m Property>,
    /// Whether the value is inside a flattened enum that is removed or write-only.
    is_inside_withheld: bool,
    /// Whether the shape belongs to a variant other than the one that the tag names.
    is_stale: bool,
}

/// A callback that says whether a value stays, and may change it. For a value that the model does
/// not know, the slice is empty.
type Keep<'k> = dyn Fn(&[Interpretation<'_>], &mut Value) -> bool + 'k;

impl<'m> Interpretation<'m> {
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

/// Removes each value that `keep` refuses. The root and the items of a tuple cannot be removed, so
/// they become `null`.
pub(super) fn retain(model: &Model, shape: &Shape, value: &mut Value, keep: &Keep<'_>) {
    if !model.stays(&[Interpretation::of(shape, None)], value, keep) {
        *value = Value::Null;
    }
}

impl Model {
    /// Filters the children of a value, then asks `keep` whether the value itself stays.
    fn stays(
        &self,
        interpretations: &[Interpretation<'_>],
        value: &mut Value,
        keep: &Keep<'_>,
    ) -> bool {
        let mut all = Vec::new();
        interpretations
            .iter()
            .for_each(|&interpretation| self.expand(interpretation, value, &mut all));
        match value {
            _ if all.is_empty() || all.iter().all(|it| is_free(it, value)) => {}
            Value::Array(items) => {
                let mut index = 0;
                let is_tuple =
                    all.iter().any(|it| matches!(self.kind_of(it.shape), Kind::Tuple(_)));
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
        keep(interpretations, value)
    }

    /// Adds an interpretation to `all`, and one for each of its variants and flattened enums.
    fn expand<'m>(
        &'m self,
        interpretation: Interpretation<'m>,
        value: &Value,
        all: &mut Vec<Interpretation<'m>>,
    ) {
        let kind = self.kind_of(interpretation.shape);
        if all.iter().any(|it| {
            ptr::eq(self.kind_of(it.shape), kind) && it.is_stale == interpretation.is_stale
        }) {
            return;
        }
        all.push(interpretation);
        match kind {
            Kind::Union(union) => {
                for variant in &union.variants {
                    let is_stale = interpretation.is_stale || !may_be(variant, value);
                    self.expand(
                        Interpretation { shape: &variant.shape, is_stale, ..interpretation },
                        value,
                        all,
                    );
                }
            }
            Kind::Object(object) => {
                for field in object.properties.iter().filter(|it| it.is_flattened_union()) {
                    let is_inside_withheld = interpretation.is_inside_withheld
                        || Interpretation::of(&field.shape, Some(field)).is_withheld();
                    self.expand(
                        Interpretation {
                            shape: &field.shape,
                            is_inside_withheld,
                            ..interpretation
                        },
                        value,
                        all,
                    );
                }
            }
            _ => {}
        }
    }

    /// Interprets the item at `index` of a list, given one interpretation of the list.
    fn item<'m>(&'m self, parent: &Interpretation<'m>, index: usize) -> Option<Interpretation<'m>> {
        match self.kind_of(parent.shape) {
            Kind::List { item, .. } => Some(Interpretation::of(item, None)),
            Kind::Tuple(items) => Some(Interpretation::of(items.get(index)?, None)),
            Kind::Any => Some(*parent),
            _ => None,
        }
    }

    /// Interprets the member `key` of an object, given one interpretation of the object.
    fn member<'m>(&'m self, parent: &Interpretation<'m>, key: &str) -> Option<Interpretation<'m>> {
        let interpretation = match self.kind_of(parent.shape) {
            Kind::Map { value, .. } => Interpretation::of(value, None),
            Kind::Object(object) => member_of(object, key)?,
            Kind::Any => *parent,
            _ => return None,
        };
        Some(Interpretation { is_inside_withheld: parent.is_inside_withheld, ..interpretation })
    }
}

/// The interpretations of a child, given those of its parent. Variants that the tag does not name
/// are used only if the named variant does not know the child.
fn inside<'m>(
    parents: &[Interpretation<'m>],
    child: &dyn Fn(&Interpretation<'m>) -> Option<Interpretation<'m>>,
) -> Vec<Interpretation<'m>> {
    let among = |is_stale| {
        parents.iter().filter(|it| it.is_stale == is_stale).filter_map(child).collect::<Vec<_>>()
    };
    Some(among(false)).filter(|found| !found.is_empty()).unwrap_or_else(|| among(true))
}

/// Interprets a struct's member. A misspelt key of a withheld field counts as that field, so that
/// its value is withheld too.
fn member_of<'m>(object: &'m Object, key: &str) -> Option<Interpretation<'m>> {
    let named = object.position(key).map(|index| &object.properties[index]);
    let misspelt =
        || object.properties.iter().find(|it| !it.flattened && it.claims(key) && it.is_withheld());
    let field = named.or_else(misspelt).or_else(|| object.flattened_owner(key))?;
    match &field.shape.kind {
        _ if !field.flattened => Some(Interpretation::of(&field.shape, Some(field))),
        Kind::Map { value, .. } => Some(Interpretation::of(value, Some(field))),
        _ => None,
    }
}

/// Whether a value's children need no filtering: it is free JSON, or a list of scalars from an
/// input that was sent several times.
fn is_free(interpretation: &Interpretation<'_>, value: &Value) -> bool {
    let is_single = |item: &Value| !item.is_array() && !item.is_object();
    matches!(interpretation.shape.kind, Kind::Any)
        || (interpretation.shape.is_single()
            && value.as_array().is_some_and(|items| items.iter().all(is_single)))
}

/// Whether a value could be this variant: it has no tag, or its tag names the variant.
fn may_be(variant: &Variant, value: &Value) -> bool {
    let name = variant.tagging.tag().and_then(|tag| value[tag].as_str());
    name.is_none_or(|name| variant.answers_to(name))
}
