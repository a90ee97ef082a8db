//! How a request is read, and which status a refusal gets, whatever the framework.
//!
//! `shell!` makes the public items from this. A framework's module adds only its own traits.

mod intake;
#[cfg(feature = "html")]
mod page;
mod refusal;
mod reply;
mod shell;

pub(crate) use self::intake::{Head, Intake, Received};
#[cfg(feature = "html")]
pub(crate) use self::page::{page, read_html};
pub(crate) use self::refusal::Refusal;
pub(crate) use self::reply::Reply;
pub(crate) use self::shell::shell;
