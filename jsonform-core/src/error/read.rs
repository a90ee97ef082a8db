//! The error type of the methods that read with async checks.

use std::fmt;

use super::Errors;

/// The error of an async check that could not run, such as a database error.
pub(crate) type Failure = Box<dyn std::error::Error + Send + Sync>;

/// Why [`Form::read_async`](crate::Form::read_async) or a search has failed: through the client's
/// fault, or the server's.
#[derive(Debug)]
#[non_exhaustive]
pub enum ReadError {
    /// The submission is not valid.
    Invalid(Errors),
    /// An async check or a lookup could not run, for example because the database is down. This
    /// holds its own error, which should not be shown to the visitor.
    Failed(Box<dyn std::error::Error + Send + Sync>),
}

impl From<Errors> for ReadError {
    fn from(errors: Errors) -> Self {
        Self::Invalid(errors)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid(errors) => errors.fmt(f),
            Self::Failed(_) => f.write_str("a check has failed"),
        }
    }
}

impl std::error::Error for ReadError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        if let Self::Failed(cause) = self { Some(&**cause) } else { None }
    }
}
