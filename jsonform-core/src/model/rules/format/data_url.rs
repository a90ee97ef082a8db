//! The data URLs that RJSF sends: `data:[type/subtype];[name=...;]base64,...`.

use crate::document::data_url::is_media_type;

const LINE_ENDS: [char; 4] = ['\n', '\r', '\u{2028}', '\u{2029}'];

pub(super) fn is_data_url(text: &str) -> bool {
    let Some((media_type, rest)) = text.strip_prefix("data:").and_then(|url| url.split_once(';'))
    else {
        return false;
    };
    (media_type.is_empty() || is_media_type(media_type))
        && (rest.starts_with("base64,") || (rest.starts_with("name=") && rest.contains(";base64,")))
        // A file can be megabytes long, and a search for one `char` reads a word at a time.
        && !LINE_ENDS.into_iter().any(|line_end| rest.contains(line_end))
}
