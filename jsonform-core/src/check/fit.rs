//! Predicts whether serde can read a node as a shape, which is how it picks an untagged variant.
//!
//! serde retries nested untagged enums in exponential time. Here each answer is remembered, along
//! with the steps that serde would take, so that such input can be refused before serde sees it.

use std::collections::HashMap;
use std::ptr;

use super::Checker;
use super::union::named_variant;
use crate::description::Class;
use crate::document::{Id, Json};
use crate::model::{Access, Kind, Object, Property, Shape, Tagging, Union};
use crate::number::Repr;

const FREE_STEPS: usize = 1 << 16;
const STEPS_PER_NODE: usize = 512;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Pass {
    /// As serde would read what the client sent.
    AsSent,
    /// As the schema has it, but for the rules: what the check could edit into shape.
    Lenient,
    /// As serde will read what the check has left.
    Edited,
}

/// A union's address, a node and a pass.
type Question = (usize, Id, Pass);
/// The first variant that fits, and the steps to find it.
type Answer = (Option<usize>, usize);

#[derive(Default)]
pub(super) struct Fits {
    known: Option<HashMap<Question, Answer>>,
    /// The steps that serde will take over the edited nodes.
    steps: usize,
}

impl Checker<'_, '_> {
    pub(super) fn is_too_costly(&self) -> bool {
        self.fits.steps > FREE_STEPS + STEPS_PER_NODE.saturating_mul(self.document.node_count())
    }

    pub(super) fn first_fit(&mut self, union: &Union, id: Id, pass: Pass) -> Option<usize> {
        let key = (ptr::from_ref(union).addr(), id, pass);
        if let Some(&(first, steps)) = self.fits.known.as_ref().and_then(|known| known.get(&key)) {
            self.fits.steps = self.fits.steps.saturating_add(steps);
            return first;
        }
        let before = self.fits.steps;
        let named = named_variant(self.document, union, id);
        let first = union.variants.iter().enumerate().position(|(index, variant)| {
            (variant.tagging == Tagging::Untagged || named == Some(index))
                && self.fits(&variant.shape, id, pass)
        });
        if self.document.children(id).any(|child| self.document.first(child).is_some()) {
            self.fits.known.get_or_insert_default().insert(key, (first, self.fits.steps - before));
        }
        first
    }

    pub(super) fn fits(&mut self, shape: &Shape, id: Id, pass: Pass) -> bool {
        self.fits.steps = self.fits.steps.saturating_add(usize::from(pass == Pass::Edited));
        let (model, is_serde) = (self.model, pass != Pass::Lenient);
        match (model.kind_of(shape), self.document.get(id)) {
            (Kind::Any | Kind::Tag { .. }, _) | (_, Json::Opaque) | (Kind::Null, Json::Null) => {
                true
            }
            (_, Json::Null) if shape.facts.nullable => true,
            (Kind::Union(union), _) => {
                self.first_fit(union, id, pass).is_some()
                    || (is_serde && self.names_variant_oddly(shape, id))
            }
            (Kind::Object(object), Json::Object) => self.fits_object(object, id, pass),
            (Kind::Object(object), Json::List(len)) if is_serde && object.reads_lists => {
                let fields: Vec<_> = object
                    .properties
                    .iter()
                    .filter(|field| field.access != Access::Output)
                    .collect();
                fields
                    .get(len..)
                    .is_some_and(|absent| absent.iter().all(|field| field.serde_default.is_some()))
                    && self.all_fit(fields.iter().map(|field| &field.shape), id, pass)
            }
            (Kind::List { item, .. }, Json::List(_)) => {
                self.keeps_floor(shape, id) && self.all_fit(std::iter::repeat(&**item), id, pass)
            }
            (Kind::Tuple(items), Json::List(len)) => {
                len == items.len() && self.all_fit(items.iter(), id, pass)
            }
            (Kind::Map { key, value }, Json::Object) => {
                self.document.children(id).all(|entry| fits_key(key, self.document.key(entry)))
                    && self.all_fit(std::iter::repeat(&**value), id, pass)
            }
            (Kind::String, Json::Object | Json::List(_)) => match shape.codec {
                Some(codec) => codec.is_private && pass == Pass::Edited,
                None => {
                    is_serde
                        && shape.facts.class == Class::Enum
                        && self.names_variant_oddly(shape, id)
                }
            },
            (Kind::String, Json::Text(text)) if let Some(codec) = shape.codec => {
                (codec.read)(text).is_some()
            }
            (Kind::Integer, Json::Number(number)) if matches!(number.0, Repr::Float(_)) => {
                !is_serde && number.whole().is_some() && self.keeps_floor(shape, id)
            }
            (Kind::String, Json::Text(_))
            | (Kind::Integer | Kind::Number, Json::Number(_))
            | (Kind::Boolean, Json::Bool(_)) => {
                let mut readers = shape.layers.iter().filter_map(|layer| layer.read);
                self.keeps_floor(shape, id)
                    && readers.all(|read| read(self.document.source(id)).is_ok())
            }
            _ => false,
        }
    }

