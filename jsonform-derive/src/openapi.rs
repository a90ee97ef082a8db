//! The derives that hand a form's schema to schemars and utoipa.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::DeriveInput;
use syn::ext::IdentExt;

use crate::attr::{FormAttrs, Place};
use crate::mistakes::Mistakes;

pub fn json_schema(input: &DeriveInput) -> TokenStream {
    implement(input, &quote!(schemars), None)
}

pub fn to_schema(input: &DeriveInput) -> TokenStream {
    let is_generic = input.generics.type_params().next().is_some();
    implement(input, &quote!(utoipa), is_generic.then(|| input.ident.unraw().to_string()))
}

fn implement(input: &DeriveInput, library: &TokenStream, name: Option<String>) -> TokenStream {
    // `JsonForm` reports what is wrong with the attributes.
    let krate = FormAttrs::new(&input.attrs, Place::Type, &mut Mistakes::default()).krate;
    let krate = krate.map_or_else(|| quote!(::jsonform), ToTokens::into_token_stream);
    let (ident, name) = (&input.ident, name.into_iter());
    let (generics, arguments, bounds) = input.generics.split_for_impl();
    let bounds = bounds.iter().flat_map(|it| &it.predicates);
    quote! {
        #krate::__private::openapi::#library::implement! {
            [#generics] #ident #arguments [where #(#bounds,)* Self: #krate::JsonForm]
            #krate::__private::openapi::of::<Self>() #(, #name)*
        }
    }
}
