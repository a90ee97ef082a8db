//! The category of an error, which decides the HTTP status. The error's code cannot decide it,
//! because a user's check may choose any code.

/// Why a request is refused. If several errors have different causes, the cause that is declared
/// first here decides the HTTP status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs, reason = "only the integrations name these")]
pub enum Cause {
    /// A programmer's mistake. Its message must not be shown to the visitor.
    Program,
    /// The body exceeds a size limit.
    TooLarge,
    /// The content type or the content encoding is not supported.
    MediaType,
    /// The body is malformed.
    Syntax,
    /// The CSRF token is missing or wrong.
    Token,
    /// The stored value has changed since the form was loaded.
    Conflict,
    /// The header `If-Match` names another version than that of the stored value.
    Precondition,
    /// The data was understood, and is not valid.
    Data,
}

impl Cause {
    /// The HTTP status for a request that is refused for this cause.
    pub fn status(self) -> u16 {
        match self {
            Self::Program => 500,
            Self::TooLarge => 413,
            Self::MediaType => 415,
            Self::Syntax => 400,
            Self::Token => 403,
            Self::Conflict => 409,
            Self::Precondition => 412,
            Self::Data => 422,
        }
    }
}
