//! Doc comments as a description.

use proc_macro2::Span;
use quote::{ToTokens, quote};
use syn::{Attribute, Meta};

use crate::attr::{Arg, Attr, Expr, Literal};

pub fn description(attrs: &[Attribute]) -> Option<Attr> {
    let line = |attr: &Attribute| match &attr.meta {
        Meta::NameValue(doc) if doc.path.is_ident("doc") => {
            Some(Expr::new(doc.value.to_token_stream(), Span::call_site()))
        }
        _ => None,
    };
    let lines: Vec<Expr> = attrs.iter().filter_map(line).collect();
    let texts = lines.iter().map(|line| match &line.literal {
        Some(Literal::Text(text)) => Some(text.as_str()),
        _ => None,
    });
    let text = match texts.collect::<Option<Vec<_>>>() {
        Some(texts) => {
            Some(unwrap(&texts.join("\n"))).filter(|text| !text.is_empty())?.to_token_stream()
        }
        // `#[doc = concat!(..)]` or `include_str!`, which only the compiler can read.
        None => quote!(::core::concat!(#(#lines, "\n"),*).trim_ascii()),
    };
    Some(Attr::implied("Description", Span::call_site(), Arg::Verbatim(text)))
}

/// Joins the lines of each paragraph, which were broken only for the source's sake.
fn unwrap(text: &str) -> String {
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    let paragraphs = lines.split(|line| line.is_empty()).filter(|lines| !lines.is_empty());
    paragraphs.map(|lines| lines.join(" ")).collect::<Vec<_>>().join("\n\n")
}
