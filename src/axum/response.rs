use std::fmt;

use axum_core::response::{IntoResponse, Response};
use http::StatusCode;
use http::header::{CACHE_CONTROL, CONTENT_TYPE};
use serde_json::{Value, json};

use crate::__private::is_too_large;
use crate::{Envelope, Error, Errors, FormError, ReadError};

/// Responds with a form as JSON. It must not be cached, as it may have personal data and a CSRF token.
#[derive(Clone, Debug)]
pub struct Show(pub Envelope);

impl IntoResponse for Show {
    fn into_response(self) -> Response {
        let headers = [(CONTENT_TYPE, "application/json"), (CACHE_CONTROL, "no-store")];
        (headers, Value::from(self.0).to_string()).into_response()
    }
}

/// A refusal, as RFC 9457 `application/problem+json`.
///
/// Beside `type`, `title`, `status` and `detail`, the body has the list as `errors`, and RJSF's tree
/// as `extraErrors`. With `?`, [`Errors`] become a status of 400, 403, 413, 415 or 422, and a
/// [`FormError`] one of 500.
#[derive(Clone, Debug)]
pub struct Problem {
    status: StatusCode,
    errors: Errors,
}

impl Problem {
    /// A refusal with a status of your choice.
    pub fn new(status: StatusCode, errors: impl Into<Errors>) -> Self {
        Self { status, errors: errors.into() }
    }

    /// A handler's own error about the field at the JSON Pointer `path`, with status 422.
    pub fn at(path: &str, error: Error) -> Self {
        let mut errors = Errors::new();
        errors.add(path, error);
        Self::new(StatusCode::UNPROCESSABLE_ENTITY, errors)
    }

    /// The HTTP status.
    pub fn status(&self) -> StatusCode {
        self.status
    }

    /// The errors, for a response of your own.
    pub fn errors(&self) -> &Errors {
        &self.errors
    }
}

impl From<Errors> for Problem {
    fn from(errors: Errors) -> Self {
        let status = errors.iter().find_map(|error| match error.code() {
            "syntax" => Some(StatusCode::BAD_REQUEST),
            "form" => Some(StatusCode::INTERNAL_SERVER_ERROR),
            "mediaType" => Some(StatusCode::UNSUPPORTED_MEDIA_TYPE),
            "csrf" => Some(StatusCode::FORBIDDEN),
            _ => is_too_large(error).then_some(StatusCode::PAYLOAD_TOO_LARGE),
        });
        Self::new(status.unwrap_or(StatusCode::UNPROCESSABLE_ENTITY), errors)
    }
}

impl From<FormError> for Problem {
    fn from(error: FormError) -> Self {
        Self::new(StatusCode::INTERNAL_SERVER_ERROR, Error::new("form", error.to_string()))
    }
}

/// What went wrong in a check is not for the visitor. To log it, match on the error first.
impl From<ReadError> for Problem {
    fn from(error: ReadError) -> Self {
        match error {
            ReadError::Invalid(errors) => errors.into(),
            _ => Self::new(
                StatusCode::INTERNAL_SERVER_ERROR,
                Error::new("form", "The data could not be checked"),
            ),
        }
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let body = json!({
            "type": "about:blank",
            "title": self.status.canonical_reason().unwrap_or("Refused"),
            "status": self.status.as_u16(),
            "detail": self.errors.iter().next().map(Error::to_string).unwrap_or_default(),
            "errors": self.errors,
            "extraErrors": self.errors.to_rjsf(),
        });
        (self.status, [(CONTENT_TYPE, "application/problem+json")], body.to_string())
            .into_response()
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.status, self.errors)
    }
}

impl std::error::Error for Problem {}
