//! What the integrations in the `jsonform` crate share with the core.

pub use crate::error::Cause;
use crate::error::limits::Limits;
use crate::error::{Error, Errors, FormError, problem};
use crate::form::translate::{Translator, translate_errors};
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

/// The keys and row numbers in a path such as `lines[0].sku`.
#[cfg(feature = "html")]
pub fn keys_of(path: &str) -> Vec<String> {
    crate::render::html::keys_of(path)
}

pub fn cause_of(error: &Error) -> Cause {
    error.cause()
}

/// The header by which a 415 says what would have been taken.
pub fn accepted_header(error: &Error) -> Option<(&'static str, &'static str)> {
    let types = if cfg!(feature = "multipart") {
        "application/json, application/x-www-form-urlencoded, multipart/form-data"
    } else {
        "application/json, application/x-www-form-urlencoded"
    };
    let headers = [
        (&problem::ENCODED, ("accept-encoding", "identity")),
        (
            &problem::PATCH_NOT_JSON,
            ("accept-patch", "application/merge-patch+json, application/json"),
        ),
        (&problem::MEDIA_TYPE, ("accept", types)),
    ];
    headers.into_iter().find(|(problem, _)| error.is(problem)).map(|(_, header)| header)
}

/// Translates the errors that no form has translated.
pub fn translate_remaining(errors: Errors, translator: &dyn Translator) -> Errors {
    let translate = |error: Error| {
        let is_translated = error.is_translated();
        let mut alone = Errors::from(error);
        if !is_translated {
            translate_errors(&mut alone, translator);
        }
        alone
    };
    errors.into_iter().flat_map(translate).collect()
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
    no_such_page: NO_SUCH_PAGE;
    refused: REFUSED;
}
