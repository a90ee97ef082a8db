//! Decodes a request body as UTF-8, or gives an error that names the encoding it has instead.

use crate::error::limits::Limits;
use crate::error::{Error, problem};

/// Checks the body's size and returns it as UTF-8 text, without a byte-order mark.
pub(crate) fn decode<'a>(body: &'a [u8], limits: &Limits) -> Result<&'a str, Error> {
    if body.len() > limits.bytes {
        return Err(problem::TOO_LARGE.with_limit(limits.bytes));
    }
    // UTF-16 and UTF-32 show in the byte-order mark, or else in the zero bytes around the first
    // character, which in JSON is ASCII.
    let wide = match body {
        [0xFF, 0xFE, 0, 0, ..]
        | [0, 0, 0xFE, 0xFF, ..]
        | [1..=0xFF, 0, 0, 0, ..]
        | [0, 0, 0, 1..=0xFF, ..] => Some("UTF-32"),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [1..=0xFF, 0, ..] | [0, 1..=0xFF, ..] => {
            Some("UTF-16")
        }
        _ => None,
    };
    if let Some(encoding) = wide {
        return Err(problem::WIDE_ENCODING.with([("encoding", encoding.into())]));
    }
    let body = body.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(body);
    str::from_utf8(body).map_err(|error| {
        let (line, column) = position(&body[..=error.valid_up_to()]);
        problem::NOT_UTF8.with([("line", line.into()), ("column", column.into())])
    })
}

/// The line and column, in characters, of the last byte of `start`.
pub(crate) fn position(start: &[u8]) -> (usize, usize) {
    let lines = start.split(|&byte| byte == b'\n');
    let last = lines.clone().next_back().unwrap_or_default();
    (lines.count(), String::from_utf8_lossy(last).chars().count().max(1))
}
