//! Calls a user's `validate` function, whichever of the usual signatures it has.

use std::ops::Deref;

use serde_core::de::DeserializeOwned;

use crate::declare::view::Outcome;
use crate::error::Verdict;

/// A bound of its own, for the sake of its message.
#[diagnostic::on_unimplemented(
    message = "a check or a conversion has to deserialize `{Self}`",
    label = "this needs `{Self}: DeserializeOwned`",
    note = "on a generic type around it, write `#[form(bound = \"T: JsonForm + serde::de::DeserializeOwned\")]`"
)]
pub trait Readable: DeserializeOwned {}

#[diagnostic::do_not_recommend]
impl<T: DeserializeOwned> Readable for T {}

pub fn run_check<T, Argument, How, V>(value: &T, check: impl Fn(&Argument) -> V) -> Outcome
where
    T: Lend<Argument, How>,
    Argument: ?Sized,
    V: Verdict,
{
    Some(value.lend().map_or(Ok(()), |argument| check(argument).into_result()))
}

/// `How` keeps the impls apart, and the compiler picks the one that the function's argument allows.
#[diagnostic::on_unimplemented(
    message = "this check takes `&{Argument}`, but the value is a `{Self}`",
    label = "change the function to take `&{Self}`"
)]
pub trait Lend<Argument: ?Sized, How> {
    /// `None` if there is nothing to check.
    fn lend(&self) -> Option<&Argument>;
}

pub struct Itself;
pub struct Dereferenced;
pub struct Inside<How>(How);

#[diagnostic::do_not_recommend]
impl<T> Lend<T, Itself> for T {
    fn lend(&self) -> Option<&T> {
        Some(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Deref> Lend<T::Target, Dereferenced> for T {
    fn lend(&self) -> Option<&T::Target> {
        Some(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Lend<Argument, How>, Argument: ?Sized, How> Lend<Argument, Inside<How>> for Option<T> {
    fn lend(&self) -> Option<&Argument> {
        self.as_ref()?.lend()
    }
}
