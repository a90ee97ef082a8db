//! A type as serde reads it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, ExprPath, Fields, Generics, Member, Path, Type};

use crate::attr::{Arg, Attr, Case, FormAttrs, Name, Place, SerdeAttrs, SerdeDefault, Serializer};
use crate::mistakes::Mistakes;
use crate::spelling::is_plain;

pub struct Container {
    pub ident: Ident,
    pub generics: Generics,
    pub attrs: Vec<Attr>,
    pub body: Body,
    pub krate: Option<Path>,
    pub bound: Option<TokenStream>,
}

pub enum Body {
    Struct(Record),
    Enum(Vec<Variant>),
    /// Read by way of this type.
    Converted(Box<Type>),
    /// It cannot be a form, and an error says so.
    Refused,
}

pub struct Variant {
    pub ident: Ident,
    pub name: Name,
    pub aliases: Vec<Name>,
    pub tagging: Tagging,
    pub record: Record,
    pub attrs: Vec<Attr>,
}

#[derive(Clone, PartialEq)]
pub enum Tagging {
    External,
    Internal(String),
    Adjacent(String, String),
    Untagged,
}

pub struct Record {
    pub style: Style,
    pub fields: Vec<Field>,
    /// The fields that are no part of the form, but for markers.
    pub skipped: Vec<Member>,
    /// Whether a field is left out because of a mistake that has been reported.
    pub is_incomplete: bool,
    pub deny_unknown: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Named,
    Tuple,
    Newtype,
    Transparent,
    Unit,
}

pub struct Field {
    pub member: Member,
    pub name: Name,
    pub aliases: Vec<Name>,
    pub ty: Type,
    /// Whether serde reads it as it is, and its type has only the simplest of std's.
    pub is_plain: bool,
    pub attrs: Vec<Attr>,
    pub default: Option<SerdeDefault>,
    pub flatten: Option<Span>,
    pub with: Option<With>,
    /// It is sent with the data, but never read.
    pub is_output: bool,
}

/// A function reads the field from a value of another type.
pub struct With {
    pub wire: Type,
    pub deserialize: ExprPath,
    pub serializer: Option<Serializer>,
}

/// What a struct or a variant says about all its fields.
#[derive(Default)]
struct Inherited {
    case: Option<Case>,
    default: Option<SerdeDefault>,
    deny_unknown: bool,
    is_transparent: bool,
    skip_serializing: bool,
}

impl Container {
    pub fn new(input: &DeriveInput, mistakes: &mut Mistakes) -> Self {
        let serde = SerdeAttrs::new(&input.attrs, mistakes);
        let mut form = FormAttrs::new(&input.attrs, Place::Type, mistakes);
        let mut refuse = |span, message: &str| {
            mistakes.add(span, message);
            Body::Refused
        };
        let body = match (&input.data, &serde.from) {
            (Data::Union(union), _) => {
                refuse(union.union_token.span, "a union cannot be a form; use an enum")
            }
            (data, Some(wire)) => {
                refuse_attrs_in(data, mistakes);
                Body::Converted(Box::new(wire.clone()))
            }
            _ if input.attrs.iter().any(is_packed) => refuse(
                input.ident.span(),
                "the fields of a packed struct cannot be borrowed; remove `packed`, or use `#[serde(from = \"..\")]`",
            ),
            (Data::Struct(data), None) => {
                let inherited = Inherited {
                    case: serde.rename_all,
                    default: serde.default.map(|it| SerdeDefault { is_of_struct: true, ..it }),
                    deny_unknown: serde.deny_unknown_fields,
                    is_transparent: serde.transparent,
                    skip_serializing: false,
                };
                let tag = serde.tag.as_ref().map(|tag| Arg::Verbatim(tag.to_token_stream()));
                form.list.extend(tag.map(|tag| Attr::implied("StructTag", Span::call_site(), tag)));
                Body::Struct(Record::new(&data.fields, &inherited, mistakes))
            }
            (Data::Enum(data), None) => match variants(data, &serde, mistakes) {
                variants if variants.is_empty() => {
                    let message = "this enum has no variant that a form could send; add one";
                    mistakes.add(input.ident.span(), message);
                    Body::Refused
                }
                variants => Body::Enum(variants),
            },
        };
        Self {
            ident: input.ident.clone(),
            generics: input.generics.clone(),
            attrs: if matches!(body, Body::Refused) { Vec::new() } else { form.list },
            body,
            krate: form.krate,
            bound: form.bound,
        }
    }

