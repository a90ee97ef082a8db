//! What is known about a kind of rule without its parameter. The compile-time checks of attributes
//! use it too.

use std::cmp::Ordering;

/// The constant part of an entry in the rule table. `K` is always `RuleKind`, which is generated
/// from that table.
pub(crate) struct Definition<K> {
    /// The rule's name in `#[form(..)]`. Empty for a rule that has no key of its own.
    pub key: &'static str,
    /// The rule that this one replaces on decimals, dates and times, as `MinValue` replaces `Min`.
    pub instead_of: Option<K>,
    pub fits: Fit,
    pub bound: Option<Bound>,
    /// The JSON Schema keywords that turn into this rule when they are given as raw schema keys.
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
    Bools,
    /// Decimals, dates and times.
    Ordered,
    Decimals,
    /// Dates, with or without a time.
    Dates,
}

/// What a rule such as `min` or `max_length` limits, and from which side.
#[derive(Clone, Copy)]
pub(crate) struct Bound {
    pub measure: Measure,
    pub side: Side,
}

/// The quantity that a bound limits.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Measure {
    /// The number, decimal, date or time itself.
    Value,
    /// The code points of a string, or the elements of a list or a map.
    Length,
    /// The bytes of a file.
    Size,
    /// All digits of a decimal.
    Digits,
    /// The digits after a decimal's point.
    Places,
    Width,
    Height,
    /// An image's width times its height.
    Pixels,
}

/// Where a value must be: at least the limit, above it, at most the limit, or below it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Side {
    AtLeast,
    Above,
    AtMost,
    Below,
}

impl Side {
    pub const fn is_lower(self) -> bool {
        matches!(self, Self::AtLeast | Self::Above)
    }

    pub const fn is_strict(self) -> bool {
        matches!(self, Self::Above | Self::Below)
    }

    /// Whether a value satisfies the bound. `order` is how the value compares with the limit.
    pub const fn admits(self, order: Ordering) -> bool {
        if order.is_eq() { !self.is_strict() } else { order.is_gt() == self.is_lower() }
    }

    /// Whether each value that satisfies this bound also satisfies `other`. `order` is how this
    /// bound's limit compares with the other's.
    pub fn implies(self, other: Self, order: Ordering) -> bool {
        self.is_lower() == other.is_lower()
            && (other.admits(order) || (order.is_eq() && self.is_strict()))
    }

    /// Whether some value may satisfy both this lower bound and `upper`. `order` is how this
    /// bound's limit compares with the upper one. Also true unless the two are a lower and an upper
    /// bound.
    pub const fn leaves_room(self, upper: Self, order: Ordering) -> bool {
        !self.is_lower()
            || upper.is_lower()
            || (upper.admits(order) && self.admits(order.reverse()))
    }
}
