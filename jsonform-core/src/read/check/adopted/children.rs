//! Looks up list items and map entries through an index. Every child may have an error, so walking
//! the siblings for each error would take quadratic time.

use std::collections::{BTreeSet, HashMap};

use crate::document::{Document, Id};

/// An index of the children of each list and map that an error path has entered so far.
#[derive(Default)]
pub(super) struct ChildIndex {
    lists: HashMap<Id, Vec<Id>>,
    maps: HashMap<Id, MapIndex>,
}

#[derive(Default)]
struct MapIndex {
    entries: HashMap<String, Id>,
    key_lengths: BTreeSet<usize>,
}

impl ChildIndex {
    pub fn item(&mut self, document: &Document<'_>, list: Id, index: usize) -> Option<Id> {
        let items = self.lists.entry(list).or_insert_with(|| document.children(list).collect());
        items.get(index).copied()
    }

    /// The entries whose key is a prefix of `path`.
    pub fn entries_that_start(&mut self, document: &Document<'_>, map: Id, path: &str) -> Vec<Id> {
        let index = self.maps.entry(map).or_insert_with(|| {
            let mut index = MapIndex::default();
            for entry in document.children(map) {
                index.key_lengths.insert(document.key(entry).len());
                index.entries.insert(document.key(entry).to_owned(), entry);
            }
            index
        });
        let prefixes = index.key_lengths.range(..=path.len()).filter_map(|&end| path.get(..end));
        prefixes.filter_map(|key| index.entries.get(key).copied()).collect()
    }
}
