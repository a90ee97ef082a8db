//! The return types that a user's validation function may have.

use super::{Error, Errors};

/// A return type of a user's validation function: `bool`, or a `Result` with one or more errors.
#[diagnostic::on_unimplemented(
    message = "a check cannot return `{Self}`",
    label = "return `Result<(), jsonform::Error>`, `Result<(), jsonform::Errors>` or `bool`"
)]
pub trait Verdict {
    /// Converts to the common form. `false` becomes `Err` with an empty list, as it has no message.
    fn into_result(self) -> Result<(), Errors>;
}

#[diagnostic::do_not_recommend]
impl Verdict for bool {
    fn into_result(self) -> Result<(), Errors> {
        if self { Ok(()) } else { Err(Errors::new()) }
    }
}

#[diagnostic::do_not_recommend]
impl Verdict for Result<(), Error> {
    fn into_result(self) -> Result<(), Errors> {
        self.map_err(Errors::from)
    }
}

#[diagnostic::do_not_recommend]
impl Verdict for Result<(), Errors> {
    fn into_result(self) -> Self {
        self
    }
}
