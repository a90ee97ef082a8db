//! Tells from a `PairContent-Type` header how a body is to be read.

/// The kinds of body that a form reads.
#[derive(Clone, Copy)]
pub enum MediaType {
    /// `application/json`, or any other `application/*+json`.
    Json,
    /// `application/merge-patch+json`.
    MergePatch,
    /// `application/x-www-form-urlencoded`.
    Urlencoded,
    /// `multipart/form-data`. It takes the feature `multipart` to read such a body.
    Multipart,
}

impl MediaType {
    /// `None` for any other media type, and for a charset other than UTF-8.
    pub fn of(content_type: &str) -> Option<Self> {
        let content_type = content_type.to_ascii_lowercase();
        let mut parts = content_type.split(';').map(str::trim);
        let media_type = match parts.next()?.split_once('/')? {
            ("application", "x-www-form-urlencoded") => Self::Urlencoded,
            ("application", "merge-patch+json") => Self::MergePatch,
            ("application", subtype) if subtype == "json" || subtype.ends_with("+json") => {
                Self::Json
            }
            ("multipart", "form-data") => Self::Multipart,
            _ => return None,
        };
        let mut charsets = parts.filter_map(|part| part.strip_prefix("charset="));
        let is_utf8 =
            charsets.all(|name| matches!(name.trim_matches('"'), "utf-8" | "utf8" | "us-ascii"));
        is_utf8.then_some(media_type)
    }
}
