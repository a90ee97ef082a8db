//! Leaves out a bound that would be a cycle, as for `type Forest<T> = Vec<Tree<T>>` in `Tree<T>`.
//!
//! Only the compiler sees through an alias, and only in a constant without parameters. So `u8`
//! stands in for each parameter, unless a bound may rule that out. The core's `support/recursion.rs`
//! has the search.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Generics, TypeParamBound, WherePredicate, parse_quote};

use crate::ast::Container;

/// How many other derived types a cycle may pass through.
const MOST_STEPS: u8 = 3;

/// Each of the `held` types, or `()` in its place if it leads back to the container.
pub fn bounded_types(container: &Container, held: &[TokenStream]) -> Vec<TokenStream> {
    let unless_recursive = |held: &TokenStream| {
        let Some(sample) = sample_of(&container.generics, held) else { return held.clone() };
        let is_recursive = search(&sample, quote!(__OwnType), MOST_STEPS);
        quote!(<__jsonform::Unless<{ #is_recursive }> as __jsonform::Pick<#held>>::Type)
    };
    held.iter().map(unless_recursive).collect()
}

/// Lets the container be searched for, and lets a search for another type pass through it.
pub fn search_impls(container: &Container, held: &[TokenStream]) -> TokenStream {
    let (ident, name) = (&container.ident, container.ident.to_string());
    let path = quote!(::core::concat!(::core::module_path!(), "::", #name));
    let samples: Vec<_> = held.iter().filter_map(|it| sample_of(&container.generics, it)).collect();
    let (_, arguments, _) = container.generics.split_for_impl();
    let impl_for = |steps: u8| {
        let leads_to =
            quote!(__jsonform::LeadsTo<__jsonform::Search<__Target, #steps, __IN_FIRST_ITEM>>);
        let mut generics = container.generics.clone();
        // A wrapper such as `Spanned<Tree<T>>` leads to its first argument.
        let wrapped = generics.type_params().next().map(|it| it.ident.clone()).into_iter();
        let wrapped: Vec<_> = wrapped.collect();
        generics.params.push(parse_quote!(__Target: __jsonform::Target));
        generics.params.push(parse_quote!(const __IN_FIRST_ITEM: ::core::primitive::bool));
        let own_bounds = generics.where_clause.iter().flat_map(|it| &it.predicates);
        let (parameters, ..) = generics.split_for_impl();
        let in_fields = samples.iter().filter(|_| steps > 0);
        let in_fields = in_fields.map(|sample| search(sample, quote!(__Target), steps - 1));
        quote! {
            #[automatically_derived]
            impl #parameters #leads_to for #ident #arguments
            where #(#own_bounds,)* #(#wrapped: #leads_to,)*
            {
                const IS_FOUND: ::core::primitive::bool = __jsonform::is_target::<__Target>(#path)
                    #(|| <#wrapped as #leads_to>::IS_FOUND)*
                    #(|| #in_fields)*;
            }
        }
    };
    let impls = (0..=MOST_STEPS).map(impl_for);
    quote! {
        struct __OwnType;
        impl __jsonform::Target for __OwnType {
            const PATH: &'static __jsonform::Str = #path;
        }
        #(#impls)*
    }
}

/// A constant that says whether `sample` leads to the type for which `target` stands.
fn search(sample: &TokenStream, target: TokenStream, steps: u8) -> TokenStream {
    quote! {
        __jsonform::Probe::<(#sample, __jsonform::Search<#target, #steps, true>)>::IS_FOUND
            || __jsonform::Probe::<(#sample, __jsonform::Search<#target, #steps, false>)>::IS_FOUND
    }
}

/// `ty` with `u8` for each type parameter. `None` if that would not be a type.
fn sample_of(generics: &Generics, ty: &TokenStream) -> Option<TokenStream> {
    takes_bytes(generics).then(|| with_bytes(generics, ty.clone()))?
}

/// `None` if the tokens depend on the container in any other way than by a type parameter.
fn with_bytes(generics: &Generics, tokens: TokenStream) -> Option<TokenStream> {
    let replace = |tree| match tree {
        TokenTree::Ident(it) if generics.type_params().any(|param| param.ident == it) => {
            Some(quote!(::core::primitive::u8))
        }
        TokenTree::Ident(it)
            if it == "Self" || generics.const_params().any(|param| param.ident == it) =>
        {
            None
        }
        TokenTree::Group(it) => {
            Some(Group::new(it.delimiter(), with_bytes(generics, it.stream())?).into_token_stream())
        }
        other => Some(other.into()),
    };
    tokens.into_iter().map(replace).collect()
}

/// Whether `u8` meets all bounds, as far as their spelling tells.
fn takes_bytes(generics: &Generics) -> bool {
    #[rustfmt::skip]
    const OF_U8: &[&str] = &[
        "Clone", "Copy", "Debug", "Default", "Deserialize", "DeserializeOwned", "Display", "Eq",
        "FromStr", "Hash", "JsonForm", "Ord", "PartialEq", "PartialOrd", "Send", "Serialize", "Sized", "Sync",
        "ToString", "Unpin",
    ];
    let in_clause = generics.where_clause.iter().flat_map(|it| &it.predicates).filter_map(|it| {
        if let WherePredicate::Type(predicate) = it { Some(&predicate.bounds) } else { None }
    });
    let mut bounds = generics.type_params().map(|it| &it.bounds).chain(in_clause).flatten();
    bounds.all(|bound| match bound {
        TypeParamBound::Trait(it) => {
            it.path.segments.last().is_some_and(|last| OF_U8.iter().any(|name| last.ident == name))
        }
        _ => true,
    })
}
