//! The content of a request, in any of the formats that a form reads.

use std::fmt;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use serde_json::Value;

use super::posts::prepare_post;
use super::reader::ReaderInput;
use super::reading::Prepared;
use super::state::State;
use super::support::wrong_media_type;
use crate::error::limits::Limits;
use crate::error::{Error, Errors, problem};
#[cfg(feature = "multipart")]
use crate::inputs::post::MultipartParser;
use crate::inputs::submit::Purpose;
use crate::inputs::{MediaType, Post};
use crate::model::Findings;

/// The content of a request together with its format, for [`Form::read`](crate::Form::read),
/// [`read_async`](crate::Form::read_async) and [`draft_from`](crate::Form::draft_from).
///
/// A body owns or borrows its bytes, and does not copy them. Making a body cannot fail; reading it
/// can. The post of an HTML form is parsed only once, however often its body is used.
///
/// ```
/// use jsonform::{Body, JsonForm};
///
/// #[derive(serde::Deserialize, JsonForm)]
/// struct Seat {
///     row: u8,
/// }
///
/// let body = Body::http("application/x-www-form-urlencoded", "row=3");
/// assert_eq!(Seat::form().read(&body).unwrap().row, 3);
/// ```
pub struct Body<'a> {
    content: BodyContent<'a>,
    pub(super) if_match: Option<String>,
    /// What the lookups answered when the body was last read. Drawing it again cannot wait for them.
    findings: Mutex<Option<Arc<Findings>>>,
}

type Bytes<'a> = Box<dyn AsRef<[u8]> + Send + Sync + 'a>;

