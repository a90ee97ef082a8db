//! Where a node is. The pointer's text is built only when an error needs it.

use std::fmt::Write;

use super::{Document, Id, Json};
use crate::pointer::join;

/// A list on the call stack that runs back to the root.
#[derive(Clone, Copy)]
pub(crate) enum Path<'a> {
    Root,
    Member(&'a Path<'a>, Id),
    /// A member that is absent.
    Name(&'a Path<'a>, &'a str),
    Index(&'a Path<'a>, usize),
}

impl Document<'_> {
    pub fn pointer(&self, path: &Path<'_>) -> String {
        match *path {
            Path::Root => String::with_capacity(32),
            Path::Member(parent, member) => join(self.pointer(parent), self.key(member)),
            Path::Name(parent, name) => join(self.pointer(parent), name),
            Path::Index(parent, index) => {
                let mut pointer = self.pointer(parent);
                _ = write!(pointer, "/{index}");
                pointer
            }
        }
    }

    /// Searches for `target` below `id`, which is at `path`.
    pub fn find_pointer(&self, id: Id, path: &Path<'_>, target: Id) -> Option<String> {
        if id == target {
            return Some(self.pointer(path));
        }
        self.children(id).enumerate().find_map(|(index, child)| {
            self.find_pointer(child, &self.step(id, path, index, child), target)
        })
    }

    /// The path of a list's or an object's child.
    pub fn step<'p>(&self, parent: Id, path: &'p Path<'p>, index: usize, child: Id) -> Path<'p> {
        match self.get(parent) {
            Json::Object => Path::Member(path, child),
            _ => self.item_step(path, index, child),
        }
    }

    /// An item has a key if it was posted under a number of the client's choosing.
    #[inline]
    pub fn item_step<'p>(&self, path: &'p Path<'p>, index: usize, item: Id) -> Path<'p> {
        if self.node(item).key.len == 0 {
            Path::Index(path, index)
        } else {
            Path::Member(path, item)
        }
    }
}
