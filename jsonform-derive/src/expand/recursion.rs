//! Leaves out a bound that would be a cycle, as for `type Forest<T> = Vec<Tree<T>>` in `Tree<T>`.
//!
//! Only the compiler sees through an alias, and only in a constant without parameters. So `u8` or
//! `String` stands in for each parameter, unless its bounds may rule out both. The core's
//! `support/recursion.rs` has the search.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Generics, TypeParam, TypeParamBound, WherePredicate, parse_quote};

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
    // Two functions of a module may each declare a type of this name.
    let path = quote!(::core::concat!(::core::module_path!(), "::", #name, ::core::line!()));
    let samples: Vec<_> = held.iter().filter_map(|it| sample_of(&container.generics, it)).collect();
    let (_, arguments, _) = container.generics.split_for_impl();
    // A wrapper such as `Spanned<Tree<T>>` leads to its first or its last argument, like a tuple.
    let type_params = || container.generics.type_params().map(|param| &param.ident);
    let sides = [(true, type_params().next()), (false, type_params().last())];
    let impl_for = |steps: u8, (in_first_item, wrapped): (bool, Option<&Ident>)| {
        let leads_to =
            quote!(__jsonform::LeadsTo<__jsonform::Search<__Target, #steps, #in_first_item>>);
        let wrapped = Vec::from_iter(wrapped);
        let mut generics = container.generics.clone();
        generics.params.push(parse_quote!(__Target: __jsonform::Target));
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
    let impls = (0..=MOST_STEPS).flat_map(|steps| sides.map(|side| impl_for(steps, side)));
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

/// `ty` with a stand-in for each type parameter. `None` if a parameter has none, or if `ty` depends
/// on the container in another way.
fn sample_of(generics: &Generics, ty: &TokenStream) -> Option<TokenStream> {
    let stand_ins = generics.type_params().map(|it| Some((&it.ident, stand_in(generics, it)?)));
    replace_params(generics, &stand_ins.collect::<Option<Vec<_>>>()?, ty.clone())
}

fn replace_params(
    generics: &Generics,
    stand_ins: &[(&Ident, TokenStream)],
    tokens: TokenStream,
) -> Option<TokenStream> {
    let replace = |tree| match tree {
        TokenTree::Ident(it)
            if it == "Self" || generics.const_params().any(|param| param.ident == it) =>
        {
            None
        }
        TokenTree::Ident(it) => {
            let stand_in = stand_ins.iter().find(|(param, _)| **param == it);
            Some(stand_in.map_or_else(|| it.to_token_stream(), |(_, ty)| ty.clone()))
        }
        TokenTree::Group(it) => {
            let inside = replace_params(generics, stand_ins, it.stream())?;
            Some(Group::new(it.delimiter(), inside).into_token_stream())
        }
        other => Some(other.into()),
    };
    tokens.into_iter().map(replace).collect()
}

/// A type that meets all bounds of a parameter, as far as their spelling tells.
fn stand_in(generics: &Generics, param: &TypeParam) -> Option<TokenStream> {
    #[rustfmt::skip]
    const OF_BOTH: &[&str] = &[
        "Clone", "Debug", "Default", "Deserialize", "DeserializeOwned", "Display", "Eq", "FromStr",
        "Hash", "JsonForm", "Ord", "PartialEq", "PartialOrd", "Send", "Serialize", "Sized", "Sync",
        "ToString", "Unpin",
    ];
    const OF_U8: &[&str] = &["Copy", "From<u8>", "Into<f64>", "Into<i64>", "Into<u64>"];
    const OF_STRING: &[&str] = &["AsRef<str>", "Borrow<str>", "From<String>", "Into<String>"];

    let mut bounds = Vec::from_iter(&param.bounds);
    for predicate in generics.where_clause.iter().flat_map(|it| &it.predicates) {
        let WherePredicate::Type(predicate) = predicate else { continue };
        let bounded = predicate.bounded_ty.to_token_stream().to_string();
        // A bound such as `Vec<T>: Copy` says nothing simple of `T`.
        let bounded = generics.type_params().find(|it| it.ident == bounded)?;
        bounds.extend(predicate.bounds.iter().filter(|_| bounded.ident == param.ident));
    }
    let traits: Vec<_> = bounds.into_iter().filter_map(trait_name).collect();
    let has_all =
        |own: &[&str]| traits.iter().all(|it| OF_BOTH.contains(&&**it) || own.contains(&&**it));
    let stand_ins =
        [(OF_U8, quote!(::core::primitive::u8)), (OF_STRING, quote!(__jsonform::String))];
    stand_ins.into_iter().find(|(own, _)| has_all(own)).map(|(_, ty)| ty)
}

/// A trait without its module, such as `AsRef<str>`. `None` for a lifetime.
fn trait_name(bound: &TypeParamBound) -> Option<String> {
    let TypeParamBound::Trait(bound) = bound else { return None };
    let last = bound.path.segments.last()?;
    // Its only argument is a lifetime, which may have any name.
    let is_deserialize = last.ident == "Deserialize";
    let name = if is_deserialize { last.ident.to_token_stream() } else { last.to_token_stream() };
    Some(name.to_string().replace(' ', ""))
}
