//! Estimates the memory that a parsed body is about to take.
//!
//! A body's size says little about that. The three bytes of `{},` make a whole struct with all its
//! defaults, and the seven of `{"":0},` make a map with room for eleven entries.

use std::collections::HashMap;
use std::ptr;

use crate::document::{Document, Id, Json, Node};
use crate::error::{Error, problem};
use crate::model::{Kind, Model, Shape};

/// With fewer nodes than this, no form comes near the limit.
const FEW_NODES: usize = 1 << 14;

const NODE: usize = size_of::<Node>();
/// A `String`, a `Vec` or a map, without what it points to.
const HANDLE: usize = 24;
/// The least that an allocation takes.
const ALLOCATION: usize = 32;
const JSON_VALUE: usize = size_of::<serde_json::Value>();
/// A `BTreeMap` allocates this many entries at a time.
const FIRST_ENTRIES: usize = 11;
/// validator and garde may make an error for each value.
const LIBRARY_ERROR: usize = 512;

/// Refuses a document whose values would take more than `memory` bytes as the form's type, or as a
/// `serde_json::Value` if there is no `shape`.
#[inline]
pub(super) fn limit_memory(
    model: &Model,
    shape: Option<&Shape>,
    document: &Document<'_>,
    memory: usize,
) -> Result<(), Error> {
    if document.nodes.len() < FEW_NODES {
        return Ok(());
    }
    let mut scale = MemoryEstimator { model, document, inline_sizes: HashMap::new() };
    match scale.allocated(shape, Id::ROOT, false) > memory {
        true => Err(problem::TOO_MANY_VALUES.error()),
        false => Ok(()),
    }
}

struct MemoryEstimator<'s> {
    model: &'s Model,
    document: &'s Document<'s>,
    /// By the address of each shape.
    inline_sizes: HashMap<usize, usize>,
}

impl<'s> MemoryEstimator<'s> {
    /// The bytes that a value takes on the heap. A value without a shape is free JSON.
    fn allocated(&mut self, shape: Option<&'s Shape>, id: Id, has_library: bool) -> usize {
        let (document, len) = (self.document, self.document.len(id));
        let has_library = has_library || shape.is_some_and(Shape::has_adopted_check);
        let kind = shape.map(|shape| self.model.kind_of(shape));
        if let (Some(Kind::Union(_)), Some(shape)) = (kind, shape) {
            let variant = self.model.parts(shape, document, id).pop().map(|it| it.shape);
            return self.inline(variant) + self.allocated(variant, id, has_library);
        }
        let own = match (kind, document.get(id)) {
            (_, Json::Text(_)) => ALLOCATION,
            (_, Json::List(_) | Json::Object) if len == 0 && kind.is_none() => 0,
            (Some(Kind::Object(_) | Kind::Tuple(_)), Json::List(_) | Json::Object) => {
                let is_boxed = shape.is_some_and(|it| matches!(it.kind, Kind::Reference(_)));
                if is_boxed { kind.map_or(0, |kind| self.inline_of_kind(kind)) } else { 0 }
            }
            // `check_postconditions` writes the finished value as a document again, to count the items.
            (_, Json::List(1..)) if shape.is_some_and(Shape::may_merge_items) => {
                ALLOCATION + 3 * len * self.inline(item_of(kind))
            }
            (_, Json::List(1..)) => ALLOCATION + len * self.inline(item_of(kind)),
            (_, Json::Object) if len > 0 => {
                let entries = FIRST_ENTRIES.max(2 * len);
                len * ALLOCATION + entries * (HANDLE + self.inline(item_of(kind)) - NODE)
            }
            _ => 0,
        };
        let mut total = own + if has_library { LIBRARY_ERROR } else { 0 };
        for (index, child) in document.children(id).enumerate() {
            let child_shape = match kind {
                Some(Kind::Tuple(items)) => items.get(index),
                Some(Kind::Object(object)) => {
                    let field = document.label(child).field();
                    let field = field.or_else(|| object.position(document.key(child)));
                    field.map(|field| &object.properties[field].shape)
                }
                _ => item_of(kind),
            };
            if child_shape.is_none() && matches!(kind, Some(Kind::Object(_))) {
                // serde buffers it if the struct has a flattened field.
                total += NODE + 2 * JSON_VALUE;
            }
            total = total.saturating_add(self.allocated(child_shape, child, has_library));
        }
        total
    }

    /// The bytes that a value takes in its parent, with the nodes for all its fields.
    fn inline(&mut self, shape: Option<&Shape>) -> usize {
        let Some(shape) = shape else { return NODE + JSON_VALUE };
        let address = ptr::from_ref(shape).addr();
        if let Some(&known) = self.inline_sizes.get(&address) {
            return known;
        }
        // A date or an address also has a node for each of its spellings.
        let spellings = if shape.codec.is_some() { 6 * NODE } else { 0 };
        // An array's items are a part of it, even of one that is `None`.
        let items = shape.fixed_len().map_or(0, |len| {
            len.saturating_mul(self.inline(item_of(Some(&shape.kind))).saturating_sub(NODE))
        });
        let by_model = spellings + items + self.inline_of_kind(&shape.kind);
        let size = by_model.max(NODE + shape.facts.size);
        *self.inline_sizes.entry(address).or_insert(size)
    }

    fn inline_of_kind(&mut self, kind: &Kind) -> usize {
        let mut size_of = |shape| self.inline(Some(shape));
        NODE + match kind {
            Kind::Null | Kind::Boolean | Kind::Integer | Kind::Number | Kind::Tag { .. } => 8,
            Kind::Any => JSON_VALUE,
            Kind::Object(object) => object.properties.iter().map(|it| size_of(&it.shape)).sum(),
            Kind::Tuple(items) => items.iter().map(size_of).sum(),
            Kind::Union(union) => {
                union.variants.iter().map(|it| size_of(&it.shape)).max().unwrap_or(0)
            }
            _ => HANDLE,
        }
    }
}

fn item_of(kind: Option<&Kind>) -> Option<&Shape> {
    match kind? {
        Kind::List { item, .. } | Kind::Map { value: item, .. } => Some(item),
        _ => None,
    }
}
