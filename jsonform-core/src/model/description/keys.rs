//! Finds clashes between the keys of flattened types, at compile time.

use super::{Attr, Description, Member, Tagging, each};

/// The keys that a type adds to its parent's object when it is flattened.
pub struct Keys {
    pub own: &'static Description,
    /// The keys of the type's flattened fields, and of the types whose JSON the type or one of its
    /// variants shares.
    pub inside: &'static [&'static Keys],
}

const SLOTS: usize = 1 << 13;

/// A hash set for const fns. Comparing all pairs of keys would take the compiler too long.
pub(crate) struct KeySet {
    slots: [u64; SLOTS],
    len: usize,
}

/// What to do with each key.
#[derive(Clone, Copy)]
enum Step {
    Add,
    /// Only test whether the key is in the set.
    Find,
}

impl KeySet {
    pub const fn new() -> Self {
        Self { slots: [0; SLOTS], len: 0 }
    }

    pub const fn add(&mut self, key: &str) {
        self.key(key, Step::Add);
    }

    pub const fn add_all(&mut self, keys: &Keys) {
        self.keys(keys, Step::Add);
    }

    pub const fn has_any(&mut self, keys: &Keys) -> bool {
        self.keys(keys, Step::Find)
    }

    /// Applies `step` to each key. Returns whether any key was already in the set, as `members`,
    /// `aliases` and `key` do.
    const fn keys(&mut self, keys: &Keys, step: Step) -> bool {
        let mut found = self.members(keys.own.facts.members, step);
        each!(variant in keys.own.facts.variants => found |= match variant.tagging {
            Tagging::External => self.key(variant.name, step) | self.aliases(variant.attrs, step),
            Tagging::Adjacent(tag, content) => self.key(tag, step) | self.key(content, step),
            Tagging::Internal(tag) => self.key(tag, step) | self.members(variant.record.named(), step),
            Tagging::Untagged => self.members(variant.record.named(), step),
        });
        each!(inner in keys.inside => found |= self.keys(inner, step));
        found
    }

    const fn members(&mut self, members: &[Member], step: Step) -> bool {
        let mut found = false;
        each!(member in members => if !member.is_flattened() {
            found |= self.key(member.name, step) | self.aliases(member.attrs, step);
        });
        found
    }

    const fn aliases(&mut self, attrs: &[Attr], step: Step) -> bool {
        let mut found = false;
        each!(attr in attrs => if let Attr::Alias(alias) = attr {
            found |= self.key(alias, step);
        });
        found
    }

    const fn key(&mut self, key: &str, step: Step) -> bool {
        // FNV-1a. 0 marks an empty slot, so the hash's lowest bit is always set.
        let mut hash = 0xcbf2_9ce4_8422_2325_u64;
        each!(byte in key.as_bytes() => hash = ((hash ^ *byte as u64) as u128 * 0x0100_0000_01b3) as u64);
        let (hash, mut slot) = (hash | 1, (hash >> 17) as usize % SLOTS);
        while self.slots[slot] != 0 {
            if self.slots[slot] == hash {
                return true;
            }
            slot = (slot + 1) % SLOTS;
        }
        if let Step::Add = step {
            assert!(
                self.len + 1 < SLOTS,
                "one object cannot have this many keys; nest some of them"
            );
            (self.slots[slot], self.len) = (hash, self.len + 1);
        }
        false
    }
}

#[track_caller]
pub const fn assert_map_keys(has_unfit_keys: bool) {
    assert!(
        !has_unfit_keys,
        "the key of a map must be a string, an integer, a bool or an enum without data; use a list of pairs instead"
    );
}
