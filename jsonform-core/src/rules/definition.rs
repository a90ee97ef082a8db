//! What is known about a rule without its parameter, also at compile time.

use std::cmp::Ordering;

use super::{RuleKind, Scale};

pub(crate) struct Definition {
    /// Empty for a rule that has no key of its own.
    pub key: &'static str,
    pub instead_of: Option<RuleKind>,
    pub fits: Fit,
    pub bound: Option<Bound>,
    pub keywords: &'static [&'static str],
}

/// The types that can have a rule.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fit {
    Anything,
    Numbers,
    Texts,
    Files,
    Lists,
    /// Lists and maps.
    Collections,
    /// A `bool` that is no `Option`.
    Boxes,
    /// Decimals, dates and times.
    Ordered,
    Decimals,
    /// Dates, with or without a time.
    Dates,
}

#[derive(Clone, Copy)]
pub(crate) struct Bound {
    pub measure: Measure,
    pub side: Side,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Measure {
    Value,
    Length,
    Size,
    Digits,
    Places,
}

/// Where a value must be: at least the limit, above it, at most the limit, or below it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Side {
    Least,
    Above,
    Most,
    Below,
}

impl Side {
    pub const fn is_lower(self) -> bool {
        matches!(self, Self::Least | Self::Above)
    }

    pub const fn is_strict(self) -> bool {
        matches!(self, Self::Above | Self::Below)
    }

    /// Whether a value is on this side, if it compares so with the limit.
    pub const fn admits(self, order: Ordering) -> bool {
        if order.is_eq() { !self.is_strict() } else { order.is_gt() == self.is_lower() }
    }

    /// `order` is how this bound's limit compares with that of the `other`, also in the next function.
    pub fn implies(self, other: Self, order: Ordering) -> bool {
        self.is_lower() == other.is_lower()
            && (other.admits(order) || (order.is_eq() && self.is_strict()))
    }

    pub const fn leaves_room(self, upper: Self, order: Ordering) -> bool {
        !self.is_lower()
            || upper.is_lower()
            || (upper.admits(order) && self.admits(order.reverse()))
    }
}

impl RuleKind {
    pub(crate) fn of_key(key: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| !key.is_empty() && kind.definition().key == key)
    }

    /// The rule that this one's key stands for, on a value that is text on `scale`.
    pub(crate) const fn on(self, scale: Option<Scale>) -> Self {
        let mut others = if scale.is_some() { Self::ALL } else { &[] };
        while let [other, rest @ ..] = others {
            if matches!(other.definition().instead_of, Some(usual) if usual as u8 == self as u8) {
                return *other;
            }
            others = rest;
        }
        self
    }
}
