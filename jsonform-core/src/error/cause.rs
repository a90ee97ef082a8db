//! Why a request is refused. A code cannot say that, as a user's check may choose any.

/// In the order in which they decide the status of a list of errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs, reason = "only the integrations name these")]
pub enum Cause {
    /// A mistake of the programmer's, whose message is not for the visitor.
    Program,
    TooLarge,
    MediaType,
    Syntax,
    Token,
    Conflict,
    /// The data was understood, and is not valid.
    Data,
}

impl Cause {
    /// The HTTP status of a refusal.
    pub fn status(self) -> u16 {
        match self {
            Self::Program => 500,
            Self::TooLarge => 413,
            Self::MediaType => 415,
            Self::Syntax => 400,
            Self::Token => 403,
            Self::Conflict => 409,
            Self::Data => 422,
        }
    }
}
