//! The derive macro of [jsonform](https://docs.rs/jsonform). Use that crate instead.
//!
//! `attr` reads the attributes, `ast` and `check` make a checked model of the type, and `expand`
//! writes it as constant data. What depends on a field's type is left to const assertions.

mod ast;
mod attr;
mod check;
mod expand;
mod manual;
mod mistakes;
mod openapi;
mod spelling;

use proc_macro::TokenStream;
use proc_macro2::Span;
use quote::{ToTokens, quote};
use syn::{DeriveInput, parse_macro_input};

use crate::ast::Container;
use crate::mistakes::Mistakes;

/// Derives a form's schema, uiSchema and validation from a type and its `#[form(..)]` attributes.
#[proc_macro_derive(JsonForm, attributes(form, serde))]
pub fn derive_json_form(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    let mut mistakes = Mistakes::default();
    let mut container = Container::new(&input, &mut mistakes);
    check::check(&mut container, &mut mistakes);
    // What is left of a faulty type is expanded too, so that its users get no errors of their own.
    let mut output = mistakes.into_tokens();
    output.extend(expand::expand(&container));
    if speaks_of_deprecation(&input) {
        output = quote!(#[allow(deprecated)] const _: () = { #output };);
    }
    output.into()
}

/// Implements schemars' `JsonSchema` with the schema of the type's form, so that the schema has the
/// rules of `#[form(..)]`. Use it in place of schemars' own derive, beside `JsonForm`.
///
/// It needs the feature `schemars`.
#[proc_macro_derive(JsonSchema, attributes(form))]
pub fn derive_json_schema(input: TokenStream) -> TokenStream {
    openapi::json_schema(&parse_macro_input!(input as DeriveInput)).into()
}

/// Implements utoipa's `ToSchema` with the schema of the type's form, so that the schema has the
/// rules of `#[form(..)]`. Use it in place of utoipa's own derive, beside `JsonForm`.
///
/// It needs the feature `utoipa`.
#[proc_macro_derive(ToSchema, attributes(form))]
pub fn derive_to_schema(input: TokenStream) -> TokenStream {
    openapi::to_schema(&parse_macro_input!(input as DeriveInput)).into()
}

/// The text of the page with this name. Only jsonform's own docs call it.
#[doc(hidden)]
#[proc_macro]
pub fn __manual_page(name: TokenStream) -> TokenStream {
    match manual::page(&name.to_string()) {
        Ok(page) => quote!(#page).into(),
        Err(error) => syn::Error::new(Span::call_site(), error).into_compile_error().into(),
    }
}

/// Only then is the lint allowed, as that is an error where it is forbidden.
fn speaks_of_deprecation(input: &DeriveInput) -> bool {
    attr::all_in(input).any(|attr| {
        let name = attr.path().get_ident().map(ToString::to_string).unwrap_or_default();
        ["deprecated", "allow", "expect"].contains(&&*name)
            && attr.to_token_stream().to_string().contains("deprecated")
    })
}
