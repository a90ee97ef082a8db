//! A field as serde reads it.

use proc_macro2::{Ident, Span};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Error, ExprPath, Member, Result, Type, parse_quote};

use super::wire::{self, Reads};
use crate::attr::{
    Arg, Attr, Case, FormAttrs, Name, Place, RulesFrom, SerdeAttrs, SerdeDefault, Serializer,
    rule_dependencies,
};
use crate::mistakes::Mistakes;
use crate::spelling::{is_plain, last_segment};

pub struct Field {
    pub member: Member,
    pub name: Name,
    pub aliases: Vec<Name>,
    pub ty: Type,
    /// Whether serde reads it as it is, and its type has only the simplest of std's.
    pub is_plain: bool,
    pub attrs: Vec<Attr>,
    pub default: Option<SerdeDefault>,
    /// The function in `skip_serializing_if`.
    pub is_skipped_if: Option<ExprPath>,
    pub flatten: Option<Span>,
    pub with: Option<With>,
    /// Whether the field is sent with the data, but never read.
    pub is_output: bool,
}

/// The field is read from a value of another type.
pub struct With {
    pub wire: Type,
    /// Without one, it is the `Deserialize` of the field's type.
    pub function: Option<ExprPath>,
    pub serializer: Option<Serializer>,
}

/// What a struct or a variant says about all its fields.
#[derive(Default)]
pub struct Inherited {
    pub case: Option<Case>,
    pub default: Option<SerdeDefault>,
    pub deny_unknown: bool,
    pub is_transparent: bool,
    pub skip_serializing: bool,
    pub rules_from: Option<RulesFrom>,
    /// The struct has no `rules_from`, and an error at any field makes validator skip its `schema`
    /// check. So each field's rules count as reading all other fields.
    pub errors_skip_a_check: bool,
}

impl Field {
    pub fn new(
        field: &syn::Field,
        member: Member,
        inherited: &Inherited,
        mistakes: &mut Mistakes,
    ) -> Option<Self> {
        let mut serde = SerdeAttrs::new(&field.attrs, mistakes);
        let place = place_of(field, &serde, inherited);
        serde.skip_serializing |= inherited.skip_serializing;
        let FormAttrs { list: mut attrs, wire, .. } = FormAttrs::new(&field.attrs, place, mistakes);
        let default = serde.default.take().or_else(|| inherited.default.clone());
        if let (Place::Element, Some(default), false) = (place, &default, inherited.is_transparent)
        {
            let message =
                "a form always sends every element of a tuple; remove this, or use named fields";
            mistakes.add(default.span, message);
        }
        if place == Place::Skipped {
            return None;
        }
        let with = mistakes.note(With::new(&field.ty, &mut serde, wire))?;
        let is_published = with.is_none() && place != Place::Output;
        if let Some(source) = inherited.rules_from.filter(|_| is_published) {
            attrs.extend(source.rules(&field.attrs));
        }
        attrs.extend(rule_dependencies(&field.attrs).filter(|_| !inherited.errors_skip_a_check));
        let flags =
            [("WriteOnly", serde.skip_serializing), ("SkipDeserializing", place == Place::Output)];
        let flags = flags.into_iter().filter(|(_, is_set)| *is_set);
        attrs
            .extend(flags.map(|(variant, _)| Attr::implied(variant, Span::call_site(), Arg::None)));
        attrs.extend(aliases(&serde.aliases));
        attrs.extend(serde.flatten.map(|span| Attr {
            key: Some("flatten"),
            ..Attr::implied("Flatten", span, Arg::None)
        }));
        let renamed = |name: &str| inherited.case.map(|case| case.of_field(name));
        let name = serde.rename.unwrap_or_else(|| match &member {
            Member::Named(ident) => own_name(ident, renamed),
            Member::Unnamed(index) => Name { text: index.index.to_string(), span: field.ty.span() },
        });
        Some(Self {
            member,
            name,
            aliases: serde.aliases,
            ty: field.ty.clone(),
            is_plain: with.is_none() && is_plain(field.ty.to_token_stream()),
            attrs,
            default: default.filter(|_| place == Place::Field && serde.flatten.is_none()),
            is_skipped_if: serde.skip_serializing_if,
            flatten: serde.flatten,
            with,
            is_output: place == Place::Output,
        })
    }

