//! One Rust type as the source of a form's JSON Schema, uiSchema and validation.

#[doc(hidden)]
pub use jsonform_core::support as __private;
pub use jsonform_core::{Description, Error, Errors, JsonForm, View, model};
pub use jsonform_derive::JsonForm;
