//! Compares literals with the limits of rules.

use std::cmp::Ordering;

use crate::model::description::{Attr, Datum, Facts, each};
use crate::model::rules::{Bound, Measure};

/// Whether a literal is within the bound `rule`. Also true if `rule` is not a bound, or the answer
/// is not known at compile time.
pub(super) const fn is_within(value: &Datum, rule: &Attr, facts: &Facts) -> bool {
    let Some((bound, limit)) = bound_of(rule) else { return true };
    let order = match (bound.measure, value) {
        (Measure::Value, _) => compare(value, limit, facts),
        (Measure::Length, Datum::Text(text)) => {
            compare(&Datum::count(code_points(text)), limit, facts)
        }
        _ => None,
    };
    !matches!(order, Some(order) if !bound.side.admits(order))
}

/// How two literals compare, as numbers or as decimals, dates or times. `None` if that is not known
/// at compile time.
pub(super) const fn compare(a: &Datum, b: &Datum, facts: &Facts) -> Option<Ordering> {
    Some(match (a, b, facts.scale) {
        (Datum::Number(a), Datum::Number(b), _) if a.is_below(*b) => Ordering::Less,
        (Datum::Number(a), Datum::Number(b), _) if b.is_below(*a) => Ordering::Greater,
        (Datum::Number(_), Datum::Number(_), _) => Ordering::Equal,
        (Datum::Text(a), Datum::Text(b), Some(scale)) => {
            match (scale.position(a), scale.position(b)) {
                (Some(a), Some(b)) => a.compare(b),
                _ => return None,
            }
        }
        _ => return None,
    })
}

/// The bound and the limit of an attribute such as `min = 3`. `None` for any other attribute.
pub(super) const fn bound_of(attr: &Attr) -> Option<BoundWithLimit<'_>> {
    let Attr::Rule(kind, limit) = attr else { return None };
    let Some(bound) = kind.definition().bound else { return None };
    Some((bound, limit))
}

const fn code_points(text: &str) -> usize {
    let mut count = 0;
    each!(byte in text.as_bytes() => count += (*byte & 0xC0 != 0x80) as usize);
    count
}

/// A bound with its limit.
pub(super) type BoundWithLimit<'d> = (Bound, &'d Datum);