    /// The field's name in Rust.
    pub fn ident(&self) -> String {
        name_in_rust(&self.member)
    }

    /// The type whose form the field has.
    pub fn wire(&self) -> &Type {
        self.with.as_ref().map_or(&self.ty, |with| &with.wire)
    }
}

impl With {
    fn new(ty: &Type, serde: &mut SerdeAttrs, wire: Option<Type>) -> Result<Option<Self>> {
        let is_written = !serde.skip_serializing;
        let serializer = serde.serialize_with.take().filter(|_| is_written);
        let Some((function, span)) =
            serde.deserialize_with.take().filter(|_| !serde.skip_deserializing)
        else {
            if let Some(bare @ Type::Infer(_)) = &wire {
                let message = "a bare `wire` is for a field with `deserialize_with`; remove it, or name the type that has the same JSON, as in `wire = String`";
                return Err(Error::new(bare.span(), message));
            }
            return Ok(wire.map(|wire| Self {
                wire: wire::wrapped_like(ty, &wire, &|_, wire| wire.clone()),
                function: None,
                serializer: serializer.or(is_written.then_some(Serializer::OfType)),
            }));
        };
        let (wire, serializer) = match (wire, wire::of_module(&function, ty)) {
            (None, Some((Reads::UsualText, wire))) => (wire, None),
            (Some(Type::Infer(_)), _) => (ty.clone(), serializer),
            (Some(wire), _) | (None, Some((_, wire))) => (wire, serializer),
            (None, None) => {
                let message = "the form cannot know what this function reads; write `#[form(wire)]` if that is the field's own type, or else name the whole type of its JSON, as in `wire = Option<u64>`";
                return Err(Error::new(span, message));
            }
        };
        Ok(Some(Self { wire, function: Some(function), serializer }))
    }

    /// The wire type, but with each item of a collection tried as the field's, so that it gets its
    /// own error.
    pub fn item_by_item(&self, field: &Type) -> Type {
        match self.function {
            Some(_) => self.wire.clone(),
            None => wire::wrapped_like(
                field,
                &self.wire,
                &|item, wire| parse_quote!(__jsonform::ReadAs<#item, #wire>),
            ),
        }
    }
}

pub fn name_in_rust(member: &Member) -> String {
    match member {
        Member::Named(ident) => ident.unraw().to_string(),
        Member::Unnamed(index) => index.index.to_string(),
    }
}

fn place_of(field: &syn::Field, serde: &SerdeAttrs, inherited: &Inherited) -> Place {
    let is_named = field.ident.is_some() && !inherited.is_transparent;
    match serde.skip_deserializing {
        true if is_named && !serde.skip_serializing && serde.flatten.is_none() => Place::Output,
        true => Place::Skipped,
        false if inherited.is_transparent && (is_marker(&field.ty) || serde.default.is_some()) => {
            Place::Skipped
        }
        false if is_named => Place::Field,
        false => Place::Element,
    }
}

/// serde goes by the spelling here too.
pub fn is_marker(ty: &Type) -> bool {
    last_segment(ty).is_some_and(|last| last.ident == "PhantomData")
}

pub fn own_name(ident: &Ident, renamed: impl Fn(&str) -> Option<String>) -> Name {
    let text = ident.unraw().to_string();
    Name { text: renamed(&text).unwrap_or(text), span: ident.span() }
}

pub fn aliases(names: &[Name]) -> impl Iterator<Item = Attr> {
    names
        .iter()
        .map(|name| Attr::implied("Alias", name.span, Arg::Verbatim(name.text.to_token_stream())))
}
