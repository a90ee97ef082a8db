//! A type as serde reads it.

mod field;
mod unit_enum;
mod wire;

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Fields, Generics, Member, Path, Type};

pub use self::field::{Field, name_in_rust};
use self::field::{Inherited, aliases, is_marker, own_name};
use crate::attr::{
    Arg, Attr, FormAttrs, Name, Place, RulesFrom, SerdeAttrs, SerdeDefault, has_two_steps,
    rule_words,
};
use crate::mistakes::Mistakes;

pub struct Container {
    pub ident: Ident,
    /// After `serde(rename)`.
    pub name: String,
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
    /// The type cannot be a form, and an error says so.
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
    pub skipped: Vec<SkippedField>,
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

impl Container {
    pub fn new(input: &DeriveInput, mistakes: &mut Mistakes) -> Self {
        let mut form = FormAttrs::new(&input.attrs, Place::Type, mistakes);
        // With `wire`, what serde's attributes make of the type has no bearing on the form.
        let mut ignored = Mistakes::default();
        let serde = SerdeAttrs::new(
            &input.attrs,
            if form.wire.is_some() { &mut ignored } else { mistakes },
        );
        let rules_from = RulesFrom::choose(input, form.rules_from.take(), mistakes);
        form.list
            .extend(rules_from.and_then(|it| mistakes.note(it.check(input, serde.transparent))));
        let name = serde.name_of(&input.ident);
        let mut refuse = |span, message: &str| {
            mistakes.add(span, message);
            Body::Refused
        };
        let body = match (&input.data, form.wire.as_ref().or(serde.from.as_ref())) {
            (Data::Union(union), _) => {
                refuse(union.union_token.span, "a union cannot be a form; use an enum")
            }
            (_, Some(wire @ Type::Infer(_))) => {
                refuse(wire.span(), "name the type that has the same JSON, as in `wire = String`")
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
                    errors_skip_a_check: rules_from.is_none() && has_two_steps(&input.attrs),
                    rules_from,
                };
                let tag = serde.tag.as_ref().map(|tag| Arg::Verbatim(tag.to_token_stream()));
                form.list.extend(tag.map(|tag| Attr::implied("StructTag", Span::call_site(), tag)));
                Body::Struct(Record::new(&data.fields, &inherited, mistakes))
            }
            (Data::Enum(data), None) => match variants(data, &serde, rules_from, mistakes) {
                variants if variants.is_empty() => {
                    let message = "this enum has no variant that a form could send; add one";
                    mistakes.add(input.ident.span(), message);
                    Body::Refused
                }
                mut variants => {
                    form.list.extend(unit_enum::probes(input, data, &mut variants));
                    Body::Enum(variants)
                }
            },
        };
        Self {
            ident: input.ident.clone(),
            name,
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

fn variants(
    data: &syn::DataEnum,
    container: &SerdeAttrs,
    rules_from: Option<RulesFrom>,
    mistakes: &mut Mistakes,
) -> Vec<Variant> {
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
            rules_from,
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

/// A field that serde neither reads nor writes.
pub struct SkippedField {
    pub member: Member,
    /// The names and texts in its validator or garde rules.
    pub rule_words: Option<Vec<String>>,
}

impl Record {
    /// The Rust names that a rule with these words may read: of this record's fields, and of fields
    /// inside those. A bare `self` stands for all fields.
    pub fn names_read_by(&self, words: &[String]) -> Vec<String> {
        let reads_all = words.iter().any(|word| word == "self");
        let fields = self.fields.iter().map(Field::ident);
        fields.filter(|_| reads_all).chain(words.iter().cloned()).collect()
    }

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
        let skipped_field = |(field, member): (&syn::Field, Member)| {
            let rule_words = rule_words(&field.attrs).filter(|_| !inherited.errors_skip_a_check);
            let is_skipped = kept.iter().all(|it| it.member != member);
            (is_skipped && !is_marker(&field.ty)).then_some(SkippedField { member, rule_words })
        };
        let skipped = fields.iter().zip(fields.members()).filter_map(skipped_field).collect();
        Self { style, fields: kept, skipped, is_incomplete, deny_unknown: inherited.deny_unknown }
    }

    pub fn sibling(&self, ident: &str) -> Option<(usize, &Field)> {
        self.fields.iter().enumerate().find(|(_, field)| field.ident() == ident)
    }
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