    /// The type whose JSON this one shares.
    pub fn inner(&self) -> Option<&Type> {
        match &self.body {
            Body::Struct(Record { style: Style::Newtype | Style::Transparent, fields, .. }) => {
                Some(fields[0].wire())
            }
            Body::Converted(wire) => Some(wire),
            _ => None,
        }
    }

    /// The struct's fields, or those of each variant.
    pub fn records(&self) -> Vec<(Option<&Variant>, &Record)> {
        match &self.body {
            Body::Struct(record) => vec![(None, record)],
            Body::Enum(variants) => variants.iter().map(|it| (Some(it), &it.record)).collect(),
            Body::Converted(_) | Body::Refused => Vec::new(),
        }
    }
}

fn variants(data: &syn::DataEnum, container: &SerdeAttrs, mistakes: &mut Mistakes) -> Vec<Variant> {
    let tagging = match (container.tag.clone(), container.content.clone()) {
        _ if container.untagged => Tagging::Untagged,
        (Some(tag), Some(content)) => Tagging::Adjacent(tag, content),
        (Some(tag), None) => Tagging::Internal(tag),
        (None, _) => Tagging::External,
    };
    let all: Vec<_> =
        data.variants.iter().map(|it| (it, SerdeAttrs::new(&it.attrs, mistakes))).collect();
    let only_names = tagging == Tagging::External
        && all.iter().filter(|(_, serde)| !serde.skip_deserializing).all(|(variant, serde)| {
            matches!(variant.fields, Fields::Unit) && !serde.untagged && !serde.other
        });
    let variant = |(variant, serde): (&syn::Variant, SerdeAttrs)| {
        if serde.skip_deserializing {
            refuse_attrs(&variant.attrs, &variant.fields, Place::Skipped, mistakes);
            return None;
        }
        if let Some((_, span)) = serde.deserialize_with {
            let message = "the form cannot know what this function reads; move it to the variant's field, with `#[form(wire = ..)]`";
            mistakes.add(span, message);
        }
        let place = if only_names { Place::Choice } else { Place::Variant };
        let mut attrs = FormAttrs::new(&variant.attrs, place, mistakes).list;
        attrs.extend(aliases(&serde.aliases));
        attrs.extend(serde.other.then(|| Attr::implied("Other", Span::call_site(), Arg::None)));
        let inherited = Inherited {
            case: serde.rename_all.or(container.rename_all_fields),
            deny_unknown: container.deny_unknown_fields,
            skip_serializing: serde.skip_serializing,
            ..Inherited::default()
        };
        let renamed = |name: &str| container.rename_all.map(|case| case.of_variant(name));
        Some(Variant {
            ident: variant.ident.clone(),
            name: serde.rename.unwrap_or_else(|| own_name(&variant.ident, renamed)),
            aliases: serde.aliases,
            tagging: if serde.untagged { Tagging::Untagged } else { tagging.clone() },
            record: Record::new(&variant.fields, &inherited, mistakes),
            attrs,
        })
    };
    all.into_iter().filter_map(variant).collect()
}

impl Record {
    fn new(fields: &Fields, inherited: &Inherited, mistakes: &mut Mistakes) -> Self {
        let mut is_incomplete = false;
        let field = |(field, member)| {
            let before = mistakes.count();
            let field = Field::new(field, member, inherited, mistakes);
            is_incomplete |= field.is_none() && mistakes.count() > before;
            field
        };
        let kept: Vec<_> = fields.iter().zip(fields.members()).filter_map(field).collect();
        let style = match (fields, kept.len()) {
            (_, 1) if inherited.is_transparent => Style::Transparent,
            (Fields::Named(_), _) => Style::Named,
            (Fields::Unnamed(_), 1) if fields.len() == 1 => Style::Newtype,
            (Fields::Unnamed(_), _) if fields.len() != 1 => Style::Tuple,
            _ => Style::Unit,
        };
        let is_skipped = |(field, member): &(&syn::Field, Member)| {
            !is_marker(&field.ty) && kept.iter().all(|it| it.member != *member)
        };
        let skipped =
            fields.iter().zip(fields.members()).filter(is_skipped).map(|it| it.1).collect();
        Self { style, fields: kept, skipped, is_incomplete, deny_unknown: inherited.deny_unknown }
    }

