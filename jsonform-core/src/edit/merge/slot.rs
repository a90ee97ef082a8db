//! The state of one field during the merge: its submitted node, its stored node and its visibility.

use crate::document::Id;
use crate::model::{Object, Property};

/// A field of an object that is being merged.
#[derive(Clone, Copy)]
pub(super) struct Slot<'m> {
    pub object: &'m Object,
    pub index: usize,
    pub sent: Option<Id>,
    pub stored: Option<Id>,
    /// The member that precedes the field in the submission. A new node is inserted after that
    /// member.
    pub previous: Option<Id>,
    pub visibility: Visibility,
}

impl<'m> Slot<'m> {
    pub fn field(self) -> &'m Property {
        &self.object.properties[self.index]
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Visibility {
    #[default]
    Shown,
    /// The field is shown now, but was hidden in the stored value, or may have been.
    Revealed,
    Hidden,
    /// The field is hidden now, and was hidden in the stored value too.
    StillHidden,
    /// The visibility depends on a stored value that the client was not shown. `was_hidden` says
    /// whether other conditions hid the field in the stored value.
    Undecided {
        was_hidden: bool,
    },
}

impl Visibility {
    pub fn is_hidden(self) -> bool {
        matches!(self, Self::Hidden | Self::StillHidden)
    }
}
