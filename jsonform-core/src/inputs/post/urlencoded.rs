//! Splits and decodes a urlencoded body or a query string, in one pass.

use super::{PairContent, Post};
use crate::document::percent;
use crate::error::limits::Limits;
use crate::error::{Error, problem};
use crate::read::parse::decode;

impl Post {
    pub(crate) fn of_urlencoded(body: &[u8], limits: &Limits) -> Result<Self, Error> {
        let source = decode(body, limits)?.trim_end_matches(['\r', '\n']);
        let mut post = Self { bytes: body.len(), ..Self::default() };
        let (mut rest, mut text) = (source.as_bytes(), Vec::with_capacity(source.len()));
        post.pairs.reserve(rest.iter().filter(|&&byte| byte == b'=').count());
        while !rest.is_empty() {
            let start = text.len();
            rest = append_decoded(rest, Piece::Name, &mut text);
            let value_start = text.len();
            if let [b'=', value @ ..] = rest {
                rest = append_decoded(value, Piece::Value, &mut text);
                if starts_inside_character(&text[start..])
                    || starts_inside_character(&text[value_start..])
                {
                    return Err(problem::NOT_UTF8_POST.error());
                }
                post.add_pair(&text, start, value_start, PairContent::Text);
            } else if str::from_utf8(&text[start..]).is_ok_and(|name| !name.is_empty()) {
                text.extend_from_slice(b"true");
                post.add_pair(&text, start, value_start, PairContent::Flag);
            } else {
                text.truncate(start);
            }
            rest = rest.strip_prefix(b"&").unwrap_or(rest);
        }
        post.text = String::from_utf8(text).map_err(|_| problem::NOT_UTF8_POST.error())?;
        Ok(post)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Piece {
    Name,
    Value,
}

/// Decodes the name or the value that `source` starts with, and returns the source after it.
fn append_decoded<'s>(mut source: &'s [u8], piece: Piece, text: &mut Vec<u8>) -> &'s [u8] {
    let start = text.len();
    while let [written, rest @ ..] = source {
        let (byte, rest) = match written {
            b'&' => break,
            b'=' if piece == Piece::Name => break,
            b'+' => (b' ', rest),
            b'%' => percent::unescape(rest),
            _ => (*written, rest),
        };
        // A browser counts a line break as one character, and posts it as two.
        if byte == b'\n' && text[start..].ends_with(b"\r") {
            text.pop();
        }
        text.push(byte);
        source = rest;
    }
    source
}

/// The names and values are checked for UTF-8 as one text. That alone would accept `a%C3=%A4`,
/// whose name and value each have half of a character.
fn starts_inside_character(text: &[u8]) -> bool {
    matches!(text.first(), Some(0x80..=0xBF))
}
