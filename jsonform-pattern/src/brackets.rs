//! The `[...]` syntax.

use regex_syntax::hir::ClassUnicode;

use crate::class::{between, negated};
use crate::cursor::Cursor;
use crate::error::Problem;
use crate::escape::{self, Item};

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
