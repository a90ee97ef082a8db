//! Doc comments as a description. The core reads them, as only the compiler can expand `include_str!`.

use proc_macro2::Span;
use quote::quote;
use syn::{Attribute, Expr, Meta};

use crate::attr::{Arg, Attr};

pub fn description(attrs: &[Attribute]) -> Option<Attr> {
    let comments: Vec<_> = attrs.iter().filter_map(comment).collect();
    let are_literals = comments.iter().all(|it| is_literal(it));
    let arguments = quote!(&[#(#comments),*], #are_literals);
    (!comments.is_empty())
        .then(|| Attr::implied("Doc", Span::call_site(), Arg::Verbatim(arguments)))
}

fn comment(attr: &Attribute) -> Option<&Expr> {
    match &attr.meta {
        Meta::NameValue(doc) if doc.path.is_ident("doc") => Some(&doc.value),
        _ => None,
    }
}

fn is_literal(expr: &Expr) -> bool {
    match expr {
        Expr::Group(group) => is_literal(&group.expr),
        other => matches!(other, Expr::Lit(_)),
    }
}
