//! How a request is read, and which status a refusal gets, whatever the framework.
//!
//! `shell!` makes the public items from this. A framework's module adds only its own traits.

#[cfg(feature = "multipart")]
mod accept;
#[cfg(feature = "html")]
mod content;
mod intake;
#[cfg(feature = "html")]
mod layout;
#[cfg(feature = "html")]
mod page;
mod refusal;
mod reply;
mod shell;

#[cfg(feature = "html")]
pub use self::content::Content;
pub(crate) use self::intake::{Head, Intake, Received};
#[cfg(feature = "html")]
pub(crate) use self::layout::{LayoutFunctions, ResponseHead, Source, layout};
#[cfg(feature = "html")]
pub(crate) use self::page::{page, read_html};
pub(crate) use self::refusal::Refusal;
pub(crate) use self::reply::Reply;
pub(crate) use self::shell::shell;
