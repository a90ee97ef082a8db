//! How a merged value differs from the stored one.

use std::collections::HashMap;

use crate::document::Id;

pub(crate) enum Change<'m> {
    Unchanged,
    Replaced,
    /// A new value that only has the place of a stored one, such as a section that was removed
    /// and added again. Not even its skipped fields are carried over.
    Added,
    Fields(Vec<Field<'m>>),
    /// One for each item of a list or a tuple.
    Rows(Vec<Row<'m>>),
    /// For each stored key of a map that is still there.
    Entries(HashMap<String, Change<'m>>),
}

pub(crate) struct Field<'m> {
    pub name: &'m str,
    pub is_flattened: bool,
    pub change: Change<'m>,
}

pub(crate) struct Row<'m> {
    pub id: Id,
    /// The index of the stored row that it is.
    pub stored: Option<usize>,
    pub change: Change<'m>,
}

impl Change<'_> {
    pub fn is_none(&self) -> bool {
        matches!(self, Self::Unchanged)
    }
}
