use std::fmt;

use axum_core::extract::{FromRequest, Request};
use http::header::{CONTENT_LENGTH, CONTENT_TYPE};
use http::{HeaderMap, StatusCode};
use http_body_util::BodyExt;
use serde_json::Value;

use super::Problem;
use crate::__private::{DeserializeOwned, MAX_BYTES, cut_off, too_large, wrong_media_type};
use crate::{Error, Errors, Form, JsonForm, ReadError};

/// Extracts a valid `T` from JSON or from a plain HTML post.
#[derive(Clone, Copy, Debug)]
pub struct Valid<T>(pub T);

impl<T: JsonForm + DeserializeOwned, S: Send + Sync> FromRequest<S> for Valid<T> {
    type Rejection = Problem;

    async fn from_request(request: Request, state: &S) -> Result<Self, Problem> {
        Submission::from_request(request, state).await?.read(&T::form()).map(Self)
    }
}

/// A request's body, to read against a [`Form`] that the handler has adjusted.
///
/// As an extractor it takes up to 16 MiB. For a form with another limit, use [`receive`](Self::receive).
#[derive(Clone)]
pub struct Submission {
    body: Vec<u8>,
    is_json: bool,
}

impl<S: Send + Sync> FromRequest<S> for Submission {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Self, Problem> {
        Self::within(MAX_BYTES, request)
            .await
            .map_err(|(status, error)| Problem::new(status, error))
    }
}

impl Submission {
    /// Receives a body, and stops as soon as it is past the form's size limit.
    pub async fn receive<T: JsonForm>(form: &Form<T>, request: Request) -> Result<Self, Problem> {
        let received = Self::within(form.__max_bytes(), request).await;
        received
            .map_err(|(status, error)| Problem::new(status, form.translate_errors(error.into())))
    }

    /// The value, as [`Form::read_json`] or [`Form::read_urlencoded`] reads it.
    pub fn read<T: JsonForm + DeserializeOwned>(&self, form: &Form<T>) -> Result<T, Problem> {
        Ok(if self.is_json {
            form.read_json(&self.body)
        } else {
            form.read_urlencoded(&self.body)
        }?)
    }

    /// The value after a partial update, as [`Form::read_patch`] reads it. It must be JSON.
    pub fn patch<T: JsonForm + DeserializeOwned>(&self, form: &Form<T>) -> Result<T, Problem> {
        let body = self
            .patch_body(form)
            .map_err(|it| Problem::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, it))?;
        Ok(form.read_patch(body)?)
    }

    /// Like [`read`](Self::read), for a form with async checks. With `?`, the error becomes a [`Problem`].
    pub async fn read_async<T: JsonForm + DeserializeOwned>(
        &self,
        form: &Form<T>,
    ) -> Result<T, ReadError> {
        if self.is_json {
            form.read_json_async(&self.body).await
        } else {
            form.read_urlencoded_async(&self.body).await
        }
    }

    /// Like [`patch`](Self::patch), for a form with async checks.
    pub async fn patch_async<T: JsonForm + DeserializeOwned>(
        &self,
        form: &Form<T>,
    ) -> Result<T, ReadError> {
        form.read_patch_async(self.patch_body(form)?).await
    }

    /// Unfinished data, as [`Form::read_draft`] reads it.
    pub fn draft<T: JsonForm>(&self, form: &Form<T>) -> Result<Value, Problem> {
        Ok(if self.is_json {
            form.read_draft(&self.body)
        } else {
            form.read_urlencoded_draft(&self.body)
        }?)
    }

    fn patch_body<T: JsonForm>(&self, form: &Form<T>) -> Result<&[u8], Errors> {
        let error = || Error::new("mediaType", "A partial update must be sent as JSON");
        if self.is_json { Ok(&self.body) } else { Err(form.translate_errors(error().into())) }
    }

    async fn within(limit: usize, request: Request) -> Result<Self, (StatusCode, Error)> {
        let too_large = || (StatusCode::PAYLOAD_TOO_LARGE, too_large(limit));
        let is_json = is_json(request.headers())
            .ok_or_else(|| (StatusCode::UNSUPPORTED_MEDIA_TYPE, wrong_media_type()))?;
        if announced_length(request.headers()).is_some_and(|length| length > limit as u64) {
            return Err(too_large());
        }
        let (mut frames, mut body) = (request.into_body(), Vec::new());
        while let Some(frame) = frames.frame().await {
            let frame = frame.map_err(|_| (StatusCode::BAD_REQUEST, cut_off()))?;
            let data = frame.into_data().unwrap_or_default();
            if body.len() + data.len() > limit {
                return Err(too_large());
            }
            body.extend_from_slice(&data);
        }
        Ok(Self { body, is_json })
    }
}

/// Shows none of the body, which may hold a password.
impl fmt::Debug for Submission {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Submission").field("bytes", &self.body.len()).finish_non_exhaustive()
    }
}

/// `None` for a type or a charset that cannot be read.
fn is_json(headers: &HeaderMap) -> Option<bool> {
    let content_type = headers.get(CONTENT_TYPE)?.to_str().ok()?.to_ascii_lowercase();
    let mut parts = content_type.split(';').map(str::trim);
    let subtype = parts.next()?.strip_prefix("application/")?;
    let is_json = subtype == "json" || subtype.ends_with("+json");
    let mut charsets = parts.filter_map(|part| part.strip_prefix("charset="));
    let is_utf8 =
        charsets.all(|name| matches!(name.trim_matches('"'), "utf-8" | "utf8" | "us-ascii"));
    (is_utf8 && (is_json || subtype == "x-www-form-urlencoded")).then_some(is_json)
}

fn announced_length(headers: &HeaderMap) -> Option<u64> {
    headers.get(CONTENT_LENGTH)?.to_str().ok()?.parse().ok()
}
