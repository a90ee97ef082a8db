//! Helpers for writing the const fns that find misfits.

use crate::model::description::{Class, Facts};

/// The message for an attribute that does not fit, or `None` if it fits.
pub(super) type Reason = Option<&'static str>;

pub(super) const fn unless(holds: bool, reason: &'static str) -> Reason {
    if holds { None } else { Some(reason) }
}

/// Returns early with a reason: if the condition is false, or if the only argument is `Some`.
macro_rules! demand {
    ($holds:expr, $reason:expr) => {
        if !$holds {
            return Some($reason);
        }
    };
    ($reason:expr) => {
        if let Some(reason) = $reason {
            return Some(reason);
        }
    };
}

pub(super) use demand;

pub(super) const fn has_choices(facts: Facts) -> bool {
    matches!(facts.class, Class::Enum) || !facts.choices.is_empty()
}

pub(crate) const fn same_bytes(mut a: &[u8], mut b: &[u8]) -> bool {
    while let ([x, a_rest @ ..], [y, b_rest @ ..]) = (a, b) {
        if *x != *y {
            return false;
        }
        (a, b) = (a_rest, b_rest);
    }
    a.is_empty() && b.is_empty()
}
