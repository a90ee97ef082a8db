//! Attributes as values of the core's `Attr`.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{ExprPath, Type};

use super::adopted::adopted;
use super::generics::Params;
use super::tokens::{at, item_of, option, self_type};
use super::values::{data, datum, json_of, limit, pattern, raw};
use crate::ast::{Container, Field, Record, Variant};
use crate::attr::{Arg, Attr, Check, Sibling, Syntax};
use crate::spelling::{has_lifetime, is_own_generic};

/// What a list of attributes is written on.
pub struct Site<'a> {
    /// The type of the value that they describe.
    pub ty: Type,
    /// The type that `items(..)` looks into.
    pub collection: Type,
    field: Option<(&'a Record, &'a Field)>,
    /// Unique within the module.
    name: String,
}

impl<'a> Site<'a> {
    pub fn of_type(container: &'a Container) -> Self {
        let collection = container.inner().cloned().unwrap_or_else(self_type);
        Self { ty: self_type(), collection, field: None, name: container.ident.to_string() }
    }

    pub fn of_field(
        container: &Container,
        variant: Option<&Variant>,
        record: &'a Record,
        field: &'a Field,
    ) -> Self {
        let variant = variant.map(|variant| variant.ident.to_string()).unwrap_or_default();
        let name = format!("{}.{variant}.{}", container.ident, field.ident());
        let ty = field.wire().clone();
        Self { collection: ty.clone(), ty, field: Some((record, field)), name }
    }

    pub fn of_items(&self, items: &Attr) -> Self {
        let ty = item_of(&self.collection, items.span);
        Self { collection: ty.clone(), ty, field: None, name: format!("{}[]", self.name) }
    }

