//! `JsonForm` for the types of the standard library and of other crates.

mod by_hand;
#[cfg(feature = "chrono")]
mod chrono;
#[cfg(any(feature = "chrono", feature = "jiff", feature = "jiff02", feature = "time"))]
mod civil;
mod coded;
mod collections;
#[cfg(feature = "file")]
mod file;
#[cfg(any(feature = "jiff", feature = "jiff02"))]
mod jiff;
mod records;
mod scalars;
#[cfg(feature = "secrecy")]
mod secrecy;
mod texts;
#[cfg(feature = "time")]
mod time;
mod wrappers;

pub use self::by_hand::ReadAs;
#[cfg(feature = "file")]
pub use self::file::File;
use crate::form::json_form::JsonForm;

/// A type whose elements or values `items(..)` can describe.
#[diagnostic::on_unimplemented(
    message = "this key needs the Rust type of the items, and `{Self}` is no list, set or map",
    label = "this type has no items",
    note = "for a newtype around a list, put these `items(..)` on the newtype"
)]
pub trait HasItems {
    /// The element type of a list or a set, or the value type of a map.
    type Item: JsonForm;
}
