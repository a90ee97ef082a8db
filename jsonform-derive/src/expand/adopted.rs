//! A rule of another crate, as a value of the core's `Adopted`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::tokens::option;
use super::values::pattern;
use crate::ast::Record;
use crate::attr::{Adopted, AdoptedRule, Expr};

pub fn adopted(Adopted { rule, depth, message }: &Adopted, record: Option<&Record>) -> TokenStream {
    let name = |name: &str| format_ident!("{name}");
    let rule = match rule {
        AdoptedRule::Length { kind, unit, limit } => {
            let (kind, unit, limit) = (name(kind), name(unit), printed(limit));
            quote!(Length(__jsonform::RuleKind::#kind, __jsonform::Unit::#unit, #limit))
        }
        AdoptedRule::Bound(kind, limit) => {
            let (kind, limit) = (name(kind), printed(limit));
            quote!(Bound(__jsonform::RuleKind::#kind, #limit))
        }
        AdoptedRule::Pattern(source) => {
            let pattern = pattern(source);
            quote!(Pattern(#pattern))
        }
        AdoptedRule::Format(format) => {
            let format = name(format);
            quote!(Format(__jsonform::Format::#format))
        }
        AdoptedRule::Mentions(words) => {
            let idents = record.iter().flat_map(|it| it.names_read_by(words));
            quote!(Dependencies(&[#(#idents),*]))
        }
        AdoptedRule::Required => quote!(Required),
        AdoptedRule::Equals(other) => {
            let other = record.and_then(|it| it.sibling(other)).map(|(_, other)| other);
            let input =
                other.filter(|it| it.flatten.is_none() && !it.is_output && it.with.is_none());
            let key = option(input.map(|it| &it.name.text));
            quote!(Equals(#key))
        }
    };
    let message = option(message.as_ref());
    quote!(__jsonform::Adopted { rule: __jsonform::AdoptedRule::#rule, depth: #depth, message: #message })
}

/// A function that gives the limit as text, as it may be of any type.
fn printed(limit: &Expr) -> TokenStream {
    let value = if limit.is_untyped_integer() {
        quote!(::core::convert::identity::<::core::primitive::i128>(#limit))
    } else {
        quote!((#limit))
    };
    quote!(|| {
        use __jsonform::Unprintable as _;
        __jsonform::Printable(&#value).__text()
    })
}
