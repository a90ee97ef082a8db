//! The rules `max_size` and `accept`, for a file in a data URL. A *kind* is an entry of `accept`,
//! such as `image/png`, `image/*` or `.csv`.

use crate::document::data_url::DataUrl;

const CSV: &str = "text/csv";
/// What Windows calls a CSV file once Excel is installed.
const EXCEL: &str = "application/vnd.ms-excel";

/// The size in bytes of the file in a base64 data URL, without decoding it.
pub(crate) fn size(url: &str) -> usize {
    url.rsplit(',').next().unwrap_or_default().trim_end_matches('=').len() * 3 / 4
}

/// A size in the largest unit that divides it, such as `2 MiB` or `500 kB`.
pub(crate) fn size_in_words(bytes: usize) -> String {
    let units = [(1 << 20, "MiB"), (1_000_000, "MB"), (1 << 10, "KiB"), (1000, "kB")];
    let (size, unit) = units
        .into_iter()
        .find(|&(size, _)| bytes >= size && bytes.is_multiple_of(size))
        .unwrap_or((1, "B"));
    format!("{} {unit}", bytes / size)
}

/// Whether a text is a valid entry of HTML's `accept`: a media type or an extension.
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

/// A regular expression for the data URLs that `is_among` accepts, so that a schema has the rule.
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
