//! The syntax that both attributes share: `key`, `key = value` and `key(..)`.
//!
//! Each entry is read on its own, so a mistake in one does not hide those in the others.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::{Attribute, Error, LitStr, Result};

use super::Literal;
use super::expr::{Expr, is_punct, split_at_commas, ungrouped};
use crate::mistakes::Mistakes;

pub struct Meta {
    pub name: String,
    pub span: Span,
    /// The name was written as a string.
    pub is_quoted: bool,
    pub content: Content,
}

pub enum Content {
    Flag,
    Value(Expr),
    List(Vec<Meta>),
}

/// The entries of all the attributes called `name`.
pub fn entries(attrs: &[Attribute], name: &str, mistakes: &mut Mistakes) -> Vec<Meta> {
    let mut entries = Vec::new();
    for attr in attrs.iter().filter(|attr| attr.path().is_ident(name)) {
        if let Some(list) = mistakes.note(attr.meta.require_list()) {
            entries.extend(parse_list(list.tokens.clone(), mistakes));
        }
    }
    entries
}

fn parse_list(tokens: TokenStream, mistakes: &mut Mistakes) -> Vec<Meta> {
    let parse = |trees: Vec<TokenTree>| {
        let meta = Meta::parse(&ungrouped(trees.into_iter().collect()), mistakes);
        mistakes.note(meta)
    };
    split_at_commas(tokens).into_iter().filter_map(parse).collect()
}

impl Meta {
    fn parse(trees: &[TokenTree], mistakes: &mut Mistakes) -> Result<Self> {
        let key = ungrouped(trees.iter().take(1).cloned().collect());
        let span = key.first().map_or_else(Span::call_site, TokenTree::span);
        let (name, is_quoted) = match &key[..] {
            [TokenTree::Ident(ident)] => (ident.to_string().replace("r#", ""), false),
            _ => match syn::parse2::<LitStr>(key.into_iter().collect()) {
                Ok(name) => (name.value(), true),
                Err(_) => return Err(Error::new(span, "expected a key, as in `label = \"..\"`")),
            },
        };
        let content = match &trees[1..] {
            [] => Content::Flag,
            [TokenTree::Group(list)] if list.delimiter() == Delimiter::Parenthesis => {
                Content::List(parse_list(list.stream(), mistakes))
            }
            [equals, value @ ..] if is_punct(Some(equals), '=') => {
                Content::Value(parse_value(value, equals.span())?)
            }
            [TokenTree::Group(_), next, ..] | [next, ..] => {
                return Err(Error::new(next.span(), "expected `=`, `(..)` or a comma before this"));
            }
        };
        Ok(Self { name, span, is_quoted, content })
    }

    pub fn error(&self, message: impl std::fmt::Display) -> Error {
        Error::new(self.span, message)
    }

    pub fn flag(&self) -> Result<()> {
        match self.content {
            Content::Flag => Ok(()),
            _ => Err(self.error(format!("`{}` takes no value; {}", self.name, for_flag(self)))),
        }
    }

    pub fn value(&self, example: &str) -> Result<&Expr> {
        match &self.content {
            Content::Value(value) => Ok(value),
            _ => Err(self.error(format!("`{}` needs a value, as in `{example}`", self.name))),
        }
    }

    pub fn list(&self, example: &str) -> Result<&[Self]> {
        match &self.content {
            Content::List(list) if !list.is_empty() => Ok(list),
            _ => Err(self.error(format!("`{}` needs a list, as in `{example}`", self.name))),
        }
    }
}

fn parse_value(trees: &[TokenTree], equals: Span) -> Result<Expr> {
    if trees.is_empty() {
        return Err(Error::new(equals, "expected a value after `=`"));
    }
    match (1..trees.len()).find(|&at| starts_another_entry(trees, at)) {
        Some(at) => Err(Error::new(trees[at].span(), "expected a comma before this")),
        None => Ok(Expr::new(trees.iter().cloned().collect(), equals)),
    }
}

/// Whether the tree at `at` is a word that cannot go on with the expression or type before it.
fn starts_another_entry(trees: &[TokenTree], at: usize) -> bool {
    const BEFORE_A_WORD: &[&str] = &[
        "as", "const", "dyn", "else", "for", "if", "impl", "in", "let", "match", "move", "mut",
        "ref", "return",
    ];
    let TokenTree::Ident(word) = &trees[at] else { return false };
    let is_lifetime = at > 1 && is_punct(trees.get(at - 2), '\'');
    let follows_a_value = match &trees[at - 1] {
        TokenTree::Literal(_) | TokenTree::Group(_) => true,
        TokenTree::Ident(last) => !is_lifetime && BEFORE_A_WORD.iter().all(|it| last != it),
        // The end of a type's arguments, if what follows is a key with its value.
        TokenTree::Punct(last) => {
            let is_assigned = matches!(trees.get(at + 1), Some(TokenTree::Punct(it)) if it.as_char() == '=')
                && !is_punct(trees.get(at + 2), '=');
            last.as_char() == '>' && is_assigned
        }
    };
    follows_a_value && !["as", "else", "in"].iter().any(|keyword| word == keyword)
}

pub const OPTIONAL: &str =
    "remove it, and make the field an `Option` or give it `#[serde(default)]`";

/// For a flag that was given a value.
fn for_flag(meta: &Meta) -> String {
    let is_false =
        matches!(&meta.content, Content::Value(it) if it.literal == Some(Literal::Bool(false)));
    match meta.name.as_str() {
        "required" if is_false => OPTIONAL.into(),
        _ if is_false => "remove it, as it is off unless it is written".into(),
        name => format!("write only `{name}`"),
    }
}
