//! Where a node is. The pointer's text is built only when an error needs it.

use super::{Document, Id, Json, Marks};
use crate::pointer::push;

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
        let mut pointer = String::with_capacity(32);
        self.push_pointer(path, &mut pointer);
        pointer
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

    /// Searches for `target` below `id`, which is at `path`.
    pub fn find_pointer(&self, id: Id, path: &Path<'_>, target: Id) -> Option<String> {
        if id == target {
            return Some(self.pointer(path));
        }
        self.members(id).enumerate().find_map(|(index, child)| {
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
