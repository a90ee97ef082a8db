//! What the derive refuses at compile time is refused in an adjustment too.

use serde_json::Value;

use super::Outcome;
use crate::description::{Attr, Class, Datum, Facts, Precision, misfit};
use crate::document::{Document, Id};
use crate::model::{Kind, Model, Number, Rule, Shape, Words};
use crate::normalize::{Author, Normalizer};
use crate::read::{Input, Reader};

pub(super) fn can_hold(shape: &Shape, value: &Value) -> bool {
    match (&shape.kind, value) {
        (Kind::String, Value::String(name)) if shape.facts.class == Class::Enum => {
            shape.facts.variants.iter().any(|variant| variant.name == name)
        }
        (Kind::String, Value::String(text)) => {
            shape.codec.is_none_or(|codec| (codec.read)(text).is_some())
        }
        (Kind::Integer, Value::Number(number)) => {
            let number = Number::from_json(number);
            number.whole().is_some() && shape.facts.holds(number)
        }
        (kind, value) => matches!((kind, value), (Kind::Number, Value::Number(_))),
    }
}

/// What a `Serialize` has written, with dates, decimals and floats as the form spells them.
pub(super) fn as_form_has_it(shape: &Shape, value: &Value) -> Value {
    let is_text =
        shape.codec.zip(value.as_str()).is_some_and(|(codec, text)| (codec.read)(text).is_some());
    let has_own_json = shape.codec.is_some() || shape.facts.precision == Precision::Single;
    match (&shape.kind, value) {
        (Kind::List { item, .. }, Value::Array(items)) => {
            items.iter().map(|it| as_form_has_it(item, it)).collect()
        }
        _ if is_text || !has_own_json => value.clone(),
        _ => {
            let (model, mut document) =
                (alone(&Shape { choices: None, ..shape.clone() }), Document::new());
            document.set_value(Id::ROOT, value);
            Normalizer::new(&model, Author::Program).value(&mut document, &model.root, Id::ROOT);
            document.to_value(Id::ROOT)
        }
    }
}

/// Whether a value is on offer and keeps the rules, and likewise the items of a list.
pub(super) fn admits(shape: &Shape, value: &Value) -> bool {
    let mut document = Document::new();
    document.set_value(Id::ROOT, value);
    let items = match (&shape.kind, value) {
        (Kind::List { item, .. }, Value::Array(items)) => items.iter().all(|it| admits(item, it)),
        _ => true,
    };
    value.is_null() || (items && shape.admits(&document, Id::ROOT))
}

fn alone(shape: &Shape) -> Model {
    Model { root: shape.clone(), definitions: Vec::new(), words: Words::ENGLISH }
}

/// Checks a value of a shape that holds no recursive type.
pub(super) fn accepts(shape: &Shape, value: &Value) -> Outcome {
    if shape.refers() {
        return Ok(());
    }
    Reader::new(&alone(shape)).accepts(Input::Value(value)).map_err(|errors| errors.to_string())
}

pub(super) fn fits(attr: &Attr, shape: &Shape) -> Outcome {
    fits_beside(attr, &[], shape)
}

pub(super) fn bounds_leave_room(shape: &Shape) -> Outcome {
    let bounds: Vec<_> = shape.rules.iter().filter_map(as_attr).collect();
    bounds.iter().try_for_each(|bound| fits_beside(bound, &bounds, shape))
}

fn fits_beside(attr: &Attr, siblings: &[Attr], shape: &Shape) -> Outcome {
    let items = if let Kind::List { item, .. } = &shape.kind { Some(facts(item)) } else { None };
    misfit(attr, siblings, &facts(shape), items.as_ref())
        .map_or(Ok(()), |reason| Err(reason.to_owned()))
}

/// The facts of a shape as it is now.
fn facts(shape: &Shape) -> Facts {
    let is_narrowed = |wanted: fn(&Rule) -> bool| {
        shape
            .rules
            .iter()
            .any(|rule| wanted(rule) && !shape.type_rules.iter().any(|own| own.implies(rule)))
    };
    let facts = *shape.facts;
    Facts {
        choices: if shape.choices.is_some() { &[Datum::Bool(true)] } else { &[] },
        has_min: is_narrowed(|rule| matches!(rule, Rule::Min(_))) || facts.range.0.as_f64() == 0.0,
        // An adjustment replaces the rules of a newtype too.
        declared: [&[], &[]],
        has_max: is_narrowed(|rule| matches!(rule, Rule::Max(_))),
        ..facts
    }
}

fn as_attr(rule: &Rule) -> Option<Attr> {
    Some(match *rule {
        Rule::Min(bound) => Attr::Min(bound),
        Rule::Max(bound) => Attr::Max(bound),
        Rule::ExclusiveMin(bound) => Attr::ExclusiveMin(bound),
        Rule::ExclusiveMax(bound) => Attr::ExclusiveMax(bound),
        Rule::MinLength(length) => Attr::MinLength(length),
        Rule::MaxLength(length) => Attr::MaxLength(length),
        Rule::MinItems(count) => Attr::MinItems(count),
        Rule::MaxItems(count) => Attr::MaxItems(count),
        _ => return None,
    })
}
