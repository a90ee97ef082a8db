//! Alternatives, groups, assertions and quantifiers.

use std::collections::BTreeSet;

use regex_syntax::hir::{Dot, Hir, Look, Repetition};

use crate::cursor::Cursor;
use crate::error::{Error, MAX_DEPTH, Problem};
use crate::sized::{Parts, SizedHir};
use crate::{brackets, class, escape, property};

/// The expression, and roughly the number of its NFA states.
pub(crate) fn parse(pattern: &str) -> Result<(Hir, usize), Error> {
    let mut parser = Parser { cursor: Cursor::new(pattern), group_names: BTreeSet::new() };
    let SizedHir { hir, size } = parser.alternatives(0)?;
    if let Some(c) = parser.cursor.peek() {
        return Err(Problem::Unescaped(c).into());
    }
    let has_non_boundary = hir.properties().look_set().contains(Look::WordAsciiNegate);
    let hir = if has_non_boundary { after_whole_characters(hir) } else { hir };
    Ok((hir, size))
}

/// `\B` holds between the bytes of a non-ASCII character, so a match must not start there.
fn after_whole_characters(hir: Hir) -> Hir {
    let sub = Box::new(Hir::dot(Dot::AnyChar));
    let skipped = Hir::repetition(Repetition { min: 0, max: None, greedy: false, sub });
    Hir::concat(vec![Hir::look(Look::Start), skipped, hir])
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    group_names: BTreeSet<String>,
}

impl Parser<'_> {
    fn alternatives(&mut self, depth: usize) -> Result<SizedHir, Problem> {
        let mut alternatives = Parts::default();
        loop {
            alternatives.push(self.sequence(depth)?)?;
            if !self.cursor.eat("|") {
                return Ok(alternatives.join(Hir::alternation));
            }
        }
    }

    fn sequence(&mut self, depth: usize) -> Result<SizedHir, Problem> {
        let mut terms = Parts::default();
        while let Some(c) = self.cursor.peek().filter(|c| !matches!(c, '|' | ')')) {
            self.cursor.bump();
            terms.push(self.term(c, depth)?)?;
        }
        Ok(terms.join(Hir::concat))
    }

    fn term(&mut self, first: char, depth: usize) -> Result<SizedHir, Problem> {
        let look = match first {
            '^' => Look::Start,
            '$' => Look::End,
            '\\' if self.cursor.eat("b") => Look::WordAscii,
            '\\' if self.cursor.eat("B") => Look::WordAsciiNegate,
            _ => {
                let atom = self.atom(first, depth)?;
                return self.quantified(atom);
            }
        };
        Ok(SizedHir::look(look))
    }

    fn atom(&mut self, first: char, depth: usize) -> Result<SizedHir, Problem> {
        match first {
            '(' => self.group(depth + 1),
            '[' => SizedHir::class(brackets::parse(&mut self.cursor)?),
            '.' => SizedHir::class(class::negated(class::of(class::LINE_END))),
            '\\' => match self.cursor.peek() {
                Some('1'..='9' | 'k') => Err(Problem::BackReference),
                _ => SizedHir::class(escape::parse(&mut self.cursor)?.into_class()),
            },
            '*' | '+' | '?' | '{' => Err(Problem::NothingToRepeat(first)),
            ']' | '}' => Err(Problem::Unescaped(first)),
            _ => Ok(SizedHir::literal(first)),
        }
    }

    fn quantified(&mut self, atom: SizedHir) -> Result<SizedHir, Problem> {
        let mut ahead = self.cursor;
        let (min, max) = match ahead.bump() {
            Some('*') => (0, None),
            Some('+') => (1, None),
            Some('?') => (0, Some(1)),
            Some('{') => count(&mut ahead).ok_or(Problem::BadCount)?,
            _ => return Ok(atom),
        };
        if max.is_some_and(|max| max < min) {
            return Err(Problem::ReversedCount);
        }
        ahead.eat("?");
        self.cursor = ahead;
        atom.repeat(min, max)
    }

    fn group(&mut self, depth: usize) -> Result<SizedHir, Problem> {
        if depth > MAX_DEPTH {
            return Err(Problem::TooDeep);
        }
        if self.cursor.eat("?") {
            self.group_prefix()?;
        }
        let body = self.alternatives(depth)?;
        if self.cursor.eat(")") { Ok(body) } else { Err(Problem::UnclosedGroup) }
    }

    /// Reads what follows `(?`.
    fn group_prefix(&mut self) -> Result<(), Problem> {
        match (self.cursor.bump(), self.cursor.peek()) {
            (Some(':'), _) => Ok(()),
            (Some('=' | '!'), _) => Err(Problem::LookAhead),
            (Some('<'), Some('=' | '!')) => Err(Problem::LookBehind),
            (Some('<'), _) => {
                let name = group_name(&mut self.cursor).ok_or(Problem::GroupName)?;
                match self.group_names.replace(name) {
                    Some(name) => Err(Problem::DuplicateGroupName(name)),
                    None => Ok(()),
                }
            }
            (Some('P'), _) => Err(Problem::PythonGroup),
            (Some('i' | 'm' | 's' | 'u' | 'x' | 'U' | '-'), _) => Err(Problem::InlineFlags),
            _ => Err(Problem::UnknownGroup),
        }
    }
}

/// Reads the bounds of a count, from after its `{`.
fn count(cursor: &mut Cursor<'_>) -> Option<(u32, Option<u32>)> {
    let min = cursor.number(10)?;
    let max = if cursor.eat(",") { cursor.number(10) } else { Some(min) };
    cursor.eat("}").then_some((min, max))
}

/// Reads a group's name, from after its `<`.
fn group_name(cursor: &mut Cursor<'_>) -> Option<String> {
    let mut name = String::new();
    while !cursor.eat(">") {
        let c = if cursor.eat(r"\u") {
            char::from_u32(escape::unicode(cursor)?)?
        } else {
            cursor.bump()?
        };
        let is_allowed = match c {
            'a'..='z' | 'A'..='Z' | '$' | '_' => true,
            '0'..='9' | '\u{200C}' | '\u{200D}' => !name.is_empty(),
            _ if name.is_empty() => property::holds("ID_Start", c),
            _ => property::holds("ID_Continue", c),
        };
        name.push(is_allowed.then_some(c)?);
    }
    (!name.is_empty()).then_some(name)
}
