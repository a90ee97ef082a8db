//! The nodes of a document. Their parts are packed, so that a node takes 24 bytes.

use std::ops::BitOr;

use crate::document::number::Number;

/// One JSON value in a document.
#[derive(Clone, Copy)]
pub(crate) struct Node {
    /// The node's key in its parent object. Usually empty for a list's item.
    pub key: Span,
    /// The next sibling, or [`Id::END`].
    pub next: Id,
    pub content: Content,
    pub marks: Marks,
    pub label: Label,
}

const _: () = assert!(size_of::<Node>() == 24);

/// The index of a node in its document.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(Rust, packed)]
pub(crate) struct Id(u32);

impl Id {
    pub const ROOT: Self = Self(0);
    /// Marks the end of a list of siblings. The root is never a child or a sibling, so its id is
    /// free for this.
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

    /// `None` for [`Id::END`], and otherwise this id.
    #[inline]
    pub(super) fn unless_end(self) -> Option<Self> {
        (self != Self::END).then_some(self)
    }
}

/// The byte range of a string in a document's text.
#[derive(Clone, Copy, Default)]
#[repr(Rust, packed)]
pub(crate) struct Span {
    pub start: u32,
    pub len: u32,
}

/// The 64 bits of a number, without the alignment that would make a node larger.
#[derive(Clone, Copy)]
#[repr(Rust, packed)]
pub(crate) struct Bits(pub u64);

impl Bits {
    #[inline]
    pub fn get(self) -> u64 {
        self.0
    }
}

/// An index into a document's long numbers or uploads, or into an enum's variants.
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

/// The children of a list or an object: the head of their linked list, and their number.
#[derive(Clone, Copy)]
#[repr(Rust, packed)]
pub(crate) struct ChildList {
    pub first: Id,
    pub len: u32,
}

/// A node's value as it is stored. `Document::get` gives the simpler view, `Json`.
#[derive(Clone, Copy)]
pub(crate) enum Content {
    Null,
    Bool(bool),
    Unsigned(Bits),
    Signed(Bits),
    Float(Bits),
    /// A number that 64 bits do not hold exactly, as an index into the document's `long_numbers`.
    Long(Index),
    Text(Span),
    /// An uploaded file, as an index into the document's `uploads`.
    Upload(Index),
    List(ChildList),
    Object(ChildList),
    /// A Rust value whose JSON form is not known.
    Opaque,
    /// An enum: the node with its value, and the index of its variant.
    Variant(Id, Index),
    /// A map entry: the node with its value, and the node with its key as a value of the key's
    /// type, such as the number 7 for the key `"7"`.
    Keyed(Id, Id),
    /// A scalar with three spellings, in three consecutive nodes that start at this id: as the form
    /// shows it, as serde reads it, and in a canonical spelling that all equal values share (`1.5`
    /// for the decimal `1.50`).
    Spelt(Id),
}

impl Content {
    /// An object or a list with `len` children, starting at `first`.
    #[inline]
    pub fn container(is_object: bool, first: Id, len: u32) -> Self {
        let children = ChildList { first, len };
        if is_object { Self::Object(children) } else { Self::List(children) }
    }

    /// Whether the actual value is in another node.
    #[inline]
    pub(super) fn is_wrapper(self) -> bool {
        matches!(self, Self::Variant(..) | Self::Keyed(..) | Self::Spelt(_))
    }
}

/// A node's role in its parent: the index of its struct field, or one of the constants below.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Label(u16);

impl Label {
    /// An entry of a map, an item of a list, or a member that has not been matched to a field yet.
    pub const NONE: Self = Self(u16::MAX);
    /// An item of a set, whose position does not matter.
    pub const IN_SET: Self = Self(u16::MAX - 1);
    /// A member whose key matches no field.
    pub const UNKNOWN: Self = Self(u16::MAX - 2);
    /// A member whose key looks like a misspelling of a missing field.
    pub const MISSPELT: Self = Self(u16::MAX - 3);
    /// A member for a field that an earlier member has already given.
    pub const REPEATED: Self = Self(u16::MAX - 4);
    /// An input that the form has added for its own use.
    pub const CONTROL: Self = Self(u16::MAX - 5);

    /// The largest number of fields in a struct. Higher values are taken by the constants above.
    pub const MOST_FIELDS: usize = Self::CONTROL.0 as usize;

    #[inline]
    pub fn of_field(index: usize) -> Self {
        Self(index as u16)
    }

    /// The index of the field, or `None` if the label is one of the constants.
    #[inline]
    pub fn field(self) -> Option<usize> {
        (self < Self::CONTROL).then_some(self.0.into())
    }
}

/// Bit flags on a node, through which the reading stages pass on what they have found out.
#[derive(Clone, Copy, Default)]
pub(crate) struct Marks(u8);

impl Marks {
    pub const NONE: Self = Self(0);
    /// The node and all its descendants are in normal form, so normalizing can skip them.
    pub const NORMAL: Self = Self(1);
    /// The node is a flattened field: in JSON, its members are members of its parent.
    pub const FLATTENED: Self = Self(1 << 1);
    /// The node is hidden from serde. Unless it is also `SETTLED`, it holds the default that serde
    /// will supply.
    pub const LEFT_OUT: Self = Self(1 << 2);
    /// The node is an object with a member that is `FLATTENED` or `LEFT_OUT`.
    pub const INDIRECT: Self = Self(1 << 3);
    /// The check stage does not validate the node or its descendants.
    pub const SETTLED: Self = Self(1 << 4);
    /// The node is `SETTLED` and the person could not fill it in, so no other field can require it.
    pub const LOCKED: Self = Self(1 << 5);
    /// Parts of the node's Rust value are put in after deserializing, so its custom checks must
    /// wait until then.
    pub const UNFINISHED: Self = Self(1 << 6);
    /// An error is recorded for the node in the document's `faults`.
    pub const FAULTY: Self = Self(1 << 7);

    #[inline]
    pub fn has_any(self, marks: Self) -> bool {
        self.0 & marks.0 != 0
    }

    /// Keeps only the flags that are also in `marks`.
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

/// A rare flag on a node. Notes are kept in a set beside the nodes, as [`Marks`] has only 8 bits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Note {
    /// The node is a stored value that the client was not shown, such as a password. Whether the
    /// submission is valid must not depend on it.
    Withheld,
    /// Parts of the node may be stored values that the client was not shown. The note follows from
    /// the type and the submission alone, so it tells nothing of what is stored.
    PartlyWithheld,
    /// The person has added the node on an HTML page, or has changed its key. It inherits nothing
    /// from a stored value that had its position or its new key.
    Added,
    /// The node is the stored value that was in its place. Time has passed since it was saved, so
    /// `past` and `future` do not apply, and it may be a retired choice.
    Unchanged,
}

/// An integer past 64 bits, or a float with the digits that it was read from.
#[derive(Clone, Copy)]
pub(super) struct LongNumber {
    pub value: Number,
    /// The text that the number was parsed from. Empty if it was not kept.
    pub digits: Span,
}
