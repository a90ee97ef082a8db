//! The model, reader and emitters of [jsonform](https://docs.rs/jsonform). Use that crate instead.

mod check;
mod data_url;
mod description;
mod document;
mod emit;
mod error;
mod json_form;
mod limits;
pub mod model;
mod number;
mod percent;
mod pointer;
mod read;
mod resolve;
mod rules;
#[doc(hidden)]
pub mod support;
mod text;
mod types;
mod view;
mod widget;

pub use self::description::Description;
pub use self::error::{Error, Errors};
pub use self::json_form::JsonForm;
#[cfg(feature = "file")]
pub use self::types::File;
pub use self::view::View;
