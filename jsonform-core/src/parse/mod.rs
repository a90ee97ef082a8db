//! The first stage: bytes to a document, within the limits. It knows no rules and no stored values.

mod encoding;
mod entries;
mod from_serde;
mod json;
#[cfg(feature = "multipart")]
mod multipart;
#[cfg(feature = "multipart")]
mod parameters;
mod syntax;
mod urlencoded;

pub(crate) use self::encoding::decode;
pub use self::entries::Entries;
pub(crate) use self::entries::Entry;
pub(crate) use self::from_serde::WholeJson;
pub(crate) use self::json::{is_normal, json};
#[cfg(feature = "multipart")]
pub use self::multipart::Receiver;
pub(crate) use self::urlencoded::{Post, Setting, boolean, post, typed};
#[cfg(feature = "html")]
pub(crate) use self::urlencoded::{decoded, is_blank, set_typed, takes_upload};
