//! A derive does not see the others, so the core has to find out whether an enum without data is
//! read from its names or, as by serde_repr, from its numbers.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, DeriveInput, Fields};

use super::{Tagging, Variant};
use crate::attr::{Arg, Attr};

/// Gives each variant its number, if it has one, and returns the type's own attribute.
pub fn probes(input: &DeriveInput, data: &syn::DataEnum, variants: &mut [Variant]) -> Option<Attr> {
    let has_no_data = data.variants.iter().all(|it| matches!(it.fields, Fields::Unit));
    let has_no_tags = variants.iter().all(|it| it.tagging == Tagging::External);
    if !has_no_data || !has_no_tags || !input.generics.params.is_empty() {
        return None;
    }
    if let Some(integer) = input.attrs.iter().find_map(integer_repr) {
        // A cast of the variant would not compile for a type with `Drop`.
        let (mut written, mut further) = (quote!(0), 0_i128);
        for declared in &data.variants {
            if let Some((_, expr)) = &declared.discriminant {
                (written, further) = (expr.to_token_stream(), 0);
            }
            let number = quote!(::core::convert::identity::<#integer>(#written) as ::core::primitive::i128 + #further);
            let attr = Attr::implied("Discriminant", Span::call_site(), Arg::Verbatim(number));
            if let Some(variant) = variants.iter_mut().find(|it| it.ident == declared.ident) {
                variant.attrs.push(attr);
            }
            further += 1;
        }
    }
    let read = Arg::Verbatim(quote!(__jsonform::Probe::<Self>::READ_VARIANT));
    Some(Attr::implied("ReadVariant", Span::call_site(), read))
}

fn integer_repr(attr: &Attribute) -> Option<TokenStream> {
    let list = attr.meta.require_list().ok().filter(|it| it.path.is_ident("repr"))?;
    list.tokens
        .clone()
        .into_iter()
        .find(|it| it.to_string().starts_with(['u', 'i']))
        .map(Into::into)
}
