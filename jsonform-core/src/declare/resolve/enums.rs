//! Resolves enums. Each variant becomes the shape of its whole JSON, so a tag is just another
//! field.

use std::sync::Arc;

use serde_json::{Map, Value};

use super::Resolver;
use super::records::object_shape;
use crate::declare::probe;
use crate::document::number::Number;
use crate::error::text::{Text, join_id};
use crate::model::description::{self, Attr, Class, Facts, Named, Style, Tagging, has};
use crate::model::rules::Rule;
use crate::model::{
    Access, Choice, Choices, Initial, Kind, Object, Property, Required, Role, SerdeDefault, Shape,
    Union, Variant,
};

impl Resolver {
    /// The shape of an enum. It is an integer with choices if the enum is read from numbers, as
    /// with serde_repr, a string with choices if the variants are only names, and otherwise a
    /// union.
    pub(super) fn enumeration(
        &mut self,
        named: &Named,
        variants: &'static [description::Variant],
        facts: Facts,
        id: &str,
    ) -> Shape {
        let numbers: Option<Vec<_>> =
            variants.iter().map(|it| probe::number_of(named, it)).collect();
        if let Some(numbers) = numbers {
            let choice = |(variant, number): (_, Number)| choice_for(variant, number.into(), id);
            let choices = Choices::new(variants.iter().zip(numbers).map(choice).collect());
            return Shape { choices: Some(Arc::new(choices)), ..Shape::new(Kind::Integer, facts) };
        }
        if facts.class == Class::Enum {
            let choice = |variant: &description::Variant| Choice {
                aliases: aliases(variant),
                ..choice_for(variant, variant.name.into(), id)
            };
            let choices = Choices::new(variants.iter().map(choice).collect());
            return Shape { choices: Some(Arc::new(choices)), ..Shape::new(Kind::String, facts) };
        }
        let variants = variants.iter().map(|variant| self.variant(variant, variants, id)).collect();
        Shape::new(
            Kind::Union(Arc::new(Union { variants, flattened: false, type_name: named.name })),
            facts,
        )
    }

    /// Resolves one variant of a union, with its tag. `all` has all variants of the enum, and
    /// `owner` is the enum's text id.
    fn variant(
        &mut self,
        variant: &description::Variant,
        all: &[description::Variant],
        owner: &str,
    ) -> Variant {
        let id = join_id(owner, variant.ident);
        let is_other = has!(variant.attrs, Attr::Other);
        let known = all
            .iter()
            .filter(|known| known.name != variant.name && known.tagging != Tagging::Untagged);
        let except = is_other.then(|| known.map(|known| known.name).collect());
        let tag = Shape::new(Kind::Tag { name: variant.name, except }, Facts::of(Class::Text));
        let is_unit = variant.record.style == Style::Unit;
        // A newtype's field has no name, so its text ids need `content` to differ from the
        // variant's.
        let is_newtype = variant.record.style == Style::Newtype;
        let content_id = if is_newtype { join_id(&id, "content") } else { id.clone() };
        let mut content = self.record(&variant.record, &content_id, false);
        if variant.record.style != Style::Unit && variant.tagging != Tagging::Untagged {
            content.look.label.get_or_insert_with(|| label(variant, &id));
        }
        let mut shape = match variant.tagging {
            Tagging::Untagged => deny_unknown_keys(content),
            Tagging::External if is_unit => {
                Shape { has_skipped_fields: content.has_skipped_fields, ..tag }
            }
            Tagging::External => externally_tagged(variant.name, aliases(variant), content, &id),
            Tagging::Internal(key) => {
                self.unroll(&mut content);
                let closed = matches!(&content.kind, Kind::Object(object) if object.closed);
                let mut object = object_with_tag(key, tag, closed);
                let look = content.look.clone();
                self.flatten(Property::new(variant.name, id.clone(), content), &mut object);
                Shape { look, ..object_shape(object) }
            }
            Tagging::Adjacent(key, content_key) => {
                let mut object = object_with_tag(key, tag, variant.record.deny_unknown);
                object.properties.push(adjacent_content(
                    Property::new(content_key, id.clone(), content),
                    is_unit,
                ));
                object_shape(object)
            }
        };
        shape.look.label = Some(label(variant, &id));
        shape.look.choice_group = group(variant, owner);
        self.apply(&mut shape, variant.attrs, &id);
        Variant {
            name: variant.name,
            tagging: variant.tagging,
            shape,
            is_other,
            aliases: aliases(variant),
        }
    }

