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

/// Decodes percent escapes, and replaces each `+` with the byte `plus`.
fn decode_with(text: &str, plus: u8) -> Option<Cow<'_, str>> {
    let mut rest = text.as_bytes();
    if !rest.iter().any(|byte| matches!(byte, b'%' | b'+')) {
        return Some(text.into());
    }
    let mut bytes = Vec::with_capacity(rest.len());
    let digit = |byte: &u8| char::from(*byte).to_digit(16);
    loop {
        let byte;
        (byte, rest) = match rest {
            [b'%', high, low, after @ ..] => match digit(high).zip(digit(low)) {
                Some((high, low)) => ((high * 16 + low) as u8, after),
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
