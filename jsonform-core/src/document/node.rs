//! One value of a document. Its parts are packed, so that it takes 24 bytes.

use std::ops::BitOr;

use crate::document::number::Number;

#[derive(Clone, Copy)]
pub(crate) struct Node {
    pub key: Span,
    pub next: Id,
    pub content: Content,
    pub marks: Marks,
    pub label: Label,
}

const _: () = assert!(size_of::<Node>() == 24);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(Rust, packed)]
pub(crate) struct Id(u32);

impl Id {
    pub const ROOT: Self = Self(0);
    /// The root is nobody's child or sibling, so it can stand for the end of a list.
    pub const END: Self = Self::ROOT;

    #[inline]
    pub fn at(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub(super) fn plus(self, offset: u32) -> Self {
        Self(self.0 + offset)
    }

    #[inline]
    pub(super) fn unless_end(self) -> Option<Self> {
        (self != Self::END).then_some(self)
    }
}

#[derive(Clone, Copy, Default)]
#[repr(Rust, packed)]
pub(crate) struct Span {
    pub start: u32,
    pub len: u32,
}

#[derive(Clone, Copy)]
#[repr(Rust, packed)]
pub(crate) struct Bits(pub u64);

impl Bits {
    #[inline]
    pub fn get(self) -> u64 {
        self.0
    }
}

#[derive(Clone, Copy)]
#[repr(Rust, packed)]
pub(crate) struct Index(u32);

impl Index {
    pub(super) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub(super) fn get(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy)]
#[repr(Rust, packed)]
pub(crate) struct Children {
    pub first: Id,
    pub len: u32,
}

#[derive(Clone, Copy)]
pub(crate) enum Content {
    Null,
    Bool(bool),
    Unsigned(Bits),
    Signed(Bits),
    Float(Bits),
    /// The index of a number that 64 bits do not hold exactly.
    Long(Index),
    Text(Span),
    /// The index of a file.
    Upload(Index),
    List(Children),
    Object(Children),
    Opaque,
    /// An enum's value, with the index of its variant.
    Variant(Id, Index),
    /// A map entry's value, and its key as a value of the key's type.
    Keyed(Id, Id),
    /// The first of three nodes: a value as the form has it, as serde reads it, and in a spelling
    /// that all equal values share.
    Spelt(Id),
}

impl Content {
    #[inline]
    pub fn container(is_object: bool, first: Id, len: u32) -> Self {
        let children = Children { first, len };
        if is_object { Self::Object(children) } else { Self::List(children) }
    }

    #[inline]
    pub(super) fn is_wrapper(self) -> bool {
        matches!(self, Self::Variant(..) | Self::Keyed(..) | Self::Spelt(_))
    }
}

/// What a child is to its parent: mostly the index of its field.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Label(u16);

impl Label {
    /// An entry of a map, an item of a list, or a member that has not been looked at.
    pub const NONE: Self = Self(u16::MAX);
    /// An item whose place among its siblings means nothing.
    pub const IN_SET: Self = Self(u16::MAX - 1);
    /// Its key is that of no field.
    pub const UNKNOWN: Self = Self(u16::MAX - 2);
    /// Its key is nearly that of an absent field.
    pub const MISSPELT: Self = Self(u16::MAX - 3);
    /// An earlier member is for the same field.
    pub const REPEATED: Self = Self(u16::MAX - 4);
    /// An input that the form has added for its own use.
    pub const CONTROL: Self = Self(u16::MAX - 5);

    pub const MOST_FIELDS: usize = Self::CONTROL.0 as usize;

    #[inline]
    pub fn of_field(index: usize) -> Self {
        Self(index as u16)
    }

    #[inline]
    pub fn field(self) -> Option<usize> {
        (self < Self::CONTROL).then_some(self.0.into())
    }
}

/// What the stages tell each other about a node.
#[derive(Clone, Copy, Default)]
pub(crate) struct Marks(u8);

impl Marks {
    pub const NONE: Self = Self(0);
    /// It needs no normalizing, and nor does anything in it.
    pub const NORMAL: Self = Self(1);
    /// A flattened field: its members stand among its parent's.
    pub const FLATTENED: Self = Self(1 << 1);
    /// serde does not get it. One that is not `SETTLED` shows the default that serde will supply.
    pub const LEFT_OUT: Self = Self(1 << 2);
    /// An object with a member that is `FLATTENED` or `LEFT_OUT`.
    pub const INDIRECT: Self = Self(1 << 3);
    /// It is not up for judgement: the check passes over it whole.
    pub const SETTLED: Self = Self(1 << 4);
    /// It is `SETTLED`, and nobody could fill it in, so no other field can require it.
    pub const LOCKED: Self = Self(1 << 5);
    /// Parts of its Rust value are put in after serde has read it, so its own checks must wait.
    pub const UNFINISHED: Self = Self(1 << 6);
    /// The document has a fault for it.
    pub const FAULTY: Self = Self(1 << 7);

    #[inline]
    pub fn has_any(self, marks: Self) -> bool {
        self.0 & marks.0 != 0
    }

    #[inline]
    pub fn only(self, marks: Self) -> Self {
        Self(self.0 & marks.0)
    }

    #[inline]
    pub fn without(self, marks: Self) -> Self {
        Self(self.0 & !marks.0)
    }
}

impl BitOr for Marks {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// What is true of only a few nodes, and so is kept beside them rather than in their [`Marks`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Note {
    /// It is a stored value that the client was not shown, so no verdict may depend on it.
    Withheld,
    /// The person at a drawn page has added it, or has changed its key. It gets nothing from a
    /// stored value that had its place or its new key.
    Added,
}

/// An integer past 64 bits, or a float with the digits that it was read from.
#[derive(Clone, Copy)]
pub(super) struct LongNumber {
    pub value: Number,
    /// Empty if there are none.
    pub digits: Span,
}
