//! The keys of a struct, laid out for a parser that guesses which one comes next.

use std::collections::BinaryHeap;

use super::Property;

/// A key is compared in one step if it fits into this many bytes, with its closing quote and colon.
const WIDTH: usize = size_of::<u128>();

/// A field's key, prepared so that the JSON parser can compare it with the input as one integer.
#[derive(Clone)]
pub(crate) struct Key {
    /// The first `WIDTH` bytes of `key":`. `mask` selects the bytes that are in use.
    start: u128,
    mask: u128,
    pub len: usize,
    /// The index of the next field in alphabetical order, for clients that sort their keys. The
    /// last key has the number of fields here.
    pub next_sorted: usize,
}

/// The key of each field, and the index of the field whose key sorts first.
pub(super) fn keys_of(fields: &[Property]) -> (Vec<Key>, usize) {
    let mut keys: Vec<_> = fields.iter().map(|it| Key::new(&it.name, fields.len())).collect();
    // This runs once for each struct, and a heap takes far less code than a slice's `sort`.
    let names: BinaryHeap<_> = fields.iter().map(|field| &field.name).zip(0..).collect();
    let sorted = names.into_sorted_vec();
    for (&(_, index), &(_, next)) in sorted.iter().zip(sorted.iter().skip(1)) {
        keys[index].next_sorted = next;
    }
    (keys, sorted.first().map_or(0, |&(_, index)| index))
}

impl Key {
    fn new(name: &str, next_sorted: usize) -> Self {
        let (mut start, mut mask) = ([0; WIDTH], [0; WIDTH]);
        for (at, byte) in name.bytes().chain(*b"\":").take(WIDTH).enumerate() {
            (start[at], mask[at]) = (byte, u8::MAX);
        }
        Self {
            start: u128::from_le_bytes(start),
            mask: u128::from_le_bytes(mask),
            len: name.len(),
            next_sorted,
        }
    }

    /// Whether `bytes` start with this key and `":`. Always false if fewer than `WIDTH` bytes are
    /// left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn starts(&self, bytes: &[u8], field: &Property) -> bool {
        let is_whole = || {
            bytes.strip_prefix(field.name.as_bytes()).is_some_and(|rest| rest.starts_with(b"\":"))
        };
        bytes.first_chunk().is_some_and(|it| u128::from_le_bytes(*it) & self.mask == self.start)
            && (self.len + 2 <= WIDTH || is_whole())
    }
}
