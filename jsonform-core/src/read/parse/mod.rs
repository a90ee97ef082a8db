//! The first stage: bytes to a document, within the limits. It knows no rules and no stored values.

mod encoding;
mod from_serde;
mod json;
mod syntax;

pub(crate) use self::encoding::decode;
pub(crate) use self::from_serde::WholeJson;
pub(crate) use self::json::{is_normal, json};
