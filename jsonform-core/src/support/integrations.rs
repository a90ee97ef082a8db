//! What the integrations in the `jsonform` crate share with the core.

use crate::document::decode;
use crate::error::FormError;
use crate::limits::Limits;

pub fn form_error(place: &str, reason: &str) -> FormError {
    FormError::at(place, reason)
}

/// The text of a file without its byte-order mark, or an error that names its encoding.
pub fn text_of(file: &[u8]) -> Result<&str, FormError> {
    decode(file, &Limits::TRUSTED).map_err(|error| FormError::at("", error))
}
