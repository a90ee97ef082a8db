//! What the integrations in the `jsonform` crate share with the core.

pub use crate::error::Cause;
use crate::error::limits::Limits;
use crate::error::{Error, FormError, problem};
#[cfg(feature = "multipart")]
pub use crate::inputs::post::MultipartParser;
use crate::read::parse::decode;

pub fn form_error(place: &str, reason: &str) -> FormError {
    FormError::at(place, reason)
}

/// The text of a file without its byte-order mark, or an error that names its encoding.
pub fn text_of(file: &[u8]) -> Result<&str, FormError> {
    decode(file, &Limits::TRUSTED).map_err(|error| FormError::at("", error))
}

pub const EXACT_FLOAT_LIMIT: f64 = crate::document::number::EXACT_FLOAT_LIMIT;
pub const MAX_BYTES: usize = Limits::DEFAULT.bytes;

pub fn too_large(limit: usize) -> Error {
    problem::TOO_LARGE.with_limit(limit)
}

pub fn wrong_media_type() -> Error {
    let types = if cfg!(feature = "multipart") {
        "multipart/form-data, application/json"
    } else {
        "application/json"
    };
    problem::MEDIA_TYPE.with([("types", types.into())])
}

/// A mistake of the program's, for a page to show as it shows any other.
pub fn failure() -> Error {
    Error::of_program("")
}

pub fn cause_of(error: &Error) -> Cause {
    error.cause()
}

macro_rules! errors {
    ($($name:ident: $problem:ident;)*) => {$(
        pub fn $name() -> Error {
            problem::$problem.error()
        }
    )*};
}

errors! {
    encoded: ENCODED;
    patch_not_json: PATCH_NOT_JSON;
    too_large_for_server: TOO_LARGE_FOR_SERVER;
    cut_off: CUT_OFF;
    internal: INTERNAL;
    conflict: CONFLICT;
}
