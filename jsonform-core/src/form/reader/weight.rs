//! Estimates the memory that a parsed body is about to take.
//!
//! A body's size says little about that. The three bytes of `{},` make a whole struct with all its
//! defaults, and the seven of `{"":0},` make a map with room for eleven entries.

use std::collections::HashMap;
use std::ptr;

use serde_json::Value;

use crate::document::{Document, Id, Json, Node};
use crate::error::{Error, problem};
use crate::model::{Fallback, Holds, Kind, Model, Object, Property, Shape};

/// With fewer nodes than this, only a form with bulky types comes near the limit.
const FEW_NODES: usize = 1 << 14;
/// With fewer than this, no form does.
const VERY_FEW_NODES: usize = 1 << 8;

const NODE: usize = size_of::<Node>();
/// A `String`, a `Vec` or a map, without what it points to.
const HANDLE: usize = 24;
/// The least that an allocation takes.
const ALLOCATION: usize = 32;
const JSON_VALUE: usize = size_of::<Value>();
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
    let nodes = document.nodes.len();
    if nodes < VERY_FEW_NODES || (nodes < FEW_NODES && !model.holds(&model.root, Holds::BULK)) {
        return Ok(());
    }
    let (inline_sizes, default_sizes) = Default::default();
    let mut scale = MemoryEstimator { model, document, inline_sizes, default_sizes };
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
    /// By the address of each field.
    default_sizes: HashMap<usize, usize>,
}

impl<'s> MemoryEstimator<'s> {
    /// The bytes that a value takes on the heap. A value without a shape is free JSON.
    fn allocated(&mut self, shape: Option<&'s Shape>, id: Id, has_library: bool) -> usize {
        let (document, len) = (self.document, self.document.len(id));
        let has_library = has_library || shape.is_some_and(Shape::has_adopted_check);
        let kind = shape.map(|shape| self.model.kind_of(shape));
        if let (Some(Kind::Union(_)), Some(shape)) = (kind, shape) {
            let variant = self.model.parts(shape, document, id).pop().map(|it| it.shape);
            let own = self.inline(variant) + self.unseen(shape);
            return own + self.allocated(variant, id, has_library);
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
                ALLOCATION + 3 * len * self.item(shape)
            }
            (_, Json::List(1..)) => ALLOCATION + len * self.item(shape),
            (_, Json::Object) if len > 0 => {
                let entries = FIRST_ENTRIES.max(2 * len);
                len * ALLOCATION + entries * (HANDLE + self.item(shape) - NODE)
            }
            _ => 0,
        };
        let mut total = own + if has_library { LIBRARY_ERROR } else { 0 };
        if let Some(shape) = shape.filter(|_| !document.is_null(id)) {
            total += self.unseen(shape);
        }
        if let (Some(Kind::Object(object)), Json::Object) = (kind, document.get(id)) {
            return total.saturating_add(self.members(object, id, has_library));
        }
        for (index, child) in document.children(id).enumerate() {
            let child_shape = match kind {
                Some(Kind::Tuple(items)) => items.get(index),
                _ => item_of(kind),
            };
            total = total.saturating_add(self.allocated(child_shape, child, has_library));
        }
        total
    }

    /// The bytes that a struct's members take on the heap, and the defaults of its absent fields.
    fn members(&mut self, object: &'s Object, id: Id, has_library: bool) -> usize {
        let document = self.document;
        let mut of_defaults: usize = object.properties.iter().map(|it| self.default(it)).sum();
        let mut total = 0_usize;
        for member in document.children(id) {
            let index = document.label(member).field();
            let index = index.or_else(|| object.position(document.key(member)));
            let shape = match index.map(|index| &object.properties[index]) {
                Some(field) => {
                    if field.is_editable() {
                        of_defaults = of_defaults.saturating_sub(self.default(field));
                    }
                    Some(&field.shape)
                }
                None => {
                    // serde buffers the member if the struct has a flattened field.
                    total += NODE + 2 * JSON_VALUE;
                    let flattened = object.properties.iter().filter(|it| it.flattened);
                    total += flattened.map(|it| 2 * it.shape.facts.item_size).sum::<usize>();
                    None
                }
            };
            total = total.saturating_add(self.allocated(shape, member, has_library));
        }
        total.saturating_add(of_defaults)
    }

    /// The bytes that the items of a field's default take, which is 0 for most fields.
    fn default(&mut self, field: &Property) -> usize {
        fn count_items(value: &Value) -> usize {
            match value {
                Value::Array(items) => items.iter().map(|it| 1 + count_items(it)).sum(),
                Value::Object(members) => members.values().map(count_items).sum(),
                _ => 0,
            }
        }
        if field.shape.is_single() {
            return 0;
        }
        let size = || {
            // serde supplies its own default without nodes, unless a check has to see them.
            let has_nodes =
                field.fallback() != Fallback::Serde || self.model.holds(&field.shape, Holds::CHECK);
            let each = field.shape.facts.item_size.max(8) + if has_nodes { NODE } else { 0 };
            field.fallback_value().map_or(0, |default| each * count_items(&default))
        };
        *self.default_sizes.entry(ptr::from_ref(field).addr()).or_insert_with(size)
    }

    /// The bytes that one item takes in a list or a map of this shape.
    fn item(&mut self, collection: Option<&Shape>) -> usize {
        let by_model = self.inline(item_of(collection.map(|it| self.model.kind_of(it))));
        by_model.max(NODE + collection.map_or(0, |it| it.facts.item_size))
    }

    /// The bytes of a Rust value that its model does not show, such as those of skipped fields. They
    /// count apart from `item`, as the value may be in a `Box`.
    fn unseen(&mut self, shape: &Shape) -> usize {
        match shape.facts.size {
            size @ 256.. => size.saturating_sub(self.inline(Some(shape))),
            _ => 0,
        }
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
        let size = spellings + self.inline_of_kind(&shape.kind);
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
