//! Combines the bounds of a value into one range, as a fast path for the check.
//!
//! A value inside the range is valid. A value outside may be valid too, so its rules must then be
//! evaluated.

use std::ops::RangeInclusive;

use super::parameter::ComparableLimit;
use super::{Fit, Measure, Rule, Side};

/// Where a range without a bound ends. It is below 2^53, so no integer in the range is rounded.
const MOST: f64 = 1e15;
const MOST_BYTES_OF_A_CHARACTER: f64 = 4.0;

/// A range of numbers that satisfy all of `rules`. `None` if a rule is not a bound on numbers.
pub(crate) fn valid_numbers(rules: &[Rule]) -> Option<RangeInclusive<f64>> {
    within(rules, Fit::Numbers, Measure::Value)
}

/// A range of lengths in bytes at which every string satisfies all of `rules`. `None` if a rule is
/// not a bound on the length.
pub(crate) fn valid_byte_lengths(rules: &[Rule]) -> Option<RangeInclusive<f64>> {
    let (least, most) = within(rules, Fit::Texts, Measure::Length)?.into_inner();
    Some((least - 1.0) * MOST_BYTES_OF_A_CHARACTER + 1.0..=most)
}

fn within(rules: &[Rule], fit: Fit, measure: Measure) -> Option<RangeInclusive<f64>> {
    let (mut least, mut most) = (-MOST, MOST);
    for rule in rules {
        let definition = rule.kind().definition();
        let bound =
            definition.bound.filter(|it| definition.fits == fit && it.measure == measure)?;
        let Some(ComparableLimit::Number(limit)) = rule.comparable_limit() else { return None };
        match (bound.side, limit.as_f64()) {
            (Side::AtLeast, limit) => least = least.max(limit),
            (Side::Above, limit) => least = least.max(limit.next_up()),
            (Side::AtMost, limit) => most = most.min(limit),
            (Side::Below, limit) => most = most.min(limit.next_down()),
        }
    }
    Some(least..=most)
}
