//! Stores numbers in a document, so that none is rounded before its Rust type is known.

use std::sync::LazyLock;

use super::node::{Index, LongNumber};
use super::{Bits, Content, Document, Id, Json, Span};
use crate::document::number::{Number, Repr};

/// The prefix of serde_json's reserved keys. With `arbitrary_precision` or `raw_value`, serde_json
/// reads an object that has such a key as a number or as raw JSON.
pub(crate) const SERDE_JSON_PREFIX: &str = "$serde_json::private::";

/// Whether some crate in the build has turned on serde_json's feature `arbitrary_precision`.
pub(crate) fn has_arbitrary_precision() -> bool {
    static IS_ON: LazyLock<bool> = LazyLock::new(|| {
        "0.10".parse::<serde_json::Number>().is_ok_and(|number| number.to_string() == "0.10")
    });
    *IS_ON
}

impl Document<'_> {
    /// The text that a number was parsed from. It is kept only where it may be more exact than the
    /// number's `f64`.
    pub fn digits(&self, id: Id) -> Option<&str> {
        let Content::Long(index) = self.content(id) else { return None };
        Some(self.text_at(self.long_numbers[index.get()].digits)).filter(|it| !it.is_empty())
    }

    /// The node's number as an exact integer, if it is whole: `1000`, `1000.0` and `1e3` all count.
    pub fn integer(&self, id: Id) -> Option<Number> {
        let Json::Number(number) = self.get(id) else { return None };
        self.digits(id).map_or_else(|| number.whole(), Number::parse_whole)
    }

    /// The node's number with all its digits, if they were kept and serde_json has
    /// `arbitrary_precision` to hold them.
    pub fn precise_number(&self, id: Id) -> Option<serde_json::Number> {
        self.digits(id).filter(|_| has_arbitrary_precision())?.parse().ok()
    }

    pub(super) fn set_json_number(&mut self, id: Id, number: &serde_json::Number) {
        let value = Number::from_json(number);
        if number.is_u64() || number.is_i64() || !has_arbitrary_precision() {
            return self.set(id, Json::Number(value));
        }
        self.set_digits(id, value, &number.to_string());
    }

    /// Overwrites a node with a number and the text that it was read from.
    pub fn set_digits(&mut self, id: Id, value: Number, digits: &str) {
        let digits = self.store_text(digits);
        let content = self.store_digits(value, digits);
        self.set_content(id, content);
    }

    /// Stores a number with the text that it was parsed from, and returns the content for its node.
    pub fn store_digits(&mut self, value: Number, digits: Span) -> Content {
        self.long_numbers.push(LongNumber { value, digits });
        Content::Long(Index::new(self.long_numbers.len() - 1))
    }

    /// Returns the content for a number's node. An integer past 64 bits is stored beside the nodes.
    pub fn store_number(&mut self, number: Number) -> Content {
        match number.0 {
            Repr::Float(value) => Content::Float(Bits(value.to_bits())),
            Repr::Int(value) if u64::try_from(value).is_ok() => {
                Content::Unsigned(Bits(value as u64))
            }
            Repr::Int(value) if i64::try_from(value).is_ok() => Content::Signed(Bits(value as u64)),
            Repr::Int(_) | Repr::Huge(_) => self.store_digits(number, Span::default()),
        }
    }
}
