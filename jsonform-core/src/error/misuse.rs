//! The error type for a programmer's mistakes in setting up a form.

use std::fmt;

use super::Errors;

/// A mistake in setting up a form: a wrong path, an adjustment that does not fit, a broken file.
///
/// A `FormError` is for the developer, while [`Errors`] are for the person filling in the form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FormError(String);

impl FormError {
    /// An error that reads `place: reason`, or only `reason` if `place` is empty.
    pub(crate) fn at(place: &str, reason: impl fmt::Display) -> Self {
        Self(if place.is_empty() { reason.to_string() } else { format!("{place}: {reason}") })
    }

    /// The error for a catalog or an adjustment file whose JSON cannot be read.
    pub(crate) fn unreadable(errors: Errors) -> Self {
        Self(errors.to_string())
    }
}

impl fmt::Display for FormError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for FormError {}
