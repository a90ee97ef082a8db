//! Sets of characters, and the `[...]` syntax for them.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::cursor::Cursor;
use crate::error::Problem;
use crate::escape::{self, Item};

pub(crate) const DIGIT: &[(char, char)] = &[('0', '9')];
pub(crate) const WORD: &[(char, char)] = &[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')];
pub(crate) const LINE_END: &[(char, char)] =
    &[('\n', '\n'), ('\r', '\r'), ('\u{2028}', '\u{2029}')];
pub(crate) const SPACE: &[(char, char)] = &[
    ('\t', '\r'),
    (' ', ' '),
    ('\u{A0}', '\u{A0}'),
    ('\u{1680}', '\u{1680}'),
    ('\u{2000}', '\u{200A}'),
    ('\u{2028}', '\u{2029}'),
    ('\u{202F}', '\u{202F}'),
    ('\u{205F}', '\u{205F}'),
    ('\u{3000}', '\u{3000}'),
    ('\u{FEFF}', '\u{FEFF}'),
];

const BEFORE_SURROGATES: char = '\u{D7FF}';
const AFTER_SURROGATES: char = '\u{E000}';

pub(crate) fn of(ranges: &[(char, char)]) -> ClassUnicode {
    ClassUnicode::new(ranges.iter().map(|&(low, high)| ClassUnicodeRange::new(low, high)))
}

/// The characters from `low` to `high`, without the surrogates, which no Rust string holds.
pub(crate) fn between(low: u32, high: u32) -> ClassUnicode {
    let low = char::from_u32(low).unwrap_or(AFTER_SURROGATES);
    let high = char::from_u32(high).unwrap_or(BEFORE_SURROGATES);
    ClassUnicode::new((low <= high).then(|| ClassUnicodeRange::new(low, high)))
}

pub(crate) fn contains(class: &ClassUnicode, c: char) -> bool {
    class.iter().any(|range| (range.start()..=range.end()).contains(&c))
}

pub(crate) fn negated(mut class: ClassUnicode) -> ClassUnicode {
    // `negate` takes the surrogates between two ranges for a gap, and fills it with their ends.
    if contains(&class, BEFORE_SURROGATES) && contains(&class, AFTER_SURROGATES) {
        class.push(ClassUnicodeRange::new(BEFORE_SURROGATES, AFTER_SURROGATES));
    }
    class.negate();
    class
}

/// Reads a class, from after its `[`.
pub(crate) fn parse(cursor: &mut Cursor<'_>) -> Result<ClassUnicode, Problem> {
    let is_negated = cursor.eat("^");
    let body = cursor.rest();
    let mut class = ClassUnicode::empty();
    while !cursor.eat("]") {
        class.union(&member(cursor)?);
    }
    let body = &body[..body.len() - cursor.rest().len()];
    // `[[:alpha:]` is an ordinary class in JavaScript. Only the `]` left over is an error.
    if body.contains("[:") && body.ends_with(":]") && cursor.peek() == Some(']') {
        return Err(Problem::PosixClass);
    }
    Ok(if is_negated { negated(class) } else { class })
}

fn member(cursor: &mut Cursor<'_>) -> Result<ClassUnicode, Problem> {
    let first = item(cursor)?;
    if cursor.rest().starts_with("-]") || !cursor.eat("-") {
        return Ok(first.into_class());
    }
    match (first, item(cursor)?) {
        (Item::CodePoint(low), Item::CodePoint(high)) if low <= high => Ok(between(low, high)),
        (Item::CodePoint(_), Item::CodePoint(_)) => Err(Problem::ReversedRange),
        _ => Err(Problem::ClassInRange),
    }
}

fn item(cursor: &mut Cursor<'_>) -> Result<Item, Problem> {
    match cursor.bump().ok_or(Problem::UnclosedClass)? {
        '\\' => match cursor.peek() {
            Some('B') => Err(Problem::BoundaryInClass),
            Some('1'..='7') => Err(Problem::OctalEscape),
            _ if cursor.eat("b") => Ok('\u{8}'.into()),
            _ if cursor.eat("-") => Ok('-'.into()),
            _ => escape::parse(cursor),
        },
        c => Ok(c.into()),
    }
}
