//! The size and the kind of a file in a data URL.

use crate::document::data_url::DataUrl;

const CSV: &str = "text/csv";
/// What Windows calls a CSV file once Excel is installed.
const EXCEL: &str = "application/vnd.ms-excel";

/// The number of bytes in a base64 data URL.
pub(crate) fn size(url: &str) -> usize {
    url.rsplit(',').next().unwrap_or_default().trim_end_matches('=').len() * 3 / 4
}

pub(crate) fn size_in_words(bytes: usize) -> String {
    let units = [(1 << 20, "MiB"), (1_000_000, "MB"), (1 << 10, "KiB"), (1000, "kB")];
    let (size, unit) = units
        .into_iter()
        .find(|&(size, _)| bytes >= size && bytes.is_multiple_of(size))
        .unwrap_or((1, "B"));
    format!("{} {unit}", bytes / size)
}

/// Whether it is a media type or an extension, as HTML's `accept` has them.
pub(super) fn is_kind(kind: &str) -> bool {
    let is_name = |name: &str| {
        !name.is_empty()
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte))
    };
    match kind.split_once('/') {
        Some((top, subtype)) => is_name(top) && (subtype == "*" || is_name(subtype)),
        None => kind.strip_prefix('.').is_some_and(is_name),
    }
}

/// Whether the file in a data URL is of one of the kinds.
pub(crate) fn is_among(url: &str, kinds: &[String]) -> bool {
    let media_type =
        url.strip_prefix("data:").and_then(|rest| rest.split(';').next()).unwrap_or_default();
    let has_extension = |extension| {
        DataUrl::parse(url).is_some_and(|it| it.name.to_ascii_lowercase().ends_with(extension))
    };
    kinds.iter().any(|kind| match kind.strip_suffix('*') {
        Some(prefix) => media_type.starts_with(prefix),
        None if kind.starts_with('.') => has_extension(&**kind),
        None => {
            media_type.eq_ignore_ascii_case(kind)
                || (kind == CSV && media_type == EXCEL && has_extension(".csv"))
        }
    })
}

/// The test of `is_among`, as a pattern for a schema.
pub(super) fn pattern(kinds: &[String]) -> String {
    let literal = |text: &str| text.replace('.', r"\.").replace('+', r"\+").replace('*', "[^;]*");
    let named = |media_type: &str, extension: &str| {
        let either_case = |c: char| {
            if c.is_ascii_alphabetic() {
                format!("[{c}{}]", c.to_ascii_uppercase())
            } else {
                literal(&c.to_string())
            }
        };
        format!(
            "{};name=[^;]*{}",
            literal(media_type),
            String::from_iter(extension.chars().map(either_case))
        )
    };
    let alternative = |kind: &String| match kind.as_str() {
        CSV => format!("{CSV}|{}", named(EXCEL, ".csv")),
        _ if kind.starts_with('.') => named("*", kind),
        _ => literal(kind),
    };
    format!("^data:({});", Vec::from_iter(kinds.iter().map(alternative)).join("|"))
}
