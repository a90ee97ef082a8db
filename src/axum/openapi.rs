//! The extractor and the refusal in an OpenAPI document.

use super::{Problem, Valid};
use crate::__private::openapi;
use crate::JsonForm;

#[cfg(feature = "schemars")]
openapi::schemars::implement!([<T: JsonForm>] Valid<T> [] openapi::of::<T>());
#[cfg(feature = "schemars")]
openapi::schemars::implement!([] Problem [] openapi::of_problem());
#[cfg(feature = "utoipa")]
openapi::utoipa::implement!([<T: JsonForm>] Valid<T> [] openapi::utoipa::reference_to::<T>(), "Valid");
#[cfg(feature = "utoipa")]
openapi::utoipa::implement!([] Problem [] openapi::of_problem());