    /// The id of the check that is the attribute at `index`.
    pub fn check_id(&self, index: usize) -> TokenStream {
        let name = format!("::{}#{index}", self.name);
        quote!(::core::concat!(::core::module_path!(), #name))
    }

    /// The slice of `attrs`, each at its own index, and then what serde adds to a field.
    pub fn attrs(&self, attrs: &[Attr], params: &Params) -> TokenStream {
        let attrs = attrs.iter().enumerate().map(|(index, attr)| self.attr(attr, index, params));
        let field = self.field.map(|(_, field)| field);
        let default = field.and_then(|field| serde_default(field, params));
        let with = field.and_then(|field| with(field, params));
        let own_type = field
            .filter(|it| it.with.is_some())
            .map(|Field { ty, .. }| quote!(OwnType(__jsonform::Probe::<#ty>::LINK)));
        let generic_reader = field.and_then(|field| generic_reader(field, params));
        let all = attrs.chain(default).chain(with).chain(own_type).chain(generic_reader);
        quote!(&[#(__jsonform::Attr::#all),*])
    }

    fn attr(&self, attr: &Attr, index: usize, params: &Params) -> TokenStream {
        let variant = Ident::new(attr.variant, at(attr.span));
        if let Some(syntax) = attr.rule_syntax() {
            let argument = self.rule_argument(&attr.arg, syntax);
            return quote!(Rule(__jsonform::RuleKind::#variant, #argument));
        }
        let arg = match &attr.arg {
            Arg::None => return variant.into_token_stream(),
            Arg::Verbatim(tokens) => tokens.clone(),
            Arg::Name(name) => quote!(__jsonform::#variant::#name),
            Arg::Number(expr) | Arg::Value(expr) => datum(expr, &self.ty),
            Arg::Values(exprs) => data(exprs, &self.ty),
            Arg::OwnDefault => {
                let (ty, of_serde) =
                    (&self.ty, self.field.and_then(|(_, field)| default_value(field)));
                let usual =
                    || quote_spanned!(at(attr.span)=> <#ty as ::core::default::Default>::default());
                let compute = json_of(ty, of_serde.unwrap_or_else(usual));
                quote!(__jsonform::Datum::Defaulted(#compute))
            }
            Arg::Items(attrs) => self.of_items(attr).attrs(attrs, params),
            Arg::Sibling(other) => self.sibling(other).name.text.to_token_stream(),
            Arg::Siblings(others) => {
                let names = others.iter().map(|other| &self.sibling(other).name.text);
                quote!(&[#(#names),*])
            }
            Arg::When(other, values) => {
                let other = self.sibling(other);
                let (name, values) = (&other.name.text, data(values, other.wire()));
                quote!(#name, #values)
            }
            Arg::Check(check) => self.check(check, index, params),
            Arg::Adopted(rule) => adopted(rule, self.field.map(|(record, _)| record)),
            Arg::Pattern(source) => pattern(source),
            Arg::Raw(key, expr) if attr.variant == "Schema" => {
                let value = raw(expr);
                let parser =
                    option((key == "pattern").then(|| quote!(__jsonform::PatternParser::LINKED)));
                quote!(#key, #value, #parser)
            }
            Arg::Raw(key, expr) => {
                let value = raw(expr);
                quote!(#key, #value)
            }
        };
        quote!(#variant(#arg))
    }

    fn rule_argument(&self, arg: &Arg, syntax: Syntax) -> TokenStream {
        match (arg, syntax) {
            (Arg::Verbatim(count), Syntax::Count) => quote!(__jsonform::count(#count)),
            (Arg::Verbatim(texts), Syntax::MediaTypes) => quote!(__jsonform::Datum::Texts(#texts)),
            (Arg::Verbatim(text), _) => quote!(__jsonform::Datum::Text(#text)),
            (Arg::Pattern(source), _) => pattern(source),
            (Arg::Name(name), _) => quote!(__jsonform::Datum::Format(__jsonform::Format::#name)),
            (Arg::Number(expr), _) => limit(expr),
            (Arg::Value(expr), _) => datum(expr, &self.ty),
            _ => quote!(__jsonform::Datum::Bool(true)),
        }
    }

    fn sibling(&self, sibling: &Sibling) -> &'a Field {
        let found = self.field.and_then(|(record, _)| record.sibling(&sibling.ident));
        found.expect("`check` has taken out the names of no field").1
    }

    fn check(&self, check: &Check, index: usize, params: &Params) -> TokenStream {
        let value = match self.field {
            Some((_, field @ Field { with: Some(with), .. })) => {
                let (ty, function) =
                    (params.detach(&field.ty), reading_function(with.function.as_ref()));
                quote!(__jsonform::Result::<#ty, _>::ok(#function(__source))?)
            }
            _ => {
                let ty = params.detach(&self.ty);
                quote!(__jsonform::Probe::<#ty>::parse(__source)?)
            }
        };
        let (id, call) =
            (self.check_id(index), call(check, &params.detach_lifetimes(&check.function)));
        let author = Ident::new(check.author, Span::call_site());
        let (code, message) = (option(check.code.as_ref()), option(check.message.as_ref()));
        quote! {
            __jsonform::Check {
                id: #id,
                run: |__source| {
                    let __value = &#value;
                    #call
                },
                author: __jsonform::CheckAuthor::#author,
                code: #code,
                message: #message,
            }
        }
    }
}

/// Runs a check on `__value`.
pub fn call(check: &Check, function: &impl ToTokens) -> TokenStream {
    quote_spanned!(at(check.function.span)=> __jsonform::run_check(__value, #function))
}

/// A generic field's default is left to serde, as it may need bounds that only serde's impl has.
fn serde_default(field: &Field, params: &Params) -> Option<TokenStream> {
    let value = default_value(field)?;
    let is_known =
        field.with.is_none() && !params.appear_in(&value) && !params.appear_in(&field.ty);
    let compute = json_of(&field.ty, value);
    let datum = option(is_known.then(|| quote!(__jsonform::Datum::Defaulted(#compute))));
    Some(quote!(SerdeDefault(#datum)))
}

/// What serde gives an absent field.
fn default_value(field: &Field) -> Option<TokenStream> {
    let (default, ty, member) = (field.default.as_ref()?, &field.ty, &field.member);
    // As generated code, the call gives no warning that serde's would not.
    let as_generated = |mut tree: TokenTree| {
        tree.set_span(at(tree.span()));
        tree
    };
    let function = default
        .function
        .as_ref()
        .map(|it| TokenStream::from_iter(it.to_token_stream().into_iter().map(as_generated)));
    Some(match (function, default.is_of_struct) {
        (Some(function), false) => quote!(#function()),
        (Some(function), true) => quote!(::core::convert::identity::<Self>(#function()).#member),
        (None, false) => quote!(<#ty as ::core::default::Default>::default()),
        (None, true) => quote!(<Self as ::core::default::Default>::default().#member),
    })
}

fn with(field: &Field, params: &Params) -> Option<TokenStream> {
    let (own, ty) = (field.with.as_ref()?.function.as_ref(), params.detach(&field.ty));
    let function = reading_function(own);
    let reader = (!params.appear_in(&field.ty))
        .then(|| quote!(|__source| __jsonform::Result::<#ty, _>::map(#function(__source), |_| ())));
    let reader = option(reader);
    Some(if own.is_some() { quote!(With(#reader)) } else { quote!(Wire(#reader)) })
}

fn generic_reader(field: &Field, params: &Params) -> Option<TokenStream> {
    let ty = &field.ty;
    let is_read_by_type = field.with.is_none() && !field.is_output;
    let is_concrete = !params.appear_in(ty) && !has_lifetime(ty.to_token_stream());
    (is_read_by_type && is_concrete && is_own_generic(ty))
        .then(|| quote!(ReadGeneric(__jsonform::Probe::<#ty>::READ)))
}

fn reading_function(own: Option<&ExprPath>) -> TokenStream {
    own.map_or_else(|| quote!(__jsonform::Deserialize::deserialize), ToTokens::to_token_stream)
}
