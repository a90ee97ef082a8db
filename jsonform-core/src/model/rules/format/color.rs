//! The colors that react-jsonschema-form (RJSF) accepts.

use super::small_number;

const NAMES: [&str; 17] = [
    "aqua", "black", "blue", "fuchsia", "gray", "green", "lime", "maroon", "navy", "olive",
    "orange", "purple", "red", "silver", "teal", "white", "yellow",
];

pub(super) fn is_color(text: &str) -> bool {
    is_hex(text) || is_rgb(text) || NAMES.contains(&text)
}

fn is_hex(text: &str) -> bool {
    let digits = text.strip_prefix('#').unwrap_or(text);
    matches!(digits.len(), 3 | 6) && digits.bytes().all(|byte| byte.is_ascii_hexdigit())
}

fn is_rgb(text: &str) -> bool {
    let Some(list) = text.strip_prefix("rgb(").and_then(|rest| rest.strip_suffix(')')) else {
        return false;
    };
    let channels = || list.split(',').map(|channel| channel.trim_matches(is_javascript_space));
    channels().count() == 3 && (channels().all(is_byte) || channels().all(is_percentage))
}

fn is_byte(channel: &str) -> bool {
    (channel == "0" || !channel.starts_with('0'))
        && matches!(small_number(channel.as_bytes()), Some(0..=255))
}

/// RJSF also takes several in a row, such as `10%20%`.
fn is_percentage(channel: &str) -> bool {
    channel.strip_suffix('%').is_some_and(|numbers| {
        numbers.split('%').all(|number| {
            number == "100" || (number.len() <= 2 && small_number(number.as_bytes()).is_some())
        })
    })
}

fn is_javascript_space(c: char) -> bool {
    c == '\u{FEFF}' || (c.is_whitespace() && c != '\u{85}')
}
