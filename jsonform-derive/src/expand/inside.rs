//! The hidden constants of `JsonForm`, which say what is inside a type.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::as_form;
use crate::ast::{Container, Style, Tagging};

pub fn inside(container: &Container) -> TokenStream {
    let records = container.records();
    let mut fields = records.iter().flat_map(|(_, record)| &record.fields);
    let is_flat = !records.is_empty() && fields.all(|it| it.is_plain);
    let mut consts = keys_and_item(container);
    consts.extend(is_flat.then(|| {
        quote!(
            const __MAY_MERGE_ITEMS: ::core::primitive::bool = false;
        )
    }));
    consts
}

fn keys_and_item(container: &Container) -> TokenStream {
    if let Some(inner) = container.inner().map(as_form) {
        return quote! {
            const __ITEM: ::core::option::Option<&'static __jsonform::Description> = #inner::__ITEM;
            const __KEYS: &'static __jsonform::Keys = #inner::__KEYS;
        };
    }
    let mut merged = Vec::new();
    for (variant, record) in container.records() {
        let shares_keys =
            variant.is_none_or(|it| matches!(it.tagging, Tagging::Internal(_) | Tagging::Untagged));
        let fields = record
            .fields
            .iter()
            .filter(|it| shares_keys && (it.flatten.is_some() || record.style == Style::Newtype));
        merged.extend(fields.map(|field| as_form(field.wire())));
    }
    if merged.is_empty() {
        return TokenStream::new();
    }
    quote! {
        const __KEYS: &'static __jsonform::Keys = &__jsonform::Keys {
            own: <Self as __jsonform::JsonForm>::DESCRIPTION,
            inside: &[#(#merged::__KEYS),*],
        };
    }
}
