//! The keys of JSON objects, at compile time.

use super::{Attr, Description, Member, Tagging, each};

/// What a type puts among the keys of another when it is flattened.
pub struct Keys {
    pub own: &'static Description,
    /// Those of its flattened fields, and of the types that stand for it or one of its variants.
    pub inside: &'static [&'static Keys],
}

const SLOTS: usize = 1 << 13;

/// A hash set, as comparing each key with each other one would take the compiler too long.
pub(crate) struct KeySet {
    slots: [u64; SLOTS],
    len: usize,
}

/// What to do with each key.
#[derive(Clone, Copy)]
enum Step {
    Add,
    Look,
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
        self.keys(keys, Step::Look)
    }

    /// Like the next three, it says whether a key was in the set.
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
        // FNV-1a. An empty slot is 0, which no hash is once its last bit is set.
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
