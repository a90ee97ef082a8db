//! The schema and the data for json-editor and react-json-form, and the way back from what they send.
//!
//! Both mistake `null` and numbers, and guess a value's variant. So they get nothing to mistake: each
//! input but a checkbox is a text, a tuple is an object, and a variant has its number in a hidden field.

pub(crate) mod control;
mod errors;
mod read;
mod rows;
mod show;

pub(crate) use self::control::Editor;
#[cfg(feature = "html")]
pub(crate) use self::control::{is_multiple_choice, variant_of};
pub(crate) use self::errors::placed;
pub(crate) use self::read::read;
pub(crate) use self::show::{show, shown};
