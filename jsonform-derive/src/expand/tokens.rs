//! The small pieces that every part of the output is made of.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Type;
use syn::spanned::Spanned;

/// Errors point at the user's tokens, while lints still know that the code is generated.
pub(super) fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// `<ty as JsonForm>`. Written alike everywhere, a missing impl is reported once.
pub(super) fn as_form(ty: &impl ToTokens) -> TokenStream {
    quote_spanned!(at(ty.span())=> <#ty as __jsonform::JsonForm>)
}

/// The type of a list's elements or a map's values.
pub(super) fn item_of(ty: &impl ToTokens, span: Span) -> Type {
    Type::Verbatim(quote_spanned!(at(span)=> <#ty as __jsonform::HasItems>::Item))
}

pub(super) fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(__jsonform::None), |value| quote!(__jsonform::Some(#value)))
}

pub(super) fn self_type() -> Type {
    Type::Verbatim(quote!(Self))
}
