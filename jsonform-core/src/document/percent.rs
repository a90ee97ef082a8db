//! Percent-encoding. A browser decodes invalid UTF-8 to U+FFFD, but here it is an error.

use std::borrow::Cow;
use std::fmt::Write;

/// Decodes percent escapes. A `%` without two hex digits stays as it is, and so does `+`. Returns
/// `None` if the decoded bytes are not UTF-8.
pub(crate) fn decode(text: &str) -> Option<Cow<'_, str>> {
    if !text.contains('%') {
        return Some(text.into());
    }
    let (mut rest, mut decoded) = (text.as_bytes(), Vec::with_capacity(text.len()));
    while let [written, after @ ..] = rest {
        let (byte, after) = if *written == b'%' { unescape(after) } else { (*written, after) };
        decoded.push(byte);
        rest = after;
    }
    String::from_utf8(decoded).ok().map(Cow::Owned)
}

/// For the text after a `%`: the byte that the escape stands for, and the text after the escape.
#[inline]
pub(crate) fn unescape(text: &[u8]) -> (u8, &[u8]) {
    if let [high, low, rest @ ..] = text
        && let Some(byte) = escaped_byte(*high, *low)
    {
        return (byte, rest);
    }
    (b'%', text)
}

fn escaped_byte(high: u8, low: u8) -> Option<u8> {
    let digit = |byte| char::from(byte).to_digit(16);
    Some((digit(high)? * 16 + digit(low)?) as u8)
}

/// Percent-encodes `text` exactly as JavaScript's `encodeURIComponent` does.
pub(crate) fn encode(text: &str) -> String {
    text.bytes().fold(String::new(), |mut encoded, byte| {
        if byte.is_ascii_alphanumeric() || b"-_.!~*'()".contains(&byte) {
            encoded.push(byte.into());
        } else {
            _ = write!(encoded, "%{byte:02X}");
        }
        encoded
    })
}
