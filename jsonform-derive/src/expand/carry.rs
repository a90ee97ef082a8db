//! The function that pairs each field of a value with that of the stored one, for `Form::instance`.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::tokens::as_form;
use super::view::path;
use crate::ast::{Container, Field, Record};
use crate::spelling::has_lifetime;

pub fn carry(container: &Container) -> TokenStream {
    let records = container.records().into_iter().enumerate();
    let mut arms = Vec::new();
    for (index, (variant, record)) in records {
        let members: Vec<_> = record
            .fields
            .iter()
            .map(|field| &field.member)
            .chain(record.skipped.iter().map(|field| &field.member))
            .collect();
        if members.is_empty() {
            continue;
        }
        // A pattern costs the compiler more, so only a variant has one.
        if variant.is_none() {
            let pairs = members.iter().map(|it| quote!(&mut self.#it, &mut __stored.#it));
            return steps(index, record, pairs);
        }
        let [new, old] = ["__new", "__old"]
            .map(|side| Vec::from_iter((0..members.len()).map(|it| format_ident!("{side}{it}"))));
        let pairs = new.iter().zip(&old).map(|(new, old)| quote!(#new, #old));
        let (path, steps) = (path(variant), steps(index, record, pairs));
        arms.push(quote! {
            (#path { #(#members: #new,)* .. }, #path { #(#members: #old,)* .. }) => { #steps }
        });
    }
    if arms.is_empty() {
        return TokenStream::new();
    }
    quote!(match (self, __stored) { #(#arms)* _ => {} })
}

/// `pairs` has the new and the stored value of each field, and then of each skipped one.
fn steps(index: usize, record: &Record, pairs: impl Iterator<Item = TokenStream>) -> TokenStream {
    let steps = pairs.enumerate().map(|(index, pair)| match record.fields.get(index) {
        None => quote!(__jsonform::swap(#pair)),
        Some(field) if field.is_output || field.with.is_some() => {
            quote!(__members.carry_whole(#pair))
        }
        Some(field) if field.is_plain => {
            quote!(__jsonform::carry_plain(__members, #pair))
        }
        Some(field) => {
            let descend = descend(field);
            quote!(__members.carry(#pair, #descend))
        }
    });
    quote! {
        let __members = &mut __carry.members(<Self as __jsonform::JsonForm>::DESCRIPTION, #index);
        #(#steps;)*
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
