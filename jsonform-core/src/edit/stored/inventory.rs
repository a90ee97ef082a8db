//! Counts the values that a document has for each shape of its model, regardless of their row.

use std::collections::HashMap;
use std::ptr;

use crate::document::{Document, Hasher, Id};
use crate::model::{Model, Shape};

/// A value or a length that occurs for one shape, such as "some row's `name` has this hash".
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct InventoryEntry {
    /// The shape's address.
    pub shape: usize,
    fact: Fact,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Fact {
    Hash(u64),
    Length(usize),
}

impl InventoryEntry {
    /// The entry for a value with this hash.
    pub fn value(shape: &Shape, hash: u64) -> Self {
        Self { shape: ptr::from_ref(shape).addr(), fact: Fact::Hash(hash) }
    }

    /// The entry for a set or a map with `len` items.
    pub fn length(shape: &Shape, len: usize) -> Self {
        Self { shape: ptr::from_ref(shape).addr(), fact: Fact::Length(len) }
    }
}

/// A multiset of a document's values and lengths: how often each `InventoryEntry` occurs.
pub(crate) struct Inventory(HashMap<InventoryEntry, usize>);

impl Inventory {
    /// The entries of a normalized document, for the shapes whose address is `wanted`.
    pub fn of(
        model: &Model,
        document: &Document<'_>,
        hasher: &Hasher,
        wanted: &dyn Fn(usize) -> bool,
    ) -> Self {
        let mut counts = HashMap::new();
        let mut open = vec![(&model.root, Id::ROOT)];
        while let Some((shape, id)) = open.pop() {
            let length = InventoryEntry::length(shape, document.len(id));
            if wanted(length.shape) {
                for entry in [length, InventoryEntry::value(shape, hasher.hash(document, id))] {
                    *counts.entry(entry).or_default() += 1;
                }
            }
            open.extend(model.parts(shape, document, id).iter().map(|part| (part.shape, part.id)));
        }
        Self(counts)
    }

    pub fn has(&self, entry: InventoryEntry) -> bool {
        self.0.contains_key(&entry)
    }

    /// Removes one occurrence of an entry, and returns whether there was one left.
    pub fn take(&mut self, entry: InventoryEntry) -> bool {
        self.0.get_mut(&entry).filter(|count| **count > 0).map(|count| *count -= 1).is_some()
    }
}
