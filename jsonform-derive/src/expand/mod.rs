//! The checked model as tokens.
//!
//! All that the output names comes through `__jsonform`, so nothing in the user's scope can
//! shadow it.

mod adopted;
mod assertions;
mod attrs;
mod carry;
mod description;
mod evident;
mod generics;
mod inside;
mod recursion;
mod tokens;
mod values;
mod view;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;

use self::assertions::Assertions;
use self::generics::Params;
use crate::ast::Container;

pub fn expand(container: &Container) -> TokenStream {
    let params = &Params::new(container);
    let krate =
        container.krate.as_ref().map_or_else(|| quote!(::jsonform), ToTokens::to_token_stream);
    let ident = &container.ident;
    let (impl_generics, type_generics, _) = container.generics.split_for_impl();
    let where_clause = params.where_clause(container);
    let (rust_name, serde_name) = (ident.unraw().to_string(), &container.name);
    let search_impls = params
        .is_generic()
        .then(|| recursion::search_impls(container, &params.held_types(container)));
    let description = description::description(container, params);
    let own_checks = view::own_checks(container).map(|body| {
        quote! {
            #[automatically_derived]
            impl #impl_generics __jsonform::OwnChecks for #ident #type_generics #where_clause {
                fn run_check(&self, __id: &__jsonform::Str) -> __jsonform::Outcome {
                    #body
                }
            }
        }
    });
    let view = view::view(container, params, own_checks.is_some());
    let carry = carry::carry(container);
    let inside = inside::inside(container);
    let Assertions { now, when_used, warnings } = Assertions::new(container, params);
    let describe = (!when_used.is_empty()).then(|| {
        quote! {
            fn __describe() -> &'static __jsonform::Description {
                #(const { #when_used };)*
                <Self as __jsonform::JsonForm>::DESCRIPTION
            }
        }
    });
    quote! {
        const _: () = {
            use #krate::__private::{self as __jsonform, Fallback as _, Into as _, TypedConstant as _};

            #[automatically_derived]
            impl #impl_generics __jsonform::JsonForm for #ident #type_generics #where_clause {
                const DESCRIPTION: &'static __jsonform::Description = &#description;
                #inside

                fn view(&self) -> __jsonform::View<'_> {
                    #view
                }

                #[inline]
                fn __carry(&mut self, __stored: &mut Self, __carry: __jsonform::Carry<'_>) {
                    #carry
                }

                #describe
            }

            #own_checks
            #search_impls
            __jsonform::register!(#rust_name, #serde_name, Form);

            #(const _: () = #now;)*
            #(#warnings)*
        };
    }
}
