//! Generic parameters: which types depend on them, and what they must implement.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericArgument, PathArguments, Type};

use super::item_of;
use crate::ast::{Body, Container};
use crate::attr::{Arg, Attr};

pub struct Params {
    types: Vec<Ident>,
    consts: Vec<Ident>,
    lifetimes: Vec<Ident>,
    /// What `Self` stands for.
    own_type: TokenStream,
}

impl Params {
    pub fn new(container: &Container) -> Self {
        let (ident, generics) = (&container.ident, &container.generics);
        let (_, arguments, _) = generics.split_for_impl();
        let arguments = arguments.as_turbofish();
        Self {
            types: generics.type_params().map(|param| param.ident.clone()).collect(),
            consts: generics.const_params().map(|param| param.ident.clone()).collect(),
            lifetimes: generics.lifetimes().map(|param| param.lifetime.ident.clone()).collect(),
            own_type: quote!(#ident #arguments),
        }
    }

    pub fn has_lifetimes(&self) -> bool {
        !self.lifetimes.is_empty()
    }

    /// Whether there are type or const parameters.
    pub fn is_generic(&self) -> bool {
        !self.types.is_empty() || !self.consts.is_empty()
    }

    /// Whether `tokens` can mean something else for each instance of the type.
    pub fn appear_in(&self, tokens: &impl ToTokens) -> bool {
        self.is_generic()
            && tokens.to_token_stream().into_iter().any(|tree| match tree {
                TokenTree::Ident(it) => {
                    it == "Self" || self.types.contains(&it) || self.consts.contains(&it)
                }
                TokenTree::Group(group) => self.appear_in(&group.stream()),
                _ => false,
            })
    }

    /// `tokens` with `Self` spelt out and the lifetimes left to inference.
    pub fn detach(&self, tokens: &impl ToTokens) -> TokenStream {
        let mut follows_quote = false;
        let detach = |tree: TokenTree| {
            let is_quote = matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == '\'');
            match (&tree, std::mem::replace(&mut follows_quote, is_quote)) {
                (TokenTree::Ident(it), true) if self.lifetimes.contains(it) => {
                    Ident::new("_", it.span()).into_token_stream()
                }
                (TokenTree::Ident(it), false) if it == "Self" => self.detach(&self.own_type),
                (TokenTree::Group(group), _) => {
                    let mut detached = Group::new(group.delimiter(), self.detach(&group.stream()));
                    detached.set_span(group.span());
                    detached.into_token_stream()
                }
                _ => tree.into(),
            }
        };
        tokens.to_token_stream().into_iter().map(detach).collect()
    }

    /// As serde does, it bounds the parameters rather than the fields, which may be recursive.
    pub fn where_clause(&self, container: &Container) -> Option<TokenStream> {
        let own = container.generics.where_clause.iter().flat_map(|it| &it.predicates);
        if !self.is_generic() {
            return container.generics.where_clause.as_ref().map(ToTokens::to_token_stream);
        }
        let (mut shown, mut read) = (Vec::new(), Vec::new());
        if let Body::Converted(wire) = &container.body {
            self.collect(wire, &mut shown);
        }
        if !self.has_lifetimes()
            && (matches!(container.body, Body::Converted(_)) || has_check(&container.attrs))
        {
            read.push(quote!(Self));
        }
        for field in container.records().into_iter().flat_map(|(_, record)| &record.fields) {
            if !field.is_output {
                self.collect(field.wire(), &mut shown);
            }
            self.collect_checked(field.wire(), &field.attrs, &mut read);
        }
        if self.has_lifetimes() && has_check(&container.attrs) {
            read.extend(shown.iter().cloned());
        }
        let shown =
            container.bound.clone().unwrap_or_else(|| quote!(#(#shown: __jsonform::JsonForm),*));
        Some(quote!(where #(#own,)* #(#read: __jsonform::DeserializeOwned,)* #shown))
    }

    /// The types that must be deserialized for a custom check to see them.
    fn collect_checked(&self, ty: &Type, attrs: &[Attr], found: &mut Vec<TokenStream>) {
        for attr in attrs.iter().filter(|_| self.appear_in(ty)) {
            match &attr.arg {
                Arg::Check(_) if self.has_lifetimes() => self.collect(ty, found),
                Arg::Check(_) => found.push(ty.to_token_stream()),
                Arg::Items(attrs) => self.collect_checked(&item_of(ty, attr.span), attrs, found),
                _ => {}
            }
        }
    }

    /// The parameters in `ty`, and the associated types that stand for one.
    fn collect(&self, ty: &Type, found: &mut Vec<TokenStream>) {
        match ty {
            Type::Path(path) => {
                let segments = &path.path.segments;
                let is_param = segments.first().is_some_and(|it| self.types.contains(&it.ident));
                if is_param || path.qself.as_ref().is_some_and(|it| self.appear_in(&it.ty)) {
                    return found.push(ty.to_token_stream());
                }
                for segment in segments.iter().filter(|segment| segment.ident != "PhantomData") {
                    let PathArguments::AngleBracketed(list) = &segment.arguments else { continue };
                    for argument in &list.args {
                        if let GenericArgument::Type(argument) = argument {
                            self.collect(argument, found);
                        }
                    }
                }
            }
            Type::Array(it) => self.collect(&it.elem, found),
            Type::Slice(it) => self.collect(&it.elem, found),
            Type::Reference(it) => self.collect(&it.elem, found),
            Type::Group(it) => self.collect(&it.elem, found),
            Type::Paren(it) => self.collect(&it.elem, found),
            Type::Tuple(it) => it.elems.iter().for_each(|element| self.collect(element, found)),
            _ if self.appear_in(ty) => found.push(ty.to_token_stream()),
            _ => {}
        }
    }
}

fn has_check(attrs: &[Attr]) -> bool {
    attrs.iter().any(|attr| matches!(attr.arg, Arg::Check(_)))
}
