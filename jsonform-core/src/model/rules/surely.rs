//! A quick test for a value whose rules are all bounds. It only ever says yes: outside of it, the rules decide.

use std::ops::RangeInclusive;

use super::parameter::Amount;
use super::{Fit, Measure, Rule, Side};

/// Far enough from 2^53 for a float to tell any two whole numbers apart.
const MOST: f64 = 1e15;
const MOST_BYTES_OF_A_CHARACTER: f64 = 4.0;

/// The numbers that keep all of `rules` for certain.
pub(crate) fn sure_numbers(rules: &[Rule]) -> Option<RangeInclusive<f64>> {
    within(rules, Fit::Numbers, Measure::Value)
}

/// The lengths in bytes at which every string satisfies all of `rules`.
pub(crate) fn sure_lengths(rules: &[Rule]) -> Option<RangeInclusive<f64>> {
    let (least, most) = within(rules, Fit::Texts, Measure::Length)?.into_inner();
    Some((least - 1.0) * MOST_BYTES_OF_A_CHARACTER + 1.0..=most)
}

fn within(rules: &[Rule], fit: Fit, measure: Measure) -> Option<RangeInclusive<f64>> {
    let (mut least, mut most) = (-MOST, MOST);
    for rule in rules {
        let definition = rule.kind().definition();
        let bound =
            definition.bound.filter(|it| definition.fits == fit && it.measure == measure)?;
        let Some(Amount::Number(limit)) = rule.amount() else { return None };
        match (bound.side, limit.as_f64()) {
            (Side::Least, limit) => least = least.max(limit),
            (Side::Above, limit) => least = least.max(limit.next_up()),
            (Side::Most, limit) => most = most.min(limit),
            (Side::Below, limit) => most = most.min(limit.next_down()),
        }
    }
    Some(least..=most)
}
