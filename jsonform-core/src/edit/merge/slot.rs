//! A field of a struct, with its nodes on both sides.

use crate::document::Id;
use crate::model::{Object, Property};

/// A field of an object that is being merged.
#[derive(Clone, Copy)]
pub(super) struct Slot<'m> {
    pub object: &'m Object,
    pub index: usize,
    pub sent: Option<Id>,
    pub stored: Option<Id>,
    /// The last member before it.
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
    /// It was hidden in the stored value.
    Revealed,
    Hidden,
    /// It was hidden in the stored value too.
    StillHidden,
    /// Only a stored value that the client was not shown could say. `was_hidden` if other
    /// conditions hid it in the stored value.
    Undecided {
        was_hidden: bool,
    },
}

impl Visibility {
    pub fn is_hidden(self) -> bool {
        matches!(self, Self::Hidden | Self::StillHidden)
    }
}
