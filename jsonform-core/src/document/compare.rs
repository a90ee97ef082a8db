//! Equality as JSON Schema defines it: `1` is `1.0`, and members have no order.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, Hash, Hasher, RandomState};

use serde_json::Value;

use super::{Document, Id, Json};
use crate::number::{Number, Repr};

/// Up to this many siblings, comparing all pairs is quicker than hashing and allocates nothing.
const FEW: usize = 8;

/// Whether a `null` member differs from an absent one.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Nulls {
    Count,
    AreAbsent,
}

impl Document<'_> {
    pub fn equals_value(&self, id: Id, value: &Value) -> bool {
        match (self.get(id), value) {
            (Json::Null, Value::Null) => true,
            (Json::Bool(a), Value::Bool(b)) => a == *b,
            (Json::Number(a), Value::Number(b)) => a == Number::from_json(b),
            (Json::Text(a), Value::String(b)) => a == b,
            (Json::List(len), Value::Array(items)) => {
                len == items.len()
                    && self.children(id).zip(items).all(|(a, b)| self.equals_value(a, b))
            }
            (Json::Object, Value::Object(members)) => {
                self.children(id).count() == members.len()
                    && self
                        .children(id)
                        .all(|a| members.get(self.key(a)).is_some_and(|b| self.equals_value(a, b)))
            }
            _ => false,
        }
    }

    pub fn equal(&self, a: Id, b: Id, nulls: Nulls) -> bool {
        match (self.get(a), self.get(b)) {
            (Json::Null, Json::Null) => true,
            (Json::Bool(a), Json::Bool(b)) => a == b,
            (Json::Number(x), Json::Number(y)) => {
                self.integer(a).unwrap_or(x) == self.integer(b).unwrap_or(y)
            }
            (Json::Text(a), Json::Text(b)) => a == b,
            (Json::List(m), Json::List(n)) => {
                m == n
                    && self.children(a).zip(self.children(b)).all(|(a, b)| self.equal(a, b, nulls))
            }
            (Json::Object, Json::Object) => {
                let others: HashMap<_, _> =
                    self.members(b, nulls).map(|b| (self.key(b), b)).collect();
                self.members(a, nulls).count() == others.len()
                    && self
                        .members(a, nulls)
                        .all(|a| others.get(self.key(a)).is_some_and(|&b| self.equal(a, b, nulls)))
            }
            _ => false,
        }
    }

    pub fn has_equal_items(&self, list: Id, nulls: Nulls) -> bool {
        let equal = |a, b| self.equal(a, b, nulls);
        if self.children(list).nth(FEW).is_none() {
            let mut items = self.children(list).enumerate();
            return items.any(|(index, a)| self.children(list).take(index).any(|b| equal(a, b)));
        }
        // The hash is keyed, so a client cannot pile different items into one run.
        let keys = RandomState::new();
        let mut hashes: Vec<_> =
            self.children(list).map(|item| (self.hash(item, nulls, &keys), item)).collect();
        hashes.sort_unstable();
        let mut runs = hashes.chunk_by(|a, b| a.0 == b.0);
        runs.any(|run| {
            (1..run.len()).any(|index| run[..index].iter().any(|b| equal(run[index].1, b.1)))
        })
    }

    /// The members whose key an earlier one has.
    pub fn repeated_keys(&self, object: Id) -> Vec<Id> {
        if self.children(object).nth(FEW).is_none() {
            let is_repeat = |&a: &Id| {
                self.children(object).take_while(|&b| b != a).any(|b| self.key(a) == self.key(b))
            };
            return self.children(object).filter(is_repeat).collect();
        }
        let mut seen = HashSet::with_capacity(self.children(object).count());
        self.children(object).filter(|&member| !seen.insert(self.key(member))).collect()
    }

    pub fn hash(&self, id: Id, nulls: Nulls, keys: &RandomState) -> u64 {
        match self.get(id) {
            Json::Null => 0,
            // No two opaque values are known to be equal.
            Json::Opaque => keys.hash_one(id),
            Json::Bool(value) => keys.hash_one(value),
            Json::Text(text) => keys.hash_one(text),
            Json::Number(number) => match self.integer(id).unwrap_or(number).0 {
                Repr::Int(value) => keys.hash_one(value),
                Repr::Huge(value) => keys.hash_one((value, 'u')),
                Repr::Float(value) => keys.hash_one((value.to_bits(), 'f')),
            },
            Json::List(len) => {
                let mut hasher = keys.build_hasher();
                (len, '[').hash(&mut hasher);
                self.children(id).for_each(|item| hasher.write_u64(self.hash(item, nulls, keys)));
                hasher.finish()
            }
            Json::Object => self
                .members(id, nulls)
                .map(|member| keys.hash_one((self.key(member), self.hash(member, nulls, keys))))
                .fold(1, u64::wrapping_add),
        }
    }

    fn members(&self, object: Id, nulls: Nulls) -> impl Iterator<Item = Id> {
        self.children(object).filter(move |&member| nulls == Nulls::Count || !self.is_null(member))
    }
}
