//! The two functions that touch a value: `view`, and the one that runs its own checks.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{ExprPath, Type};

use super::attrs::{Site, call};
use super::generics::Params;
use super::tokens::{as_form, option};
use crate::ast::{Body, Container, Field, Tagging, Variant};
use crate::attr::{Arg, Attr, Serializer};
use crate::spelling::{is_of_std, last_segment};

pub fn view(container: &Container, params: &Params, has_checks: bool) -> TokenStream {
    let checks = option(has_checks.then(|| quote!(self)));
    let derived = |index: usize, parts: TokenStream| quote!(__jsonform::View::derived(<Self as __jsonform::JsonForm>::DESCRIPTION, #index, &[#parts], #checks));
    let arms = container.records().into_iter().enumerate().map(|(index, (variant, record))| {
        let members = record.fields.iter().map(|field| &field.member);
        let values: Vec<_> = (0..record.fields.len())
            .map(|it| format_ident!("__field{it}").into_token_stream())
            .collect();
        let parts =
            record.fields.iter().zip(&values).map(|(field, value)| part(field, value, params));
        let (path, view) = (path(variant), derived(index, quote!(#(#parts),*)));
        quote!(#path { #(#members: #values,)* .. } => #view,)
    });
    match &container.body {
        Body::Struct(record) => {
            let value = |Field { member, .. }: &Field| quote!(&self.#member);
            let parts = record.fields.iter().map(|field| part(field, &value(field), params));
            derived(0, quote!(#(#parts),*))
        }
        // A variant that serde skips is none of the choices, and without a tag it has no JSON at all.
        Body::Enum(variants) if variants.iter().any(|it| it.tagging == Tagging::Untagged) => {
            quote!(match self { #(#arms)* _ => __jsonform::View::opaque() })
        }
        Body::Enum(_) => quote!(match self { #(#arms)* _ => __jsonform::View::skipped() }),
        Body::Converted(_) => derived(0, quote!(__jsonform::Probe::<Self>::serialized(self))),
        Body::Refused => quote!(__jsonform::View::opaque()),
    }
}

pub fn path(variant: Option<&Variant>) -> TokenStream {
    let variant = variant.map(|variant| &variant.ident).into_iter();
    quote!(Self #(::#variant)*)
}

fn part(field: &Field, value: &TokenStream, params: &Params) -> TokenStream {
    let part = written_part(field, value, params);
    let can_be_called =
        |function: &&ExprPath| !params.appear_in(&field.ty) || is_method_of(function, &field.ty);
    let is_skipped = field.is_skipped_if.as_ref().filter(can_be_called);
    let may_be_read_by_hand = field.with.is_some() || !(field.is_plain || is_of_std(&field.ty));
    let Some(is_skipped) = is_skipped.filter(|_| field.default.is_some() && may_be_read_by_hand)
    else {
        return part;
    };
    // serde does not call the field's own function for a value that it skips, which that may count on.
    let serializer = field.with.as_ref().and_then(|with| with.serializer.as_ref());
    if let Some(Serializer::Function(_) | Serializer::Within(_)) = serializer {
        return quote!(if #is_skipped(#value) { __jsonform::Part::LeftOut } else { #part });
    }
    let has_function = field.with.as_ref().is_some_and(|with| with.function.is_some());
    quote!(#part.left_out_if(#is_skipped(#value), #has_function))
}

/// As `Setting::is_not_set` is. Any other function may need bounds that only serde's impl has.
fn is_method_of(function: &ExprPath, ty: &Type) -> bool {
    let owner = function.path.segments.iter().nth_back(1);
    owner.zip(last_segment(ty)).is_some_and(|(owner, own)| owner.ident == own.ident)
}

fn written_part(field: &Field, value: &TokenStream, params: &Params) -> TokenStream {
    let ty = &field.ty;
    if field.is_output {
        let of_parameter =
            params.appear_in(ty).then(|| quote!(.or_else(|| __jsonform::if_primitive(#value))));
        return quote! {
            __jsonform::Probe::<#ty>::typed(#value).or_else(|| __jsonform::Probe::<#ty>::serialized(#value)) #of_parameter
        };
    }
    let Some(with) = &field.with else {
        if field.is_plain {
            return quote!(__jsonform::Typed(#value));
        }
        let form = as_form(ty);
        return quote!(#form::__part(#value));
    };
    let wire = &with.wire;
    let unchanged = quote!(__jsonform::Probe::<(#ty, #wire)>::unchanged(#value));
    let arguments = quote!((#value, __jsonform::ValueSerializer));
    let serialized = match &with.serializer {
        None => return unchanged,
        Some(Serializer::OfType) => {
            return quote!(__jsonform::Probe::<#ty>::serialized(#value).or_else(|| #unchanged));
        }
        Some(_) if params.appear_in(ty) => return unchanged,
        Some(Serializer::Function(function)) => quote!(#function #arguments),
        // The glob shadows the fallback, if the module has a `serialize` of its own.
        Some(Serializer::Within(module)) if is_module(module) => quote!({
            use __jsonform::no_serialize as serialize;
            {
                use #module::*;
                serialize #arguments
            }
        }),
        Some(Serializer::Within(owner)) => quote!({
            use __jsonform::NoSerialize as _;
            #owner::serialize #arguments
        }),
    };
    quote!(__jsonform::Part::Serialized(#serialized.ok()).or_else(|| #unchanged))
}

fn is_module(path: &ExprPath) -> bool {
    let last = path.path.segments.last().map(|segment| segment.ident.to_string());
    path.qself.is_none() && last.is_some_and(|name| !name.starts_with(char::is_uppercase))
}

/// The body of `run_check`, if the type or one of its fields has a check.
pub fn own_checks(container: &Container) -> Option<TokenStream> {
    let mut arms = check_arms(&Site::of_type(container), &container.attrs, &quote!(__value));
    for (variant, record) in container.records() {
        for field in &record.fields {
            let (path, member) = (path(variant), &field.member);
            let site = Site::of_field(container, variant, record, field);
            arms.extend(check_arms(&site, &field.attrs, &quote!(#path { #member: __value, .. })));
        }
    }
    (!arms.is_empty()).then(|| quote!(match self { #(#arms)* _ => __jsonform::None }))
}

fn check_arms(site: &Site<'_>, attrs: &[Attr], pattern: &TokenStream) -> Vec<TokenStream> {
    let arm = |(index, attr): (usize, &Attr)| {
        let Arg::Check(check) = &attr.arg else { return None };
        let (id, call) = (site.check_id(index), call(check, &check.function));
        Some(quote!(#pattern if __id == #id => #call,))
    };
    attrs.iter().enumerate().filter_map(arm).collect()
}
