//! What is known about a rule without its parameter, also at compile time.

use std::cmp::Ordering;

/// `K` is the kind of a rule, which the table makes from these.
pub(crate) struct Definition<K> {
    /// Empty for a rule that has no key of its own.
    pub key: &'static str,
    pub instead_of: Option<K>,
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
    /// Files, with the feature `image`.
    Images,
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
    Width,
    Height,
    Pixels,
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
