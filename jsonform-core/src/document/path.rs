//! The location of a node. Its JSON Pointer is built only when an error needs it.

use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};

use super::{Content, Document, Id, Json, Marks};
use crate::error::pointer::push;

/// The location of a node, as a linked list on the call stack: each step refers to its parent's
/// path.
#[derive(Clone, Copy)]
pub(crate) enum Path<'a> {
    Root,
    /// A child node, named by its key.
    Member(&'a Path<'a>, Id),
    /// A member named by a string, for when there is no node to name it, as for a missing field.
    Name(&'a Path<'a>, &'a str),
    /// An item of a list.
    Index(&'a Path<'a>, usize),
}

impl Document<'_> {
    /// Builds the JSON Pointer for `path`. A flattened field adds no segment.
    pub fn pointer(&self, path: &Path<'_>) -> String {
        let mut pointer = String::with_capacity(32);
        self.push_pointer(path, &mut pointer);
        pointer
    }

    /// Whether a path leads to the root, or to a flattened field of the root.
    pub fn pointer_is_empty(&self, path: &Path<'_>) -> bool {
        match *path {
            Path::Root => true,
            Path::Member(parent, member) => {
                self.is(member, Marks::FLATTENED) && self.pointer_is_empty(parent)
            }
            _ => false,
        }
    }

    fn push_pointer(&self, path: &Path<'_>, pointer: &mut String) {
        let mut digits = itoa::Buffer::new();
        let (parent, segment) = match *path {
            Path::Root => return,
            Path::Member(parent, member) if self.is(member, Marks::FLATTENED) => {
                return self.push_pointer(parent, pointer);
            }
            Path::Member(parent, member) => (parent, self.key(member)),
            Path::Name(parent, name) => (parent, name),
            Path::Index(parent, index) => (parent, digits.format(index)),
        };
        self.push_pointer(parent, pointer);
        push(pointer, segment);
    }

    /// Searches the node `id` and its descendants for `target`, and returns its JSON Pointer.
    /// `path` is the path of `id`.
    pub fn find_pointer(&self, id: Id, path: &Path<'_>, target: Id) -> Option<String> {
        if self.is_or_wraps(id, target) {
            return Some(self.pointer(path));
        }
        self.children(id).enumerate().find_map(|(index, child)| {
            self.find_pointer(child, &self.step(id, path, index, child), target)
        })
    }

    /// Whether `target` is `id`, or the value inside an enum's or a map entry's node.
    fn is_or_wraps(&self, id: Id, target: Id) -> bool {
        id == target
            || match self.node(id).content {
                Content::Variant(inner, _) | Content::Keyed(inner, _) => {
                    self.is_or_wraps(inner, target)
                }
                _ => false,
            }
    }

    /// The path of `child`, which is at `index` in the list or object `parent`. `path` is the path
    /// of `parent`.
    pub fn step<'p>(&self, parent: Id, path: &'p Path<'p>, index: usize, child: Id) -> Path<'p> {
        match self.get(parent) {
            Json::Object => Path::Member(path, child),
            _ => self.item_step(path, index, child),
        }
    }

    /// The path of a list's item. An item that was posted under a number, as in `lines[7]`, has
    /// that number as its key, and the path uses it in place of `index`.
    #[inline]
    pub fn item_step<'p>(&self, path: &'p Path<'p>, index: usize, item: Id) -> Path<'p> {
        if self.node(item).key.len == 0 {
            Path::Index(path, index)
        } else {
            Path::Member(path, item)
        }
    }
}

/// Hashes the pointer of a path without building its text, which would copy a long key again for
/// each value below that key. The hash is keyed, so a client cannot make two pointers collide.
#[derive(Default)]
pub(crate) struct PathHasher {
    keys: RandomState,
    /// The cached hash of each long key.
    long_keys: RefCell<HashMap<Id, u64>>,
}

impl PathHasher {
    /// The length from which a key's hash is cached. A shorter key is quicker to hash again.
    const LONG_KEY: usize = 64;

    pub fn hash(&self, document: &Document<'_>, path: &Path<'_>) -> u64 {
        let hash_text = |text: &str| self.keys.hash_one(text);
        let (parent, segment) = match *path {
            Path::Root => return 0,
            Path::Member(parent, member) if document.is(member, Marks::FLATTENED) => {
                return self.hash(document, parent);
            }
            Path::Member(parent, member) if document.key(member).len() >= Self::LONG_KEY => {
                let mut known = self.long_keys.borrow_mut();
                (parent, *known.entry(member).or_insert_with(|| hash_text(document.key(member))))
            }
            Path::Member(parent, member) => (parent, hash_text(document.key(member))),
            Path::Name(parent, name) => (parent, hash_text(name)),
            Path::Index(parent, index) => (parent, hash_text(itoa::Buffer::new().format(index))),
        };
        self.keys.hash_one((self.hash(document, parent), segment))
    }
}
