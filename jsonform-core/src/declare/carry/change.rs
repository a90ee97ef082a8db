//! How a merged value differs from the stored one.

use std::collections::HashMap;

use crate::document::Id;

/// How a value differs from its stored counterpart. The merge stage builds this tree, and `carry`
/// follows it.
pub(crate) enum Change<'m> {
    /// The whole stored value is kept.
    Unchanged,
    /// Nothing of the stored value is kept.
    Replaced,
    /// A new value that only has the place of a stored one, such as a section that was removed
    /// and added again. Not even its skipped fields are carried over.
    Added,
    /// The changes to a struct's fields.
    Fields(Vec<FieldUpdate<'m>>),
    /// One change for each item of a list or a tuple.
    Rows(Vec<Row<'m>>),
    /// The change for each stored key that a map still has.
    Entries(HashMap<String, Change<'m>>),
}

/// The change to one field of a struct.
pub(crate) struct FieldUpdate<'m> {
    pub name: &'m str,
    pub is_flattened: bool,
    pub change: Change<'m>,
}

/// The change to one item of a list or a tuple.
pub(crate) struct Row<'m> {
    /// The item's node in the merged document.
    pub id: Id,
    /// The index of the stored item that this one corresponds to. `None` for a new item.
    pub stored: Option<usize>,
    pub change: Change<'m>,
}

impl Change<'_> {
    /// Whether the value is unchanged.
    pub fn is_none(&self) -> bool {
        matches!(self, Self::Unchanged)
    }
}
