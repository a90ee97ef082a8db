//! A response, for a framework's module to turn into its own.

use super::Refusal;
#[cfg(feature = "html")]
use super::Source;
use crate::__private::accepted_header;

pub(crate) struct Reply {
    pub status: u16,
    pub headers: Vec<(&'static str, &'static str)>,
    pub etag: Option<String>,
    pub body: String,
    /// What a `Layout` makes its page of. It travels in the response's extensions.
    #[cfg(feature = "html")]
    pub source: Option<Source>,
}

/// A form may have personal data and a CSRF token.
const NOT_CACHED: (&str, &str) = ("cache-control", "no-store");

impl Reply {
    fn new(status: u16, headers: Vec<(&'static str, &'static str)>, body: String) -> Self {
        Self {
            status,
            headers,
            etag: None,
            body,
            #[cfg(feature = "html")]
            source: None,
        }
    }

    pub fn form(body: String) -> Self {
        Self::new(200, vec![("content-type", "application/json"), NOT_CACHED], body)
    }

    /// `title` is the name of the status.
    pub fn problem(refusal: &Refusal, title: Option<&'static str>) -> Self {
        let mut headers = vec![("content-type", "application/problem+json")];
        headers.extend(refusal.errors.iter().find_map(accepted_header));
        Self {
            #[cfg(feature = "html")]
            source: Some(Source::Problem { refusal: refusal.clone(), title }),
            ..Self::new(refusal.status, headers, refusal.to_json(title))
        }
    }

    #[cfg(feature = "html")]
    pub fn page(status: u16, body: String, source: Option<Source>) -> Self {
        let headers = vec![("content-type", "text/html; charset=utf-8"), NOT_CACHED];
        Self { source, ..Self::new(status, headers, body) }
    }
}