    /// Prepares an enum or an optional struct for `#[serde(flatten)]`: turns it into a union whose
    /// variants are all objects that allow unknown keys.
    pub(super) fn make_flat_union(&mut self, shape: &mut Shape) {
        let variant = |name, tagging, shape| Variant {
            name,
            tagging,
            shape,
            is_other: false,
            aliases: Vec::new(),
        };
        let mut variants = match (&shape.kind, shape.choices.take()) {
            (Kind::Union(union), _) => union.variants.clone(),
            (_, Some(choices)) => (choices.list.iter())
                .filter_map(|choice| {
                    Some((shape.facts.variants.iter().find(|it| choice.value == it.name)?, choice))
                })
                .map(|(unit, choice)| {
                    let mut tag = Shape::new(
                        Kind::Tag { name: unit.name, except: None },
                        Facts::of(Class::Text),
                    );
                    tag.look.label = Some(choice.title.clone());
                    tag.look.choice_group = choice.group.clone();
                    Variant { aliases: aliases(unit), ..variant(unit.name, Tagging::External, tag) }
                })
                .collect(),
            (kind, None) => {
                let mut content = Shape::new(kind.clone(), Facts::of(Class::Struct));
                content.look.label = shape.look.label.clone();
                vec![variant("", Tagging::Untagged, content)]
            }
        };
        for variant in &mut variants {
            self.unroll(&mut variant.shape);
            let look = variant.shape.look.clone();
            let mut object = Object::default();
            match &variant.shape.kind {
                Kind::Tag { .. } => {
                    let null = Shape::new(Kind::Null, Facts::of(Class::Null));
                    object.properties.push(content_key(
                        variant.name,
                        variant.aliases.clone(),
                        null,
                        "",
                    ));
                }
                Kind::Object(_) | Kind::Map { .. } | Kind::Union(_) => {
                    self.flatten(
                        Property::new(variant.name, String::new(), variant.shape.clone()),
                        &mut object,
                    );
                }
                _ => continue,
            }
            variant.shape = Shape { look, ..object_shape(object) };
            variant.is_other &= variant.tagging != Tagging::External;
        }
        // serde offers a flattened enum only an object, so its other variants can never be read.
        variants.retain(|variant| variant.object().is_some());
        let type_name = if let Kind::Union(union) = &shape.kind { union.type_name } else { "" };
        shape.kind = Kind::Union(Arc::new(Union { variants, flattened: true, type_name }));
    }
}

/// The choice for a variant without data. `owner` is the enum's text id.
fn choice_for(variant: &description::Variant, value: Value, owner: &str) -> Choice {
    let title = label(variant, &join_id(owner, variant.ident));
    Choice { group: group(variant, owner), ..Choice::titled(value, title) }
}

fn group(variant: &description::Variant, owner: &str) -> Option<Text> {
    variant.attrs.iter().find_map(|attr| match attr {
        Attr::Group(title) => Some(Text::of_group(owner, *title)),
        _ => None,
    })
}

