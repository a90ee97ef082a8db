//! Numbers that compare exactly, whichever Rust type they came from.

use std::cmp::Ordering;
use std::fmt;

use serde_json::Value;

/// The largest magnitude below which an `f64` holds every integer.
pub(crate) const EXACT_FLOAT_LIMIT: f64 = 9_007_199_254_740_992.0;

/// A number in a [`Rule`](crate::model::Rule), such as a minimum. It holds any Rust integer or
/// float without rounding.
#[derive(Clone, Copy, Debug)]
pub struct Number(pub(crate) Repr);

/// How a [`Number`] is stored.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Repr {
    Int(i128),
    /// An integer above `i128::MAX`.
    Huge(u128),
    Float(f64),
}

impl Number {
    #[doc(hidden)]
    pub const fn int(value: i128) -> Self {
        Self(Repr::Int(value))
    }

    #[doc(hidden)]
    pub const fn uint(value: u128) -> Self {
        if value > i128::MAX as u128 { Self(Repr::Huge(value)) } else { Self::int(value as i128) }
    }

    #[doc(hidden)]
    pub const fn float(value: f64) -> Self {
        Self(Repr::Float(value))
    }

    /// The nearest `f64`.
    pub const fn as_f64(self) -> f64 {
        match self.0 {
            Repr::Int(value) => value as f64,
            Repr::Huge(value) => value as f64,
            Repr::Float(value) => value,
        }
    }

    /// This number as an integer, if it is whole and fits 128 bits: `2.0` gives `2`.
    pub(crate) const fn whole(self) -> Option<Self> {
        match self.0 {
            Repr::Float(value)
                if value >= 0.0 && value < u128::MAX as f64 && value as u128 as f64 == value =>
            {
                Some(Self::uint(value as u128))
            }
            Repr::Float(value) if value < 0.0 && value as i128 as f64 == value => {
                Some(Self::int(value as i128))
            }
            Repr::Float(_) => None,
            _ => Some(self),
        }
    }

    /// Whether `self < other`. False if either is NaN.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn is_below(self, other: Self) -> bool {
        match (self.0, other.0) {
            (Repr::Int(a), Repr::Int(b)) => a < b,
            (Repr::Huge(a), Repr::Huge(b)) => a < b,
            (Repr::Int(_), Repr::Huge(_)) => true,
            (Repr::Huge(_), Repr::Int(_)) => false,
            (Repr::Float(a), Repr::Float(b)) => a < b,
            _ => self.is_below_mixed(other),
        }
    }

    /// `is_below` for one integer and one float.
    #[inline(never)]
    const fn is_below_mixed(self, other: Self) -> bool {
        if self.as_f64() != other.as_f64() {
            return self.as_f64() < other.as_f64();
        }
        // Equal after rounding, so the float is whole and the integers decide.
        match (self.whole(), other.whole()) {
            (Some(a), Some(b)) => a.is_below(b),
            (a, _) => a.is_some(),
        }
    }

    /// The least multiple of a positive `step` that is not below this number.
    pub(crate) fn next_multiple_of(self, step: Self) -> Self {
        if let (Repr::Int(value), Repr::Int(step)) = (self.0, step.0) {
            return Self::int(value.saturating_add((step - value.rem_euclid(step)) % step));
        }
        let step = step.as_f64();
        let quotient = self.as_f64() / step;
        if (quotient.round() - quotient).abs() < 1e-9 {
            return self;
        }
        // Rounding to 14 digits removes float error, as in `3.0 * 0.1 = 0.30000000000000004`.
        format!("{:.13e}", quotient.ceil() * step).parse().map_or(self, Self::float)
    }

    /// Parses the text of a JSON number exactly, if it is whole and fits 128 bits: `1.5e3` gives
    /// `1500`, and `1.5` gives `None`.
    pub(crate) fn parse_whole(text: &str) -> Option<Self> {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (integer, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = format!("{}{fraction}", integer.trim_start_matches('-'));
        let significant = digits.trim_end_matches('0');
        if significant.is_empty() {
            return Some(Self::int(0));
        }
        let zeros = (digits.len() - significant.len()) as i64 - fraction.len() as i64;
        let scale = u32::try_from(i64::from(exponent.parse::<i32>().ok()?) + zeros).ok()?;
        let magnitude =
            significant.parse::<u128>().ok()?.checked_mul(10_u128.checked_pow(scale)?)?;
        if text.starts_with('-') {
            0_i128.checked_sub_unsigned(magnitude).map(Self::int)
        } else {
            Some(Self::uint(magnitude))
        }
    }

    pub(crate) fn from_json(number: &serde_json::Number) -> Self {
        let int = number.as_i128().map(Self::int);
        int.unwrap_or_else(|| Self::float(number.as_f64().unwrap_or(f64::NAN)))
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        if self.is_below(*other) {
            Some(Ordering::Less)
        } else if other.is_below(*self) {
            Some(Ordering::Greater)
        } else {
            (self.as_f64() == other.as_f64()).then_some(Ordering::Equal)
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Repr::Int(value) => value.fmt(f),
            Repr::Huge(value) => value.fmt(f),
            Repr::Float(value) => value.fmt(f),
        }
    }
}

/// Integers past 64 bits become floats, as `Value` has nothing wider.
impl From<Number> for Value {
    fn from(number: Number) -> Self {
        let exact = match number.0 {
            Repr::Int(value) => serde_json::Number::from_i128(value),
            Repr::Huge(value) => serde_json::Number::from_u128(value),
            Repr::Float(_) => None,
        };
        exact.map_or_else(|| number.as_f64().into(), Self::Number)
    }
}

macro_rules! from_integers {
    ($constructor:ident as $wide:ty: $($ty:ty),*) => {$(
        impl From<$ty> for Number {
            fn from(value: $ty) -> Self {
                Self::$constructor(value as $wide)
            }
        }
    )*};
}

from_integers!(int as i128: i8, i16, i32, i64, i128, isize);
from_integers!(uint as u128: u8, u16, u32, u64, u128, usize);

impl From<f64> for Number {
    fn from(value: f64) -> Self {
        Self::float(value)
    }
}

/// Goes through the decimal text, so that `0.1_f32` is the 0.1 that JSON would carry.
impl From<f32> for Number {
    fn from(value: f32) -> Self {
        Self::float(value.to_string().parse().unwrap_or(f64::NAN))
    }
}
