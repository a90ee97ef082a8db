//! A form's version as HTTP has it, in the headers `ETag` and `If-Match`.

use crate::document::percent;

pub(super) fn etag_of(version: &str) -> String {
    format!("\"{}\"", percent::encode(version))
}

/// Whether `If-Match` lists the version. `None` if it lists no tag at all, as with `*`.
pub(super) fn is_listed(version: &str, if_match: &str) -> Option<bool> {
    let etag = etag_of(version);
    // A proxy that compresses a response makes its tag weak. The version is still the same.
    let mut tags = if_match.split(',').map(|tag| tag.trim().trim_start_matches("W/"));
    (if_match.trim() != "*").then(|| tags.any(|tag| tag == etag))
}
