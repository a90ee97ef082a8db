//! The escapes that mean the same inside and outside a class.

use regex_syntax::hir::ClassUnicode;

use crate::cursor::Cursor;
use crate::error::Problem;
use crate::{class, property};

/// Something that matches one character.
pub(crate) enum Item {
    /// Not a `char`, because an escape can name a lone surrogate.
    CodePoint(u32),
    Class(ClassUnicode),
}

impl Item {
    pub(crate) fn into_class(self) -> ClassUnicode {
        match self {
            Item::CodePoint(point) => class::between(point, point),
            Item::Class(class) => class,
        }
    }
}

impl From<char> for Item {
    fn from(c: char) -> Self {
        Item::CodePoint(c.into())
    }
}

/// Reads an escape, from after its backslash.
pub(crate) fn parse(cursor: &mut Cursor<'_>) -> Result<Item, Problem> {
    Ok(match cursor.bump().ok_or(Problem::TrailingBackslash)? {
        'd' => Item::Class(class::of(class::DIGIT)),
        's' => Item::Class(class::of(class::SPACE)),
        'w' => Item::Class(class::of(class::WORD)),
        'p' => Item::Class(property::parse(cursor)?),
        'D' => Item::Class(class::negated(class::of(class::DIGIT))),
        'S' => Item::Class(class::negated(class::of(class::SPACE))),
        'W' => Item::Class(class::negated(class::of(class::WORD))),
        'P' => Item::Class(class::negated(property::parse(cursor)?)),
        't' => '\t'.into(),
        'n' => '\n'.into(),
        'v' => '\u{B}'.into(),
        'f' => '\u{C}'.into(),
        'r' => '\r'.into(),
        '0' if matches!(cursor.peek(), Some('0'..='9')) => return Err(Problem::OctalEscape),
        '0' => '\0'.into(),
        'c' => match cursor.bump() {
            Some(letter) if letter.is_ascii_alphabetic() => Item::CodePoint(u32::from(letter) % 32),
            _ => return Err(Problem::ControlEscape),
        },
        'x' => Item::CodePoint(cursor.hex(2).ok_or(Problem::HexEscape)?),
        'u' => Item::CodePoint(unicode(cursor).ok_or(Problem::UnicodeEscape)?),
        c if r"^$\.*+?()[]{}|/".contains(c) => c.into(),
        c => return Err(Problem::UnknownEscape(c)),
    })
}

/// Reads a code point, from after its `\u`.
pub(crate) fn unicode(cursor: &mut Cursor<'_>) -> Option<u32> {
    if cursor.eat("{") {
        let point = cursor.number(16)?;
        return (point <= char::MAX.into() && cursor.eat("}")).then_some(point);
    }
    let unit = cursor.hex(4)?;
    let mut ahead = *cursor;
    if let lead @ 0xD800..=0xDBFF = unit
        && ahead.eat(r"\u")
        && let Some(trail @ 0xDC00..=0xDFFF) = ahead.hex(4)
    {
        *cursor = ahead;
        return Some(0x10000 + ((lead - 0xD800) << 10) + (trail - 0xDC00));
    }
    Some(unit)
}
