//! The type as constant data.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;

use super::attrs::Site;
use super::generics::Params;
use super::tokens::{as_form, option};
use crate::ast::{Body, Container, Field, Record, Style, Tagging, Variant, name_in_rust};
use crate::spelling::has_lifetime;

pub fn description(container: &Container, params: &Params) -> TokenStream {
    let name = container.ident.unraw().to_string();
    let facts_of = |ty| {
        let form = as_form(ty);
        quote!(#form::DESCRIPTION.facts)
    };
    let (data, inner) = match &container.body {
        Body::Struct(own) => {
            let inner = match (own.style, own.fields.first()) {
                (Style::Transparent, Some(field))
                    if field.with.as_ref().is_none_or(|it| it.function.is_none()) =>
                {
                    Some(facts_of(field.wire()))
                }
                (Style::Transparent | Style::Newtype, Some(field)) => {
                    let facts = facts_of(field.wire());
                    Some(quote!(#facts.wrapped()))
                }
                _ => None,
            };
            let record = record(container, None, own, params);
            (quote!(Struct(#record)), inner)
        }
        Body::Enum(variants) => {
            let variants = variants.iter().map(|it| variant(container, it, params));
            (quote!(Enum(&[#(#variants),*])), None)
        }
        Body::Converted(wire) => {
            let (form, facts) = (as_form(wire), facts_of(wire));
            let facts = quote!(#facts.converted(__jsonform::Probe::<Self>::IS_SERIALIZABLE));
            (quote!(Converted(#form::__describe)), Some(facts))
        }
        Body::Refused => (quote!(Converted(__jsonform::any_json)), None),
    };
    // A type that borrows can only be read for some lifetime, which a probe cannot ask about.
    let read = if params.has_lifetimes() {
        quote!(__jsonform::None)
    } else {
        quote!(__jsonform::Probe::<Self>::READ)
    };
    let (attrs, inner) = (Site::of_type(container).attrs(&container.attrs, params), option(inner));
    let serde_name = &container.name;
    quote! {
        __jsonform::Description::derived(
            __jsonform::Named {
                name: #name,
                serde_name: #serde_name,
                module: ::core::module_path!(),
                line: ::core::line!(),
                instance: ::core::any::type_name::<Self>,
                read: #read,
                size: ::core::mem::size_of::<Self>(),
                data: __jsonform::Data::#data,
            },
            #attrs,
            #inner,
        )
    }
}

fn variant(container: &Container, variant: &Variant, params: &Params) -> TokenStream {
    let (ident, name) = (variant.ident.unraw().to_string(), &variant.name.text);
    let tagging = match &variant.tagging {
        Tagging::External => quote!(External),
        Tagging::Internal(tag) => quote!(Internal(#tag)),
        Tagging::Adjacent(tag, content) => quote!(Adjacent(#tag, #content)),
        Tagging::Untagged => quote!(Untagged),
    };
    let record = record(container, Some(variant), &variant.record, params);
    let attrs = Site::of_type(container).attrs(&variant.attrs, params);
    quote! {
        __jsonform::Variant {
            ident: #ident,
            name: #name,
            tagging: __jsonform::Tagging::#tagging,
            record: #record,
            attrs: #attrs,
        }
    }
}

fn record(
    container: &Container,
    variant: Option<&Variant>,
    record: &Record,
    params: &Params,
) -> TokenStream {
    let style = match record.style {
        Style::Named => quote!(Named),
        Style::Tuple => quote!(Tuple),
        Style::Newtype | Style::Transparent => quote!(Newtype),
        Style::Unit => quote!(Unit),
    };
    let members = record.fields.iter().map(|field| {
        let attrs = Site::of_field(container, variant, record, field).attrs(&field.attrs, params);
        member(field, attrs, params)
    });
    let skipped = record.skipped.iter().map(|field| {
        let ident = name_in_rust(&field.member);
        let names = field.rule_words.as_ref().map(|words| record.names_read_by(words));
        let dependencies = option(names.map(|names| quote!(&[#(#names),*])));
        quote!(__jsonform::SkippedField { ident: #ident, rule_dependencies: #dependencies })
    });
    let deny_unknown = record.deny_unknown;
    quote! {
        __jsonform::Record {
            style: __jsonform::Style::#style,
            members: &[#(#members),*],
            deny_unknown: #deny_unknown,
            skipped: &[#(#skipped),*],
        }
    }
}

fn member(field: &Field, attrs: TokenStream, params: &Params) -> TokenStream {
    let (ident, name, ty) = (field.ident(), &field.name.text, field.wire());
    let is_owned = || !params.appear_in(&field.ty) && !has_lifetime(field.ty.to_token_stream());
    let link = if field.is_output {
        quote!(__jsonform::Probe::<#ty>::LINK)
    } else {
        let with = field.with.as_ref().filter(|_| is_owned());
        let form = with.map_or_else(|| as_form(ty), |with| as_form(&with.item_by_item(&field.ty)));
        quote!(#form::__describe)
    };
    quote!(__jsonform::Member { ident: #ident, name: #name, link: #link, attrs: #attrs })
}
