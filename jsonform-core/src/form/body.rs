//! The content of a request, in any of the formats that a form reads.

use std::fmt;
#[cfg(feature = "multipart")]
use std::sync::OnceLock;

use serde_json::Value;

use super::reader::Input;
use super::support::wrong_media_type;
use crate::error::Error;
#[cfg(feature = "multipart")]
use crate::error::problem;
use crate::inputs::MediaType;
#[cfg(feature = "multipart")]
use crate::inputs::{Entries, Receiver};

/// The content of a request, for [`Form::read`](crate::Form::read),
/// [`read_async`](crate::Form::read_async) and [`draft_from`](crate::Form::draft_from).
///
/// It owns or borrows its bytes, and does not copy them. Making a body cannot fail; reading it can.
pub struct Body<'a>(Content<'a>);

type Bytes<'a> = Box<dyn AsRef<[u8]> + Send + Sync + 'a>;

enum Content<'a> {
    Json(Bytes<'a>),
    Value(&'a Value),
    Urlencoded(Bytes<'a>),
    MergePatch(Bytes<'a>),
    #[cfg(feature = "multipart")]
    Multipart {
        /// It has the boundary between the parts.
        content_type: String,
        bytes: Bytes<'a>,
        /// The parts, once a form has read the body.
        entries: OnceLock<Result<Entries, Error>>,
    },
    WrongMediaType,
}

impl<'a> Body<'a> {
    /// A whole submission as JSON.
    pub fn json(bytes: impl AsRef<[u8]> + Send + Sync + 'a) -> Self {
        Self(Content::Json(Box::new(bytes)))
    }

    /// A whole submission as JSON that is parsed already.
    pub fn value(json: &'a Value) -> Self {
        Self(Content::Value(json))
    }

    /// The post of an HTML form, or a query string.
    pub fn urlencoded(bytes: impl AsRef<[u8]> + Send + Sync + 'a) -> Self {
        Self(Content::Urlencoded(Box::new(bytes)))
    }

    /// A partial update, which is merged over the form's stored value.
    ///
    /// Structs and maps are merged, and lists are replaced. `null` clears an `Option`, even a
    /// write-only one, and deletes an entry of a map.
    pub fn merge_patch(bytes: impl AsRef<[u8]> + Send + Sync + 'a) -> Self {
        Self(Content::MergePatch(Box::new(bytes)))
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
            _ => Self(Content::WrongMediaType),
        }
    }

    #[cfg(feature = "multipart")]
    pub(super) fn multipart(
        content_type: &str,
        bytes: impl AsRef<[u8]> + Send + Sync + 'a,
    ) -> Self {
        Self(Content::Multipart {
            content_type: content_type.to_owned(),
            bytes: Box::new(bytes),
            entries: OnceLock::new(),
        })
    }

    /// The body as the reader takes it. `max_bytes` is the form's limit.
    #[cfg_attr(not(feature = "multipart"), expect(unused_variables))]
    pub(super) fn input(&self, max_bytes: usize) -> Result<Input<'_>, Error> {
        Ok(match &self.0 {
            Content::Json(bytes) => Input::Json((**bytes).as_ref()),
            Content::Value(json) => Input::Value(json),
            Content::Urlencoded(bytes) => Input::Urlencoded((**bytes).as_ref()),
            Content::MergePatch(bytes) => Input::Patch((**bytes).as_ref()),
            #[cfg(feature = "multipart")]
            Content::Multipart { content_type, bytes, entries } => {
                let bytes = (**bytes).as_ref();
                // The next form to read this body may have another limit, so this error is not kept.
                if bytes.len() > max_bytes {
                    return Err(problem::TOO_LARGE.with_limit(max_bytes));
                }
                let entries =
                    entries.get_or_init(|| Receiver::whole(content_type, bytes, max_bytes));
                Input::Multipart(entries.as_ref().map_err(Error::clone)?)
            }
            Content::WrongMediaType => return Err(wrong_media_type()),
        })
    }
}

/// It shows the format and none of the content, which may have a password in it.
impl fmt::Debug for Body<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let format = match self.0 {
            Content::Json(_) | Content::Value(_) => "JSON",
            Content::Urlencoded(_) => "urlencoded",
            Content::MergePatch(_) => "merge patch",
            #[cfg(feature = "multipart")]
            Content::Multipart { .. } => "multipart",
            Content::WrongMediaType => "unsupported",
        };
        formatter.debug_tuple("Body").field(&format).finish()
    }
}
