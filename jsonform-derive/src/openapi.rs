//! The derives that hand a form's schema to schemars and utoipa.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::DeriveInput;
use syn::ext::IdentExt;

use crate::attr::{FormAttrs, Place, SerdeAttrs};
use crate::mistakes::Mistakes;

pub fn json_schema(input: &DeriveInput) -> TokenStream {
    implement(input, &quote!(schemars), None)
}

pub fn to_schema(input: &DeriveInput) -> TokenStream {
    let (krate, ident) = (path_of_crate(input), &input.ident);
    let serde_name = SerdeAttrs::new(&input.attrs, &mut Mistakes::default()).name_of(ident);
    let rust_name = ident.unraw().to_string();
    let has_type_parameters = input.generics.type_params().next().is_some();
    let usage = if input.generics.params.is_empty() {
        quote!(Documented(<#ident as #krate::JsonForm>::__describe))
    } else {
        quote!(DocumentedGeneric)
    };
    let implementation =
        implement(input, &quote!(utoipa), has_type_parameters.then(|| quote!(generic)));
    quote! {
        #implementation
        #krate::__private::register!(#rust_name, #serde_name, #usage);
    }
}

fn path_of_crate(input: &DeriveInput) -> TokenStream {
    // `JsonForm` reports what is wrong with the attributes.
    let krate = FormAttrs::new(&input.attrs, Place::Type, &mut Mistakes::default()).krate;
    krate.map_or_else(|| quote!(::jsonform), ToTokens::into_token_stream)
}

fn implement(
    input: &DeriveInput,
    library: &TokenStream,
    naming: Option<TokenStream>,
) -> TokenStream {
    let (krate, ident, naming) = (path_of_crate(input), &input.ident, naming.into_iter());
    let (generics, arguments, bounds) = input.generics.split_for_impl();
    let bounds = bounds.iter().flat_map(|it| &it.predicates);
    quote! {
        #krate::__private::openapi::#library::implement! {
            [#generics] #ident #arguments [where #(#bounds,)* Self: #krate::JsonForm]
            #krate::__private::openapi::of::<Self>() #(, #naming)*
        }
    }
}
