//! A response, for a framework's module to turn into its own.

/// `S` is the framework's type of a status.
pub(crate) struct Reply<S> {
    pub status: S,
    pub headers: &'static [(&'static str, &'static str)],
    pub body: String,
}

/// A form may have personal data and a CSRF token.
const NOT_CACHED: (&str, &str) = ("cache-control", "no-store");

impl<S> Reply<S> {
    pub fn form(status: S, body: String) -> Self {
        Self { status, headers: &[("content-type", "application/json"), NOT_CACHED], body }
    }

    pub fn problem(status: S, body: String) -> Self {
        Self { status, headers: &[("content-type", "application/problem+json")], body }
    }

    #[cfg(feature = "html")]
    pub fn page(status: S, body: String) -> Self {
        Self { status, headers: &[("content-type", "text/html; charset=utf-8"), NOT_CACHED], body }
    }
}
