//! What the integrations in the `jsonform` crate share with the core.

use crate::error::{Error, FormError, problem};
use crate::limits::Limits;
use crate::parse::decode;

pub fn form_error(place: &str, reason: &str) -> FormError {
    FormError::at(place, reason)
}

/// The text of a file without its byte-order mark, or an error that names its encoding.
pub fn text_of(file: &[u8]) -> Result<&str, FormError> {
    decode(file, &Limits::TRUSTED).map_err(|error| FormError::at("", error))
}

pub const EXACT_FLOAT_LIMIT: f64 = crate::number::EXACT_FLOAT_LIMIT;
pub const MAX_BYTES: usize = Limits::DEFAULT.bytes;

pub fn too_large(limit: usize) -> Error {
    problem::TOO_LARGE.with_limit(limit)
}

pub fn is_too_large(error: &Error) -> bool {
    error.template().id() == problem::TOO_LARGE.id
}

pub fn wrong_media_type() -> Error {
    problem::MEDIA_TYPE.error()
}

pub fn cut_off() -> Error {
    problem::CUT_OFF.error()
}