/// The label of a variant: its `label` attribute, or else its name in words.
fn label(variant: &description::Variant, id: &str) -> Text {
    // Here a newtype's field has no key and is the whole variant, so its label may serve.
    let of_field = match (variant.tagging, variant.record.style) {
        (Tagging::Internal(_) | Tagging::Untagged, Style::Newtype) => {
            variant.record.members[0].attrs
        }
        _ => &[],
    };
    let mut attrs = variant.attrs.iter().chain(of_field);
    let written =
        attrs.find_map(|attr| if let Attr::Label(label) = attr { Some(*label) } else { None });
    match written {
        Some(label) => Text::new(id, "label", label),
        None if is_prefixed_number(variant) => {
            Text::of_name(id, variant.ident).reworded(variant.name)
        }
        None => Text::of_name(id, variant.ident),
    }
}

/// Whether a variant is only called `E2024` or `V1_2` because Rust would not allow its name in JSON,
/// `2024` or `1.2`.
fn is_prefixed_number(variant: &description::Variant) -> bool {
    let letters = |text: &str| text.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    variant.name.starts_with(|c: char| c.is_ascii_digit())
        && variant.ident.get(1..).is_some_and(|rest| letters(rest) == letters(variant.name))
}

fn aliases(variant: &description::Variant) -> Vec<&'static str> {
    variant
        .attrs
        .iter()
        .filter_map(|attr| if let Attr::Alias(alias) = attr { Some(*alias) } else { None })
        .collect()
}

/// An object with only the tag field `key`. `closed` makes it refuse unknown keys.
fn object_with_tag(key: &str, tag: Shape, closed: bool) -> Object {
    let properties = vec![Property::new(key, String::new(), tag)];
    Object { properties, closed, serde_closed: closed, ..Object::default() }
}

/// The shape of an externally tagged variant, `{"Variant": content}`.
fn externally_tagged(name: &str, aliases: Vec<&'static str>, content: Shape, id: &str) -> Shape {
    let properties = vec![content_key(name, aliases, content, id)];
    object_shape(Object { properties, closed: true, serde_closed: true, ..Object::default() })
}

/// The required field that holds a variant's content, under the variant's name.
fn content_key(name: &str, aliases: Vec<&'static str>, content: Shape, id: &str) -> Property {
    Property {
        aliases,
        role: Role::Content,
        required: Required::Always,
        serde_default: SerdeDefault::None,
        ..Property::new(name, id.to_owned(), content)
    }
}

/// Makes `property` a key that the client may send, but whose value is ignored.
fn ignored(property: Property) -> Property {
    let serde_default = SerdeDefault::Implied;
    Property { access: Access::Output, role: Role::Content, serde_default, ..property }
}

/// The content field of an adjacently tagged variant. RJSF leaves out an empty content when the
/// person switches variants, so a content that may be empty gets `[]` or `{}` as its default.
fn adjacent_content(mut content: Property, is_unit: bool) -> Property {
    if is_unit {
        return ignored(content);
    }
    content.role = Role::Content;
    let shape = &mut content.shape;
    let may_be_blank = |field: &Property| !field.is_required() && field.requires.is_empty();
    let empty = match &shape.kind {
        _ if shape.nullable || shape.default.is_some() || shape.has_rule(&Rule::MinItems(0)) => {
            return content;
        }
        Kind::List { .. } => Value::Array(Vec::new()),
        Kind::Map { .. } => Value::Object(Map::new()),
        Kind::Object(object) if object.properties.iter().all(may_be_blank) => {
            Value::Object(Map::new())
        }
        _ => return content,
    };
    shape.default = Some(Initial::Given(empty));
    content
}

/// Makes an untagged variant refuse unknown keys, unless it has a flattened field. Only its keys
/// tell such a variant from the next, so an unknown key must not be silently ignored.
fn deny_unknown_keys(mut content: Shape) -> Shape {
    if let Kind::Object(object) = &mut content.kind
        && object.properties.iter().all(|property| !property.flattened)
    {
        let object = Object::edit(object);
        object.closed = true;
        if let Some(tag) =
            object.written_tag.filter(|it| !object.serde_closed && !object.claims_by_name(it))
        {
            let any = Shape::new(Kind::Any, Facts::of(Class::Any));
            object.properties.push(ignored(Property::new(tag, String::new(), any)));
        }
    }
    content
}
