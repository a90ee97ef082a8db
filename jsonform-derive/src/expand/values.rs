//! The values in attributes, as the core's `Datum` and `Number`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Type;

use super::tokens::{as_form, at};
use crate::attr::{Expr, Literal, Values};

/// A function that gives the JSON of a Rust value.
pub fn json_of(ty: &Type, value: TokenStream) -> TokenStream {
    let form = as_form(ty);
    quote!(|| __jsonform::json_of(#form::view(&#value)))
}

pub fn data(values: &Values, ty: &Type) -> TokenStream {
    match values {
        Values::Listed(exprs) => {
            let data = exprs.iter().map(|expr| datum(expr, ty));
            quote!(&[#(#data),*])
        }
        Values::Named(list) => {
            let json = constant(&quote!(__element), list, ty);
            quote!(&[__jsonform::Datum::Several(|| __jsonform::json_of_each(&#list[..], |__element| #json))])
        }
    }
}

/// A literal is the value as JSON has it. Anything else is a Rust value of the type.
pub fn datum(expr: &Expr, ty: &Type) -> TokenStream {
    let compute = match literal(expr) {
        Some(literal) => return literal,
        None if expr.last_name().is_some_and(|it| it == "None")
            && expr.tokens.clone().into_iter().count() == 1 =>
        {
            return quote!(__jsonform::Datum::Null);
        }
        None if expr.is_named_constant() => {
            let json = constant(&expr.tokens, expr, ty);
            quote!(|| #json)
        }
        None if expr.needs_a_type() => json_of(ty, quote!(::core::convert::identity::<#ty>(#expr))),
        None => json_of(ty, quote_spanned!(at(expr.span)=> __jsonform::value_for::<#ty, _>(#expr))),
    };
    quote!(__jsonform::Datum::Computed(#compute))
}

fn constant(value: &TokenStream, written: &Expr, ty: &Type) -> TokenStream {
    quote_spanned!(at(written.span)=> __jsonform::Constant(#value, __jsonform::PhantomData::<#ty>).__json())
}

/// A small pattern is compiled here, which spares the program the regex engine.
pub fn pattern(source: &str) -> TokenStream {
    let Some(table) = jsonform_pattern::small_table(source) else {
        return quote!(__jsonform::Datum::Pattern(#source, __jsonform::PatternParser::LINKED));
    };
    let (columns, next, width) = table.parts();
    let columns = proc_macro2::Literal::byte_string(columns);
    quote! {
        __jsonform::Datum::CompiledPattern(&__jsonform::CompiledPattern {
            source: #source,
            columns: #columns,
            next: &[#(#next),*],
            width: #width,
        })
    }
}

/// The value of a raw key, in the syntax of `json!`.
pub fn raw(expr: &Expr) -> TokenStream {
    if expr.is_untyped_integer()
        && expr.tokens.to_string().contains("<<")
        && !expr.tokens.to_string().starts_with(['[', '{'])
    {
        return limit(expr);
    }
    literal(expr).unwrap_or_else(|| {
        quote!(__jsonform::Datum::Computed(|| __jsonform::Computed::whole(
            __jsonform::json!(#expr)
        )))
    })
}

fn literal(expr: &Expr) -> Option<TokenStream> {
    Some(match expr.literal.as_ref()? {
        Literal::Text(text) => quote!(__jsonform::Datum::Text(#text)),
        Literal::Bool(value) => quote!(__jsonform::Datum::Bool(#value)),
        Literal::Natural(value) => quote!(__jsonform::natural(#value)),
        _ => {
            let number = number(expr);
            quote!(__jsonform::Datum::Number(#number))
        }
    })
}

/// A bound or a step.
pub fn limit(expr: &Expr) -> TokenStream {
    literal(expr).unwrap_or_else(|| {
        let number = number(expr);
        quote!(__jsonform::Datum::Number(const { #number }))
    })
}

fn number(expr: &Expr) -> TokenStream {
    match expr.literal {
        Some(Literal::Negative(value)) => quote!(__jsonform::Number::int(#value)),
        Some(Literal::Float(value)) => quote!(__jsonform::Number::float(#value)),
        _ if expr.is_untyped_integer() => {
            quote_spanned!(at(expr.span)=> __jsonform::Number::int(0 + (#expr)))
        }
        _ => quote_spanned! {at(expr.span)=>
            __jsonform::number_of((#expr) as ::core::primitive::i128, (#expr) as ::core::primitive::f64, ::core::mem::size_of_val(&(#expr)))
        },
    }
}
