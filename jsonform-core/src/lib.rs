//! The model, reader and emitters of [jsonform](https://docs.rs/jsonform). Use that crate instead.
//!
//! The functions on the path of a valid submission are always inlined, but only in optimized builds:
//! in others that would cost build time, and stack at each level of nesting.

mod adjust;
mod carry;
mod check;
mod checked;
mod data_url;
mod description;
mod document;
mod editors;
mod emit;
mod error;
mod form;
#[cfg(feature = "html")]
pub mod html;
mod json_form;
mod limits;
mod merge;
pub mod model;
mod normalize;
mod number;
#[cfg(any(feature = "schemars", feature = "utoipa"))]
#[doc(hidden)]
pub mod openapi;
mod parse;
mod percent;
mod pointer;
mod probe;
mod read;
mod resolve;
mod rules;
mod stored;
#[doc(hidden)]
pub mod support;
mod text;
mod translate;
mod types;
mod untagged;
mod view;
mod widget;
mod withhold;

pub use self::adjust::{Adjustments, Emitted, Field};
pub use self::checked::Checked;
pub use self::description::Description;
pub use self::emit::Dialect;
pub use self::error::{Error, Errors, FormError, ReadError};
pub use self::form::{Envelope, Form};
pub use self::json_form::JsonForm;
pub use self::translate::{Catalog, Texts, Translator};
#[cfg(feature = "file")]
pub use self::types::File;
pub use self::view::View;
