//! How a request is read, and which status a refusal gets, whatever the framework.
//!
//! `shell!` makes the public items from this. A framework's module adds only its own traits.

mod intake;
#[cfg(feature = "html")]
mod page;
mod refusal;
mod shell;

pub(crate) use self::intake::{Head, Intake, Received};
#[cfg(feature = "html")]
pub(crate) use self::page::{PAGE_HEADERS, page, read_html};
pub(crate) use self::refusal::Refusal;
pub(crate) use self::shell::shell;

pub(crate) const FORM_HEADERS: [(&str, &str); 2] =
    [("content-type", "application/json"), ("cache-control", "no-store")];
pub(crate) const PROBLEM_TYPE: (&str, &str) = ("content-type", "application/problem+json");