enum BodyContent<'a> {
    Json(Bytes<'a>),
    Value(&'a Value),
    MergePatch(Bytes<'a>),
    Post(Box<PostBody<'a>>),
    WrongMediaType,
}

/// A urlencoded or multipart body. It brings the functions that read it, so that a program which
/// never makes one does not link them.
struct PostBody<'a> {
    bytes: Bytes<'a>,
    /// For a multipart body. It has the boundary between the parts.
    content_type: String,
    parse: fn(&[u8], &str, &Limits) -> Result<Post, Error>,
    prepare: fn(&State, &Post, Purpose) -> Result<Prepared<'static>, Errors>,
    parsed: OnceLock<Result<Post, Error>>,
    /// What could be kept of a multipart body that was too large for a form.
    #[cfg(feature = "html")]
    cut_off: OnceLock<Option<Post>>,
}

impl<'a> Body<'a> {
    fn of(content: BodyContent<'a>) -> Self {
        Self { content, if_match: None, findings: Mutex::new(None) }
    }

    /// A whole submission as JSON.
    pub fn json(bytes: impl AsRef<[u8]> + Send + Sync + 'a) -> Self {
        Self::of(BodyContent::Json(Box::new(bytes)))
    }

    /// A whole submission as JSON that is parsed already.
    pub fn value(json: &'a Value) -> Self {
        Self::of(BodyContent::Value(json))
    }

    /// The post of an HTML form, or a query string.
    pub fn urlencoded(bytes: impl AsRef<[u8]> + Send + Sync + 'a) -> Self {
        Self::of(BodyContent::Post(PostBody::urlencoded(Box::new(bytes)).into()))
    }

    /// A partial update as a JSON merge patch, which is merged over the form's stored value. It is
    /// like `partial=True` in Django REST Framework.
    ///
    /// Structs and maps are merged, and lists are replaced. `null` clears an `Option`, even a
    /// write-only one, and deletes an entry of a map.
    pub fn merge_patch(bytes: impl AsRef<[u8]> + Send + Sync + 'a) -> Self {
        Self::of(BodyContent::MergePatch(Box::new(bytes)))
    }

    /// A body in the format that its `Content-Type` header names: JSON, a merge patch
    /// (`application/merge-patch+json`), a post, or with the feature `multipart` a post with files.
    ///
    /// For any other header, reading the body gives an error with the code `mediaType`.
    pub fn http(content_type: &str, bytes: impl AsRef<[u8]> + Send + Sync + 'a) -> Self {
        match MediaType::of(content_type) {
            Some(MediaType::Json) => Self::json(bytes),
            Some(MediaType::MergePatch) => Self::merge_patch(bytes),
            Some(MediaType::Urlencoded) => Self::urlencoded(bytes),
            #[cfg(feature = "multipart")]
            Some(MediaType::Multipart) => Self::multipart(content_type, bytes),
            _ => Self::of(BodyContent::WrongMediaType),
        }
    }

    /// Adds the request's `If-Match` header. If the header has the form's
    /// [`etag`](crate::Form::etag), the body needs no `_version`. If it has only other tags,
    /// reading gives an error with the code `conflict`.
    #[must_use]
    pub fn if_match(self, header: impl Into<String>) -> Self {
        Self { if_match: Some(header.into()), ..self }
    }

    #[cfg(feature = "multipart")]
    pub(super) fn multipart(
        content_type: &str,
        bytes: impl AsRef<[u8]> + Send + Sync + 'a,
    ) -> Self {
        Self::of(BodyContent::Post(Box::new(PostBody {
            content_type: content_type.to_owned(),
            parse: |bytes, content_type, limits| {
                MultipartParser::whole(content_type, bytes, limits.bytes)
            },
            ..PostBody::urlencoded(Box::new(bytes))
        })))
    }

    /// For an integration, which parses a multipart body while it arrives.
    #[doc(hidden)]
    pub fn __parsed(post: Post) -> Self {
        Self::of(BodyContent::Post(Box::new(PostBody {
            parsed: Ok(post).into(),
            ..PostBody::urlencoded(Box::new([]))
        })))
    }

    /// This body's JSON as a partial update. `None` if the body is a post.
    #[doc(hidden)]
    pub fn __as_patch(&self) -> Option<Body<'_>> {
        match &self.content {
            BodyContent::Json(bytes) => Some(Body {
                if_match: self.if_match.clone(),
                ..Body::merge_patch((**bytes).as_ref())
            }),
            _ => None,
        }
    }

    /// Brings the body into the shape that the stages of reading take.
    pub(super) fn prepare(&self, state: &State, purpose: Purpose) -> Result<Prepared<'_>, Errors> {
        match &self.content {
            BodyContent::Json(bytes) => {
                state.prepare_json(ReaderInput::Json((**bytes).as_ref()), purpose)
            }
            BodyContent::Value(json) => state.prepare_json(ReaderInput::Value(json), purpose),
            BodyContent::MergePatch(bytes) => {
                Ok(Prepared::new(state, ReaderInput::Patch((**bytes).as_ref())))
            }
            BodyContent::Post(body) => (body.prepare)(state, body.post(&state.limits)?, purpose),
            BodyContent::WrongMediaType => Err(wrong_media_type().into()),
        }
    }

    pub(super) fn keep_findings(&self, findings: Arc<Findings>) {
        *self.findings.lock().unwrap_or_else(PoisonError::into_inner) = Some(findings);
    }

    #[cfg(feature = "html")]
    pub(super) fn findings(&self) -> Option<Arc<Findings>> {
        self.findings.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// The body's names and values, if it is a post from a page that `Form::html` drew. A multipart
    /// post is given even if it is too large to be read.
    #[cfg(feature = "html")]
    pub(super) fn post_of_page(&self, limits: &Limits) -> Option<&Post> {
        let BodyContent::Post(body) = &self.content else { return None };
        let post = match body.post(limits) {
            Ok(post) => Some(post),
            Err(_) => body.post_without_large_files(limits),
        };
        post.filter(|post| post.is_from_page)
    }

    /// The number of bytes that were sent.
    #[cfg(feature = "html")]
    pub(super) fn size(&self) -> usize {
        match &self.content {
            BodyContent::Json(bytes) | BodyContent::MergePatch(bytes) => (**bytes).as_ref().len(),
            BodyContent::Post(body) => body.size(),
            BodyContent::Value(_) | BodyContent::WrongMediaType => 0,
        }
    }
}

impl<'a> PostBody<'a> {
    fn urlencoded(bytes: Bytes<'a>) -> Self {
        Self {
            bytes,
            content_type: String::new(),
            parse: |bytes, _, limits| Post::of_urlencoded(bytes, limits),
            prepare: prepare_post,
            parsed: OnceLock::new(),
            #[cfg(feature = "html")]
            cut_off: OnceLock::new(),
        }
    }

    fn size(&self) -> usize {
        match self.parsed.get() {
            Some(Ok(post)) => post.bytes,
            _ => (*self.bytes).as_ref().len(),
        }
    }

    fn post(&self, limits: &Limits) -> Result<&Post, Error> {
        // The next form to read this body may have another limit, so this error is not kept.
        if self.size() > limits.bytes {
            return Err(problem::TOO_LARGE.with_limit(limits.bytes));
        }
        let parse = || (self.parse)((*self.bytes).as_ref(), &self.content_type, limits);
        let post = self.parsed.get_or_init(parse).as_ref().map_err(Error::clone)?;
        post.exceeded_limit.map_or(Ok(post), |limit| Err(problem::TOO_LARGE.with_limit(limit)))
    }

    #[cfg(feature = "html")]
    fn post_without_large_files(&self, limits: &Limits) -> Option<&Post> {
        let parse = || (self.parse)((*self.bytes).as_ref(), &self.content_type, limits).ok();
        match self.parsed.get() {
            Some(parsed) => parsed.as_ref().ok().filter(|post| post.is_multipart),
            None if self.content_type.is_empty() => None,
            None => self.cut_off.get_or_init(parse).as_ref(),
        }
    }
}

/// Shows the format and none of the content, which may have a password in it.
impl fmt::Debug for Body<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let format = match &self.content {
            BodyContent::Json(_) | BodyContent::Value(_) => "JSON",
            BodyContent::MergePatch(_) => "merge patch",
            BodyContent::Post(body) if body.content_type.is_empty() => "urlencoded",
            BodyContent::Post(_) => "multipart",
            BodyContent::WrongMediaType => "unsupported",
        };
        formatter.debug_tuple("Body").field(&format).finish()
    }
}
