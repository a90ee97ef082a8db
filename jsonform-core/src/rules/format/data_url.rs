//! The data URLs that RJSF sends: `data:[type/subtype];[name=...;]base64,...`.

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

fn is_media_type(text: &str) -> bool {
    text.split_once('/').is_some_and(|(kind, subtype)| {
        !kind.is_empty()
            && !subtype.is_empty()
            && kind.bytes().all(|byte| byte.is_ascii_lowercase())
            // Browsers name some types with capitals, as in `vnd.ms-excel.sheet.macroEnabled.12`.
            && subtype.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-._".contains(&byte))
    })
}
