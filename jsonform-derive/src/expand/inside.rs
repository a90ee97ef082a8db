//! What a type takes over from the types that share its JSON, for the assertions of those around it.

use proc_macro2::TokenStream;
use quote::quote;

use super::as_form;
use crate::ast::{Container, Style, Tagging};

pub fn inside(container: &Container) -> TokenStream {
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
