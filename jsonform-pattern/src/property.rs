//! `\p{...}`. regex-syntax has the characters, but it matches names loosely and knows more of
//! them than JavaScript does, so the names are checked here.

mod names;

use regex_syntax::hir::{Class, ClassUnicode, HirKind};

use crate::class;
use crate::cursor::Cursor;
use crate::error::Problem;

/// Reads a property, from after its `\p` or `\P`.
pub(crate) fn parse(cursor: &mut Cursor<'_>) -> Result<ClassUnicode, Problem> {
    if !cursor.eat("{") {
        return Err(Problem::PropertySyntax);
    }
    let query = cursor.take_while(|c| c.is_ascii_alphanumeric() || "_=- ".contains(c));
    if query.is_empty() || !cursor.eat("}") {
        return Err(Problem::PropertySyntax);
    }
    let (key, name) = query.split_once('=').map_or((None, query), |(key, name)| (Some(key), name));
    let is_in = |names: &str| names.split_ascii_whitespace().any(|known| known == name);
    let class = match key {
        None | Some("General_Category" | "gc") if is_in(names::CATEGORIES) => category(name),
        Some("Script" | "sc" | "Script_Extensions" | "scx") if is_in(names::SCRIPTS) => {
            look_up(query)
        }
        None if is_in(names::BINARY) => look_up(name),
        None if is_in(names::SCRIPTS) => return Err(Problem::BareScript(name.to_owned())),
        _ => return Err(Problem::UnknownProperty(query.to_owned())),
    };
    class.ok_or_else(|| Problem::UnsupportedProperty(query.to_owned()))
}

pub(crate) fn holds(property: &str, c: char) -> bool {
    look_up(property).is_some_and(|class| class::contains(&class, c))
}

fn category(name: &str) -> Option<ClassUnicode> {
    match name {
        "Cs" | "Surrogate" => Some(ClassUnicode::empty()),
        _ => look_up(&format!("gc={name}")),
    }
}

fn look_up(query: &str) -> Option<ClassUnicode> {
    match regex_syntax::parse(&format!(r"\p{{{query}}}")).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class),
        // A class of one character, such as `Zl`, comes back as a literal.
        HirKind::Literal(literal) => {
            let c = str::from_utf8(&literal.0).ok()?.chars().next()?;
            Some(class::of(&[(c, c)]))
        }
        _ => None,
    }
}
