//! Says what is wrong with a text that is not JSON, without quoting any of it.

use serde_core::de::IgnoredAny;

use super::encoding::position;
use crate::error::limits::Limits;
use crate::error::{Error, problem};

/// Why the parser stopped.
pub(super) enum ParseFault {
    /// A token is missing or out of place, or the body ends early.
    Structure,
    /// Lists and objects are nested deeper than the limit.
    TooDeep,
    /// serde_json refused the token at this offset.
    Token(usize, serde_json::Error),
}

impl ParseFault {
    /// Builds the error for the client. A syntax error gets a reason, a line and a column.
    #[cold]
    pub fn explain(self, body: &str, limits: &Limits) -> Error {
        let (offset, error) = match self {
            Self::TooDeep => return problem::TOO_DEEP.with_limit(limits.depth),
            _ if body.trim_ascii().is_empty() => return problem::NO_DATA.error(),
            Self::Token(start, error) if !error.is_eof() => (start, Some(error)),
            _ => (0, serde_json::from_str::<IgnoredAny>(body).err()),
        };
        let (line, column) = error.as_ref().map_or((1, 1), |error| (error.line(), error.column()));
        let lines = body[offset..].split_inclusive('\n').take(line.saturating_sub(1));
        let end = (offset + lines.map(str::len).sum::<usize>() + column).min(body.len());

        // The message is safe to pass on: serde_json's syntax errors, unlike its data errors, quote
        // nothing of the input.
        let message = error.map_or_else(|| "a fault".to_owned(), |error| error.to_string());
        let general = message.split(" at line ").next().unwrap_or_default();
        let reason = foreign_syntax(body.as_bytes().split_at(end.saturating_sub(1)), general)
            .unwrap_or(general);
        let (line, column) = position(&body.as_bytes()[..end]);
        problem::SYNTAX.with([
            ("reason", reason.replace("EOF", "the data ends").into()),
            ("line", line.into()),
            ("column", column.into()),
        ])
    }
}

/// Names syntax that other formats allow and JSON does not, such as a trailing comma or a comment.
/// serde_json would say only that it expected something else.
///
/// `before` and `from` are the body, split at the error. `general` is serde_json's message.
fn foreign_syntax((before, from): (&[u8], &[u8]), general: &str) -> Option<&'static str> {
    Some(match from {
        _ if !["expected", "key must", "trailing"]
            .iter()
            .any(|start| general.starts_with(start)) =>
        {
            return None;
        }
        [b'}' | b']', ..] if before.trim_ascii_end().ends_with(b",") => "trailing comma",
        [b'/', b'/' | b'*', ..] | [b'#', ..] => "a comment",
        [b'`', b'`', ..] => "a Markdown code fence",
        [b'\'', ..] => "a text in single quotes",
        _ if from.starts_with(b"NaN") || from.starts_with(b"Infinity") => {
            "a number that is not finite"
        }
        _ => return None,
    })
}
