//! Percent-encoding. A browser decodes invalid UTF-8 to U+FFFD, but here it is an error.

use std::borrow::Cow;
use std::fmt::Write;

/// Decodes percent escapes. A `%` without two hex digits stays as it is, and so does `+`. Returns
/// `None` if the decoded bytes are not UTF-8.
pub(crate) fn decode(text: &str) -> Option<Cow<'_, str>> {
    decode_with(text, b'+')
}

/// Decodes a name or a value of a URL-encoded post, where `+` is a space. Returns `None` if the
/// decoded bytes are not UTF-8.
pub(crate) fn decode_posted(text: &str) -> Option<Cow<'_, str>> {
    decode_with(text, b' ')
}

/// Like [`decode_posted`], for the usual text whose escapes are all printable ASCII, and without a
/// string of its own. For any other text it returns false, and leaves `out` as it was.
pub(crate) fn append_simple_posted(text: &str, out: &mut String) -> bool {
    let (start, mut rest) = (out.len(), text);
    while let Some(at) = rest.bytes().position(|byte| matches!(byte, b'%' | b'+' | b'\r')) {
        let (decoded, len) = match rest.as_bytes()[at..] {
            [b'+', ..] => (Some(b' '), 1),
            [b'%', high, low, ..] => (escaped_byte(high, low), 3),
            _ => (None, 1),
        };
        let Some(byte @ b' '..=b'~') = decoded else {
            out.truncate(start);
            return false;
        };
        out.push_str(&rest[..at]);
        out.push(byte.into());
        rest = &rest[at + len..];
    }
    out.push_str(rest);
    true
}

fn escaped_byte(high: u8, low: u8) -> Option<u8> {
    let digit = |byte| char::from(byte).to_digit(16);
    Some((digit(high)? * 16 + digit(low)?) as u8)
}

/// Decodes percent escapes, and replaces each `+` with the byte `plus`.
fn decode_with(text: &str, plus: u8) -> Option<Cow<'_, str>> {
    let mut rest = text.as_bytes();
    if !rest.iter().any(|byte| matches!(byte, b'%' | b'+')) {
        return Some(text.into());
    }
    let mut bytes = Vec::with_capacity(rest.len());
    loop {
        let byte;
        (byte, rest) = match rest {
            [b'%', high, low, after @ ..] => match escaped_byte(*high, *low) {
                Some(byte) => (byte, after),
                None => (b'%', &rest[1..]),
            },
            [b'+', rest @ ..] => (plus, rest),
            [byte, rest @ ..] => (*byte, rest),
            [] => return String::from_utf8(bytes).ok().map(Cow::Owned),
        };
        bytes.push(byte);
    }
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
