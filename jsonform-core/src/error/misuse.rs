use std::fmt;

use super::Errors;

/// A mistake in setting up a form: a wrong path, an adjustment that does not fit, a broken file.
///
/// It is for the developer, where [`Errors`] are for the person filling in the form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FormError(String);

impl FormError {
    pub(crate) fn at(place: &str, reason: impl fmt::Display) -> Self {
        Self(if place.is_empty() { reason.to_string() } else { format!("{place}: {reason}") })
    }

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
