//! Compares the values in documents. As in JSON Schema, `1` equals `1.0`, and the order of an
//! object's members does not matter.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use serde_json::Value;

use super::{Document, Id, Json, Label, Marks, Note};
use crate::document::number::{Number, Repr};

/// Up to this many siblings, comparing all pairs is quicker than hashing and allocates nothing.
const MOST_COMPARED_PAIRWISE: usize = 8;

/// How to compare two spellings of one value, such as the decimals `"1.0"` and `"1.00"`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Equality {
    /// Compare as Rust does: the decimals `1.0` and `1.00` are equal, and so is one instant written
    /// with two UTC offsets.
    Meaning,
    /// Compare the text that the form shows: the decimals `1.0` and `1.00` differ.
    Spelling,
}

/// Compares normalized values by their hashes, also across documents.
///
/// The hash is keyed, so a client cannot make two values collide.
#[derive(Clone)]
pub(crate) struct Hasher {
    keys: RandomState,
    equality: Equality,
}

impl Hasher {
    pub fn new(equality: Equality) -> Self {
        Self { keys: RandomState::new(), equality }
    }

    pub fn hash(&self, document: &Document<'_>, id: Id) -> u64 {
        let keys = &self.keys;
        if let Some((variant, inner)) = document.variant(id) {
            return keys.hash_one((variant, self.hash(document, inner)));
        }
        let id = document.spelling(id, if self.equality == Equality::Meaning { 2 } else { 0 });
        match document.get(id) {
            Json::Null => 0,
            // No two opaque values are known to be equal.
            Json::Opaque if self.equality == Equality::Meaning => keys.hash_one(id),
            Json::Opaque => 1,
            Json::Bool(value) => keys.hash_one(value),
            Json::Text(text) => keys.hash_one(text),
            Json::Number(number) => match document.integer(id).unwrap_or(number).0 {
                Repr::Int(value) => keys.hash_one(value),
                Repr::Huge(value) => keys.hash_one((value, 'u')),
                Repr::Float(value) => keys.hash_one((value.to_bits(), document.precise_number(id))),
            },
            Json::List(_) => document.children(id).enumerate().fold(2, |sum, (index, item)| {
                let place = (document.label(item) != Label::IN_SET).then_some(index);
                keys.hash_one((place, self.hash(document, item))).wrapping_add(sum)
            }),
            Json::Object => (document.children(id))
                .filter_map(|member| self.member(document, member))
                .fold(3, u64::wrapping_add),
        }
    }

    /// The hash of an object's member, or `None` if it makes no difference to the Rust value.
    fn member(&self, document: &Document<'_>, member: Id) -> Option<u64> {
        let label = document.label(member);
        // A withheld value equals nothing, or else a client could confirm a guess at it.
        if document.has_note(member, Note::Withheld) {
            return Some(self.keys.hash_one(member));
        }
        if label == Label::NONE {
            let (key, value) = (self.key(document, member), document.entry(member).1);
            return Some(self.keys.hash_one((key, self.hash(document, value))));
        }
        // serde never reads a left-out member, so it may differ although the value is the same.
        let is_output = document.is(member, Marks::LEFT_OUT) && self.equality == Equality::Spelling;
        (label.field().is_some() && !is_output && !document.is_null(member))
            .then(|| self.keys.hash_one((label, self.hash(document, member))))
    }

    /// The hash of the key of a map's entry.
    pub fn key(&self, document: &Document<'_>, entry: Id) -> u64 {
        match document.entry(entry) {
            (Some(key), _) => self.hash(document, key),
            (None, _) => self.keys.hash_one(document.key(entry)),
        }
    }
}

impl Document<'_> {
    /// For a string, the node with its canonical spelling, which all equal values share. For any
    /// other value, the node itself.
    pub fn meaning(&self, id: Id) -> Id {
        if self.text(id).is_some() { self.spelling(id, 2) } else { id }
    }

    /// Whether the node, as the form shows it, equals the JSON `value`.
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
                self.members(id).count() == members.len()
                    && self
                        .members(id)
                        .all(|a| members.get(self.key(a)).is_some_and(|b| self.equals_value(a, b)))
            }
            _ => false,
        }
    }

    /// Whether the normalized node `id` equals the node `theirs` in the document `other`. Children
    /// are compared in order, by label and value; their keys are not compared.
    #[inline]
    pub fn is_same_as(&self, id: Id, other: &Document<'_>, theirs: Id) -> bool {
        match (self.get(id), other.get(theirs)) {
            (Json::Null, Json::Null) => true,
            (Json::Bool(a), Json::Bool(b)) => a == b,
            (Json::Number(a), Json::Number(b)) => a == b,
            (Json::Text(a), Json::Text(b)) => a == b,
            (Json::List(_), Json::List(_)) | (Json::Object, Json::Object) => {
                let (mut own, mut others) = (self.first(id), other.first(theirs));
                while let (Some(a), Some(b)) = (own, others) {
                    if self.label(a) != other.label(b) || !self.is_same_as(a, other, b) {
                        return false;
                    }
                    (own, others) = (self.next(a), other.next(b));
                }
                own.is_none() && others.is_none()
            }
            _ => false,
        }
    }

    /// Whether any two items of `list` are equal as Rust values.
    pub fn has_equal_items(&self, list: Id) -> bool {
        let text = |id| self.text(self.meaning(id));
        if self.len(list) <= MOST_COMPARED_PAIRWISE
            && self.children(list).all(|item| text(item).is_some())
        {
            let mut items = self.children(list).enumerate();
            return items
                .any(|(index, a)| self.children(list).take(index).any(|b| text(a) == text(b)));
        }
        let hasher = Hasher::new(Equality::Meaning);
        let mut hashes: Vec<_> = self.children(list).map(|item| hasher.hash(self, item)).collect();
        hashes.sort_unstable();
        hashes.windows(2).any(|pair| pair[0] == pair[1])
    }

    /// The members that repeat the key of an earlier member, sorted by id for a binary search.
    pub fn repeated_keys(&self, members: impl Iterator<Item = Id> + Clone) -> Vec<Id> {
        let count = members.clone().count();
        let has_typed_keys = members.clone().any(|member| self.entry(member).0.is_some());
        let mut repeats: Vec<_> = if count <= MOST_COMPARED_PAIRWISE && !has_typed_keys {
            let earlier = |a| members.clone().take_while(move |&b| b != a);
            members.clone().filter(|&a| earlier(a).any(|b| self.key(a) == self.key(b))).collect()
        } else {
            let hasher = Hasher::new(Equality::Meaning);
            let mut seen = HashSet::with_capacity(count);
            members.filter(|&member| !seen.insert(hasher.key(self, member))).collect()
        };
        repeats.sort_unstable();
        repeats
    }
}
