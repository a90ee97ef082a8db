//! Why a read with async checks has given no value.

use std::fmt;

use super::Errors;

pub(crate) type Failure = Box<dyn std::error::Error + Send + Sync>;

/// What [`Form::read_json_async`](crate::Form::read_json_async) and its like give in place of a value.
#[derive(Debug)]
#[non_exhaustive]
pub enum ReadError {
    /// The submission is at fault.
    Invalid(Errors),
    /// A check could not do its work. This is its own error, which is not for the visitor.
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
