//! The value after a `=`. Only literals are understood here; the compiler judges the rest.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Error, Lit, Result};

#[derive(Clone)]
pub struct Expr {
    pub tokens: TokenStream,
    pub span: Span,
    pub literal: Option<Literal>,
}

#[derive(Clone, PartialEq)]
pub enum Literal {
    Text(String),
    Bool(bool),
    Natural(u128),
    Negative(i128),
    Float(f64),
}

impl Expr {
    pub fn new(tokens: TokenStream, fallback: Span) -> Self {
        let trees = ungrouped(tokens.clone());
        let span = trees.first().map_or(fallback, TokenTree::span);
        Self { tokens, span, literal: literal(&trees) }
    }

    pub fn error(&self, message: impl std::fmt::Display) -> Error {
        Error::new_spanned(&self.tokens, message)
    }

    /// The text of a string literal.
    pub fn string(&self, example: &str) -> Result<&str> {
        match &self.literal {
            Some(Literal::Text(text)) => Ok(text),
            _ => Err(self.error(format!("expected a string literal, as in `{example}`"))),
        }
    }

    /// What is written here, or inside a string literal in serde's manner.
    pub fn unquoted<T: syn::parse::Parse>(&self) -> Result<T> {
        match syn::parse2::<syn::LitStr>(self.tokens.clone()) {
            Ok(literal) => literal.parse(),
            Err(_) => syn::parse2(self.tokens.clone()),
        }
    }

    /// The elements, if this is `[a, b]` or `&[a, b]`.
    pub fn elements(&self) -> Option<Vec<Self>> {
        let trees = ungrouped(self.tokens.clone());
        let trees = if is_punct(trees.first(), '&') { &trees[1..] } else { &trees };
        let [TokenTree::Group(group)] = trees else { return None };
        let element = |trees: Vec<TokenTree>| Self::new(trees.into_iter().collect(), self.span);
        (group.delimiter() == Delimiter::Bracket)
            .then(|| split_at_commas(group.stream()).into_iter().map(element).collect())
    }

    /// Whether it ends in a call whose result has no type unless one is asked for.
    pub fn needs_a_type(&self) -> bool {
        use TokenTree::{Group, Ident, Punct};
        match &ungrouped(self.tokens.clone())[..] {
            [.., Punct(_), Ident(call), Group(_), Punct(_), Ident(last), Group(_)]
                if (call == "parse" || call == "try_into")
                    && (last == "unwrap" || last == "expect") =>
            {
                true
            }
            [.., Ident(last), Group(_)] => last == "into" || last == "default",
            _ => false,
        }
    }

    /// The last segment, if this is a path.
    pub fn last_name(&self) -> Option<String> {
        let path: syn::ExprPath =
            syn::parse2(ungrouped(self.tokens.clone()).into_iter().collect()).ok()?;
        Some(path.path.segments.last()?.ident.to_string())
    }

    /// Whether it is a literal with more digits than an `f64` is sure to keep.
    pub fn is_long_float(&self) -> bool {
        let digits = self.tokens.to_string().replace(|c: char| !c.is_ascii_digit(), "");
        matches!(self.literal, Some(Literal::Float(_))) && digits.trim_start_matches('0').len() > 15
    }

    pub fn is_named_constant(&self) -> bool {
        self.last_name().is_some_and(|name| !name.contains(char::is_lowercase))
    }

    /// Whether it is arithmetic on integers that nothing gives a type, which Rust would do in `i32`.
    pub fn is_untyped_integer(&self) -> bool {
        is_untyped_integer(self.tokens.clone())
    }
}

fn is_untyped_integer(tokens: TokenStream) -> bool {
    // What a number is shifted by has no say in its type.
    let mut is_shift = false;
    tokens.into_iter().all(|tree| match tree {
        TokenTree::Punct(punct) => {
            is_shift = matches!(punct.as_char(), '<' | '>') || (is_shift && punct.as_char() == ':');
            punct.as_char() != '.'
        }
        TokenTree::Ident(_) => is_shift,
        _ if is_shift => true,
        TokenTree::Group(group) => is_untyped_integer(group.stream()),
        TokenTree::Literal(literal) => {
            matches!(Lit::new(literal), Lit::Int(it) if it.suffix().is_empty())
        }
    })
}

impl ToTokens for Expr {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

/// Takes off the invisible brackets that `macro_rules` puts around a fragment.
pub fn ungrouped(tokens: TokenStream) -> Vec<TokenTree> {
    let trees: Vec<_> = tokens.into_iter().collect();
    match &trees[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            ungrouped(group.stream())
        }
        _ => trees,
    }
}

pub fn is_punct(tree: Option<&TokenTree>, wanted: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == wanted)
}

/// Splits a list, but not inside the generic arguments of a type or a turbofish.
pub fn split_at_commas(tokens: TokenStream) -> Vec<Vec<TokenTree>> {
    let (mut parts, mut part, mut depth) = (Vec::new(), Vec::<TokenTree>::new(), 0_usize);
    for tree in tokens {
        let is_type = matches!(part.first(), Some(TokenTree::Ident(key)) if key == "wire");
        let opens =
            depth > 0 || is_type || is_punct(part.last(), ':') || is_punct(part.last(), '=');
        if is_punct(Some(&tree), '<') && opens {
            depth += 1;
        } else if is_punct(Some(&tree), '>') && !is_punct(part.last(), '-') {
            depth = depth.saturating_sub(1);
        }
        if is_punct(Some(&tree), ',') && depth == 0 {
            parts.push(std::mem::take(&mut part));
        } else {
            part.push(tree);
        }
    }
    parts.push(part);
    parts.retain(|part| !part.is_empty());
    parts
}

fn literal(trees: &[TokenTree]) -> Option<Literal> {
    if trees.len() > 1 + usize::from(is_punct(trees.first(), '-')) {
        return None;
    }
    Some(match syn::parse2(trees.iter().cloned().collect()).ok()? {
        Lit::Str(text) => Literal::Text(text.value()),
        Lit::Char(c) => Literal::Text(c.value().into()),
        Lit::Bool(value) => Literal::Bool(value.value),
        Lit::Int(int) => (int.base10_parse().map(Literal::Natural))
            .or_else(|_| int.base10_parse().map(Literal::Negative))
            .ok()?,
        Lit::Float(float) => {
            Literal::Float(float.base10_parse().ok().filter(|value: &f64| value.is_finite())?)
        }
        _ => return None,
    })
}