    /// Keeps the Rust type's own rules. A set is no such rule to serde, which swallows duplicates.
    pub(super) fn keeps_floor(&self, shape: &Shape, id: Id) -> bool {
        matches!(shape.kind, Kind::List { is_set: true, .. })
            || shape.floor.iter().all(|rule| rule.holds(self.document.get(id), self.document, id))
    }

    /// serde also reads `["Variant", ..]` as a tagged enum, and `{"Variant": null}` as a unit.
    fn names_variant_oddly(&self, shape: &Shape, id: Id) -> bool {
        let Some(first) = self.document.first(id) else { return false };
        shape.facts.variants.iter().any(|variant| match (variant.tagging, self.document.get(id)) {
            (Tagging::Internal(_) | Tagging::Adjacent(..), Json::List(_)) => {
                self.document.text(first).is_some_and(|name| variant.answers_to(name))
            }
            (Tagging::External, Json::Object) => {
                self.document.is_null(first)
                    && self.document.next(first).is_none()
                    && variant.answers_to(self.document.key(first))
            }
            _ => false,
        })
    }

    fn all_fit<'s>(
        &mut self,
        mut shapes: impl Iterator<Item = &'s Shape>,
        parent: Id,
        pass: Pass,
    ) -> bool {
        let mut next = self.document.first(parent);
        while let (Some(child), Some(shape)) = (next, shapes.next()) {
            if !self.fits(shape, child, pass) {
                return false;
            }
            next = self.document.next(child);
        }
        true
    }

    /// Goes through the members in the order that serde does, so that the steps are the same.
    fn fits_object(&mut self, object: &Object, id: Id, pass: Pass) -> bool {
        let is_lenient = pass == Pass::Lenient;
        let is_read = |field: &Property| match field.access {
            Access::Input => !is_lenient || field.when.is_empty(),
            access => !is_lenient && access != Access::Output,
        };
        let mut next = self.document.first(id);
        while let Some(member) = next {
            let key = self.document.key(member);
            let fits = match (
                object.position(key).map(|index| &object.properties[index]),
                object.flattened_owner(key),
            ) {
                (Some(field), _) => !is_read(field) || self.fits(&field.shape, member, pass),
                (
                    None,
                    Some(Property { shape: Shape { kind: Kind::Map { value, .. }, .. }, .. }),
                ) => self.fits(value, member, pass),
                (None, owner) => {
                    owner.is_some()
                        || !(if is_lenient { object.closed } else { object.serde_closed })
                }
            };
            if !fits {
                return false;
            }
            next = self.document.next(member);
        }
        object.properties.iter().all(|field| {
            let may_be_absent = if is_lenient {
                !field.is_required() || !field.when.is_empty()
            } else {
                field.serde_fills
            };
            may_be_absent
                || if field.flattened {
                    self.fits(&field.shape, id, pass)
                } else {
                    self.document
                        .children(id)
                        .any(|member| field.answers_to(self.document.key(member)))
                }
        })
    }
}

/// Once serde has buffered a map, it no longer reads numbers or bools from its keys.
fn fits_key(shape: &Shape, key: &str) -> bool {
    let is_named = shape.facts.variants.iter().any(|variant| variant.answers_to(key));
    matches!(shape.kind, Kind::String)
        && (shape.facts.class != Class::Enum || is_named)
        && shape.codec.is_none_or(|codec| (codec.read)(key).is_some())
}
