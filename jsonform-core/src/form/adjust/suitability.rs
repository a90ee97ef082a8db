//! What the derive refuses at compile time is refused in an adjustment too.

use serde_json::Value;

use super::Outcome;
use crate::document::number::Repr;
use crate::document::{Document, Id};
use crate::form::reader::{Input, Reader};
use crate::model::description::{
    Attr, Class, Datum, Facts, Precision, misfit, misfit_order, misfit_type,
};
use crate::model::rules::{Argument, RuleKind, decimal};
use crate::model::{Kind, Model, Number, Rule, Shape, Words};
use crate::read::normalize::{Author, Normalizer};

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
    Model {
        root: shape.clone(),
        definitions: Vec::new(),
        words: Words::ENGLISH,
        unrolled: 0,
        mismatch: None,
    }
}

/// Checks a value of a shape that holds no recursive type.
pub(super) fn accepts(shape: &Shape, value: &Value) -> Outcome {
    if shape.refers() {
        return Ok(());
    }
    Reader::new(&alone(shape)).accepts(Input::Value(value)).map_err(|errors| errors.to_string())
}

pub(super) fn fits(attr: &Attr, shape: &Shape) -> Outcome {
    let items = if let Kind::List { item, .. } = &shape.kind { Some(facts(item)) } else { None };
    unless(misfit(attr, &[], &facts(shape), items.as_ref()))
}

pub(super) fn fitting_rule(
    kind: RuleKind,
    argument: &Argument,
    shape: &Shape,
) -> Result<Rule, String> {
    unless(misfit_type(kind, &facts(shape)))?;
    match (shape.rule_for(kind, argument)?, argument.number()) {
        (Rule::Constant(value), _) => {
            let value = as_form_has_it(shape, &value);
            let mut free = shape.clone();
            free.remove_rules_like(&Rule::Constant(Value::Null));
            accepts(&free, &value).map_err(|why| format!("the constant does not fit: {why}"))?;
            Ok(Rule::Constant(value))
        }
        (Rule::MultipleOfValue(step), _) if !step.is_positive() => {
            Err("`multiple_of` must be greater than zero".into())
        }
        (_, Some(float @ Number(Repr::Float(_))))
            if shape.scale().is_some() && decimal::may_be_rounded(float) =>
        {
            Err(decimal::TOO_LONG.into())
        }
        (rule, Some(number)) => {
            fits(&Attr::Rule(kind, Datum::Number(number)), shape).map(|()| rule)
        }
        (rule, None) => Ok(rule),
    }
}

pub(super) fn bounds_leave_room(shape: &Shape) -> Outcome {
    let has_room =
        shape.rules.iter().all(|lower| shape.rules.iter().all(|upper| lower.leaves_room(upper)));
    unless(
        (!has_room)
            .then_some("no value lies between the minimum and this maximum; swap or change them"),
    )
}

pub(super) fn have_one_order(a: &Shape, b: &Shape) -> Outcome {
    unless(misfit_order(facts(a), facts(b)))
}

fn unless(reason: Option<&str>) -> Outcome {
    reason.map_or(Ok(()), |reason| Err(reason.to_owned()))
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
        scale: shape.scale(),
        has_max: is_narrowed(|rule| matches!(rule, Rule::Max(_))),
        ..facts
    }
}
