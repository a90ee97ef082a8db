//! What a person has typed into inputs, as the document that its JSON would give.

pub(crate) mod editors;
mod entries;
mod json_forms;
mod media_type;
#[cfg(feature = "multipart")]
mod multipart;
#[cfg(feature = "multipart")]
mod parameters;
mod urlencoded;

pub use self::entries::Entries;
pub(crate) use self::entries::Entry;
pub(crate) use self::json_forms::settle_cleared;
pub use self::media_type::MediaType;
#[cfg(feature = "multipart")]
pub use self::multipart::Receiver;
pub(crate) use self::urlencoded::{Post, Setting, boolean, post, typed};
#[cfg(feature = "html")]
pub(crate) use self::urlencoded::{decoded, is_blank, set_typed, takes_upload};
