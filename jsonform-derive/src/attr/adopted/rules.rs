//! The rules of validator and garde that a schema can say, each as that crate means it.

use proc_macro2::{TokenStream, TokenTree};

use super::{Library, pattern};
use crate::attr::expr::is_punct;
use crate::attr::meta::{Content, Meta};
use crate::attr::{Expr, Literal};

pub struct Adopted {
    pub rule: AdoptedRule,
    /// The number of `inner(..)` around it.
    pub depth: usize,
    pub message: Option<String>,
}

/// The texts are variants of the core's `RuleKind`, `Unit` and `Format`.
pub enum AdoptedRule {
    Length {
        kind: &'static str,
        unit: &'static str,
        limit: Expr,
    },
    Bound(&'static str, Expr),
    Pattern(String),
    Format(&'static str),
    Required,
    Equals(String),
    /// The names and texts in the field's attributes, among which may be other fields.
    Mentions(Vec<String>),
}

pub(super) fn of(library: Library, entries: &[Meta], depth: usize) -> Vec<Adopted> {
    // An adapter gives the rules another meaning.
    if entries.iter().any(|it| it.name == "skip" || it.name == "adapt") {
        return Vec::new();
    }
    let adopt = |entry: &Meta| {
        if entry.name == "inner" {
            return of(library, arguments(entry), depth + 1);
        }
        let message = text_of(entry, "message");
        let adopted = |rule| Adopted { rule, depth, message: message.map(str::to_owned) };
        rules(library, entry).into_iter().map(adopted).collect()
    };
    entries.iter().flat_map(adopt).collect()
}

fn rules(library: Library, entry: &Meta) -> Vec<AdoptedRule> {
    use AdoptedRule::{Bound, Equals, Format, Length, Pattern, Required};
    let has = |flag| arguments(entry).iter().any(|it| it.name == flag && is_on(it));
    // garde has it bare, and validator under `pattern`.
    let bare = arguments(entry).first().filter(|it| it.is_quoted).map(|it| it.name.as_str());
    let text = bare.or(text_of(entry, "pattern"));
    Vec::from_iter(match entry.name.as_str() {
        "length" => {
            let unit = match () {
                () if library == Library::Validator || has("chars") => "CodePoints",
                () if has("graphemes") => "Graphemes",
                () => "CodeUnits",
            };
            let limits = limits(entry, &[("min", "MinLength"), ("max", "MaxLength")]);
            return limits.map(|(kind, limit)| Length { kind, unit, limit }).collect();
        }
        "range" => {
            const KINDS: &[(&str, &str)] = &[
                ("min", "Min"),
                ("max", "Max"),
                ("exclusive_min", "ExclusiveMin"),
                ("exclusive_max", "ExclusiveMax"),
            ];
            return limits(entry, KINDS).map(|(kind, limit)| Bound(kind, limit)).collect();
        }
        "required" => Some(Required),
        "email" => Some(Format("AnyEmail")),
        "url" => Some(Format("AnyUri")),
        "ipv4" => Some(Format("Ipv4")),
        "ipv6" => Some(Format("Ipv6")),
        "ip" if has("v4") != has("v6") => Some(Format(if has("v4") { "Ipv4" } else { "Ipv6" })),
        "ascii" => Some(Pattern(r"^[\x00-\x7F]*$".into())),
        "alphanumeric" => Some(Pattern(r"^[\p{Alphabetic}\p{N}]*$".into())),
        "non_control_character" => Some(Pattern(r"^\P{Cc}*$".into())),
        "contains" => text.map(|it| Pattern(pattern::escaped(it))),
        "prefix" => text.map(|it| Pattern(format!("^{}", pattern::escaped(it)))),
        "suffix" => text.map(|it| Pattern(format!("{}$", pattern::escaped(it)))),
        "pattern" => text.and_then(pattern::from_rust).map(Pattern),
        "matches" => arguments(entry).first().map(|other| Equals(other.name.clone())),
        "must_match" => value_of(entry, "other")
            .and_then(unquoted)
            .map(|it| Equals(it.tokens.to_string().replace("r#", ""))),
        _ => None,
    })
}

/// Each constant limit, with the kind that `kinds` has for its key. `equal` is both `min` and `max`.
fn limits<'e>(
    entry: &'e Meta,
    kinds: &'static [(&str, &str)],
) -> impl Iterator<Item = (&'static str, Expr)> + 'e {
    kinds.iter().filter_map(|&(key, kind)| {
        let equal = value_of(entry, "equal").filter(|_| !key.starts_with("exclusive"));
        let limit = unquoted(equal.or(value_of(entry, key))?)?;
        (is_constant(limit.tokens.clone()) && !depends_on_type(&limit)).then_some((kind, limit))
    })
}

/// Whether it has only literals and names in capitals. A call or a field may differ each time.
fn is_constant(tokens: TokenStream) -> bool {
    let trees = Vec::from_iter(tokens);
    let is_word = |at: usize, word: &str| trees.get(at).is_some_and(|it| it.to_string() == word);
    trees.iter().enumerate().all(|(at, tree)| match tree {
        TokenTree::Ident(name) => {
            let is_cast = is_word(at, "as") || (at > 0 && is_word(at - 1, "as"));
            is_cast || is_word(at + 1, ":") || !name.to_string().contains(char::is_lowercase)
        }
        TokenTree::Group(group) => is_constant(group.stream()),
        _ => true,
    })
}

/// Whether a limit's value depends on the number type of its field, which the derive cannot know:
/// `!0` is 255 in a `u8`, and `0.1 + 0.2` is rounded differently in an `f32`.
fn depends_on_type(limit: &Expr) -> bool {
    fn flattened(tokens: TokenStream) -> Vec<TokenTree> {
        let flatten = |tree| match tree {
            TokenTree::Group(group) => flattened(group.stream()),
            other => vec![other],
        };
        tokens.into_iter().flat_map(flatten).collect()
    }
    let trees = flattened(limit.tokens.clone());
    let has = |symbol| trees.iter().any(|tree| is_punct(Some(tree), symbol));
    let has_constant = trees.iter().any(|tree| matches!(tree, TokenTree::Ident(_)));
    let literals = trees.iter().filter(|tree| matches!(tree, TokenTree::Literal(_))).count();
    match () {
        () if has('!') => true,
        () if limit.is_untyped_integer() => false,
        () => literals > 1 && !has_constant,
    }
}

pub(super) fn is_off(entry: &Meta, flag: &str) -> bool {
    arguments(entry).iter().any(|it| it.name == flag && !is_on(it))
}

fn arguments(entry: &Meta) -> &[Meta] {
    if let Content::List(list) = &entry.content { list } else { &[] }
}

fn value_of<'e>(entry: &'e Meta, key: &str) -> Option<&'e Expr> {
    arguments(entry).iter().find(|it| it.name == key)?.value("").ok()
}

fn text_of<'e>(entry: &'e Meta, key: &str) -> Option<&'e str> {
    value_of(entry, key)?.string("").ok()
}

fn unquoted(value: &Expr) -> Option<Expr> {
    Some(Expr::new(value.unquoted().ok()?, value.span))
}

fn is_on(flag: &Meta) -> bool {
    !matches!(&flag.content, Content::Value(it) if it.literal == Some(Literal::Bool(false)))
}
