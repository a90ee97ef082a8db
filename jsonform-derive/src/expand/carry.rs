//! The function that pairs each field of a value with that of the stored one, for `Form::instance`.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::as_form;
use super::spelling::{has_lifetime, is_plain};
use super::view::path;
use crate::ast::{Container, Field, Record};

pub fn carry(container: &Container) -> TokenStream {
    let records = container.records().into_iter().enumerate();
    let arms: Vec<_> = records
        .filter(|(_, (_, record))| !record.fields.is_empty() || !record.skipped.is_empty())
        .map(|(index, (variant, record))| arm(index, &path(variant), record))
        .collect();
    if arms.is_empty() {
        return TokenStream::new();
    }
    quote!(match (self, __stored) { #(#arms)* _ => {} })
}

fn arm(index: usize, path: &TokenStream, record: &Record) -> TokenStream {
    let members: Vec<_> =
        record.fields.iter().map(|field| &field.member).chain(&record.skipped).collect();
    let [new, old] = ["__new", "__old"]
        .map(|side| Vec::from_iter((0..members.len()).map(|it| format_ident!("{side}{it}"))));
    let steps = new.iter().zip(&old).enumerate().map(|(index, (new, old))| {
        match record.fields.get(index) {
            None => quote!(__jsonform::swap(#new, #old)),
            Some(field) if field.is_output || field.with.is_some() => {
                quote!(__members.carry_whole(#new, #old))
            }
            Some(field) if is_plain(field.ty.to_token_stream()) => {
                quote!(__jsonform::carry_plain(__members, #new, #old))
            }
            Some(field) => {
                let descend = descend(field);
                quote!(__members.carry(#new, #old, #descend))
            }
        }
    });
    quote! {
        (#path { #(#members: #new,)* .. }, #path { #(#members: #old,)* .. }) => {
            let __members = &mut __carry.members(<Self as __jsonform::JsonForm>::DESCRIPTION, #index);
            #(#steps;)*
        }
    }
}

/// A probe cannot ask about a type that borrows.
fn descend(field: &Field) -> TokenStream {
    let (ty, form) = (&field.ty, as_form(&field.ty));
    if has_lifetime(ty.to_token_stream()) {
        return quote!(#form::__carry);
    }
    quote!(__jsonform::Probe::<#ty>::descend(#form::__carry))
}
