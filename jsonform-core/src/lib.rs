//! The model, reader and emitters of [jsonform](https://docs.rs/jsonform). Use that crate instead.
//!
//! The functions on the path of a valid submission are always inlined, but only in optimized builds:
//! in others that would cost build time, and stack at each level of nesting.

mod declare;
mod document;
mod edit;
mod error;
mod form;
mod inputs;
pub mod model;
mod read;
mod render;

#[cfg(feature = "file")]
pub use self::declare::types::File;
pub use self::declare::view::View;
pub use self::error::{Error, Errors, FormError, ReadError};
pub use self::form::adjust::{Adjustments, Emitted, Field};
pub use self::form::json_form::JsonForm;
#[doc(hidden)]
pub use self::form::support;
pub use self::form::translate::{Catalog, Texts, Translator};
pub use self::form::{Body, Envelope, Form, Lookup};
pub use self::model::Choice;
pub use self::model::description::Description;
pub use self::read::checked::Checked;
pub use self::render::display::{Cell, Change, ChangeKind};
pub use self::render::emit::Dialect;
#[cfg(feature = "html")]
pub use self::render::html;
