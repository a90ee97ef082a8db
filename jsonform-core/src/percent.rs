//! Percent-encoding. Unlike a browser's, this decoding replaces nothing that it cannot read.

use std::borrow::Cow;
use std::fmt::Write;

/// A `%` without two hex digits stands for itself. `None` if the bytes are not UTF-8.
pub(crate) fn decode(text: &str) -> Option<Cow<'_, str>> {
    let mut pieces = text.split('%');
    let first = pieces.next().unwrap_or_default();
    if first.len() == text.len() {
        return Some(text.into());
    }
    let mut bytes = first.as_bytes().to_vec();
    for piece in pieces.map(str::as_bytes) {
        let digit = |index: usize| char::from(*piece.get(index)?).to_digit(16);
        let (byte, rest) = match digit(0).zip(digit(1)) {
            Some((high, low)) => ((high * 16 + low) as u8, &piece[2..]),
            None => (b'%', piece),
        };
        bytes.push(byte);
        bytes.extend_from_slice(rest);
    }
    String::from_utf8(bytes).ok().map(Cow::Owned)
}

/// The same as JavaScript's `encodeURIComponent`.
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