    pub fn sibling(&self, ident: &str) -> Option<(usize, &Field)> {
        self.fields.iter().enumerate().find(|(_, field)| field.ident() == ident)
    }
}

impl Field {
    fn new(
        field: &syn::Field,
        member: Member,
        inherited: &Inherited,
        mistakes: &mut Mistakes,
    ) -> Option<Self> {
        let mut serde = SerdeAttrs::new(&field.attrs, mistakes);
        let place = place_of(field, &serde, inherited);
        serde.skip_serializing |= inherited.skip_serializing;
        let FormAttrs { list: mut attrs, wire, .. } = FormAttrs::new(&field.attrs, place, mistakes);
        let default = serde.default.or_else(|| inherited.default.clone());
        if let (Place::Element, Some(default), false) = (place, &default, inherited.is_transparent)
        {
            let message =
                "a form always sends every element of a tuple; remove this, or use named fields";
            mistakes.add(default.span, message);
        }
        let with = match (serde.deserialize_with.filter(|_| !serde.skip_deserializing), wire) {
            _ if place == Place::Skipped => return None,
            (Some((deserialize, _)), Some(wire)) => {
                let serializer = serde.serialize_with.filter(|_| !serde.skip_serializing);
                Some(With { wire, deserialize, serializer })
            }
            (Some((_, span)), None) => {
                let message = "the form cannot know what this function reads; name its type, as in `#[form(wire = String)]`";
                mistakes.add(span, message);
                return None;
            }
            (None, Some(wire)) => {
                let message =
                    "`wire` is for a field with `#[serde(with)]` or `deserialize_with`; remove it";
                mistakes.add(wire.span(), message);
                return None;
            }
            (None, None) => None,
        };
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
            flatten: serde.flatten,
            with,
            is_output: place == Place::Output,
        })
    }

    /// Its name in Rust.
    pub fn ident(&self) -> String {
        match &self.member {
            Member::Named(ident) => ident.unraw().to_string(),
            Member::Unnamed(index) => index.index.to_string(),
        }
    }

    /// The type whose form the field has.
    pub fn wire(&self) -> &Type {
        self.with.as_ref().map_or(&self.ty, |with| &with.wire)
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
fn is_marker(ty: &Type) -> bool {
    matches!(ty, Type::Path(ty) if ty.path.segments.last().is_some_and(|last| last.ident == "PhantomData"))
}

fn own_name(ident: &Ident, renamed: impl Fn(&str) -> Option<String>) -> Name {
    let text = ident.unraw().to_string();
    Name { text: renamed(&text).unwrap_or(text), span: ident.span() }
}

fn aliases(names: &[Name]) -> impl Iterator<Item = Attr> {
    names
        .iter()
        .map(|name| Attr::implied("Alias", name.span, Arg::Verbatim(name.text.to_token_stream())))
}

fn refuse_attrs_in(data: &Data, mistakes: &mut Mistakes) {
    match data {
        Data::Struct(data) => refuse_attrs(&[], &data.fields, Place::Converted, mistakes),
        Data::Enum(data) => data.variants.iter().for_each(|variant| {
            refuse_attrs(&variant.attrs, &variant.fields, Place::Converted, mistakes);
        }),
        Data::Union(_) => {}
    }
}

/// Reports each `#[form]` key at a place where none has any effect.
fn refuse_attrs(own: &[Attribute], fields: &Fields, place: Place, mistakes: &mut Mistakes) {
    for attrs in std::iter::once(own).chain(fields.iter().map(|field| &field.attrs[..])) {
        FormAttrs::new(attrs, place, mistakes);
    }
}

fn is_packed(attr: &Attribute) -> bool {
    attr.path().is_ident("repr") && attr.meta.to_token_stream().to_string().contains("packed")
}
