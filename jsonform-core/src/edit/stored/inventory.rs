//! What a value holds under each shape of its model, whichever row that is in.

use std::collections::HashMap;
use std::ptr;

use crate::document::{Document, Hasher, Id};
use crate::model::{Model, Shape};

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
    pub fn value(shape: &Shape, hash: u64) -> Self {
        Self { shape: ptr::from_ref(shape).addr(), fact: Fact::Hash(hash) }
    }

    /// A set or a map with this many items.
    pub fn length(shape: &Shape, len: usize) -> Self {
        Self { shape: ptr::from_ref(shape).addr(), fact: Fact::Length(len) }
    }
}

/// How often each entry occurs.
pub(crate) struct Inventory(HashMap<InventoryEntry, usize>);

impl Inventory {
    /// The entries of a normalized document, for the shapes whose address is `wanted`.
    pub fn of(
        model: &Model,
        document: &Document<'_>,
        hasher: &Hasher,
        wanted: &dyn Fn(usize) -> bool,
    ) -> Self {
        let (mut counts, mut open) = (HashMap::new(), vec![(&model.root, Id::ROOT)]);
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

    /// Takes out one occurrence, if there is one left.
    pub fn take(&mut self, entry: InventoryEntry) -> bool {
        self.0.get_mut(&entry).filter(|count| **count > 0).map(|count| *count -= 1).is_some()
    }
}
