//! Checks that an adjustment suits its field. What the derive refuses at compile time is refused
//! here at run time.

use serde_json::Value;

use super::AdjustResult;
use crate::document::number::Repr;
use crate::document::{Document, Id};
use crate::form::reader::{Reader, ReaderInput};
use crate::model::description::{
    Attr, Class, Datum, Facts, Precision, misfit, misfit_order, misfit_type,
};
use crate::model::rules::{Argument, RuleKind, decimal};
use crate::model::{Kind, Model, Number, Rule, Shape, Words};
use crate::read::normalize::{Author, Normalizer};

/// Whether a field's Rust type can hold a value that is offered as a choice.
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

/// Converts a value that a `Serialize` impl wrote to the form's spelling of dates, decimals and
/// floats.
pub(super) fn in_form_spelling(shape: &Shape, value: &Value) -> Value {
    let is_text =
        shape.codec.zip(value.as_str()).is_some_and(|(codec, text)| (codec.read)(text).is_some());
    let has_own_json = shape.codec.is_some() || shape.facts.precision == Precision::Single;
    match (&shape.kind, value) {
        (Kind::List { item, .. }, Value::Array(items)) => {
            items.iter().map(|it| in_form_spelling(item, it)).collect()
        }
        _ if is_text || !has_own_json => value.clone(),
        _ => {
            let model = model_of_shape(&Shape { choices: None, ..shape.clone() });
            let mut document = Document::new();
            document.set_value(Id::ROOT, value);
            Normalizer::new(&model, Author::Program).value(&mut document, &model.root, Id::ROOT);
            document.to_value(Id::ROOT)
        }
    }
}

/// Whether a value is among a shape's choices and passes its rules. A list's items must do so too,
/// and `null` always does.
pub(super) fn admits(shape: &Shape, value: &Value) -> bool {
    let mut document = Document::new();
    document.set_value(Id::ROOT, value);
    let items = match (&shape.kind, value) {
        (Kind::List { item, .. }, Value::Array(items)) => items.iter().all(|it| admits(item, it)),
        _ => true,
    };
    let is_retired =
        shape.choices.as_ref().is_some_and(|it| it.find_retired(&document, Id::ROOT).is_some());
    value.is_null() || (items && !is_retired && shape.admits(&document, Id::ROOT))
}

/// A model that consists of just this shape.
fn model_of_shape(shape: &Shape) -> Model {
    Model {
        root: shape.clone(),
        definitions: Vec::new(),
        words: Words::ENGLISH,
        unrolled: 0,
        trials: Default::default(),
    }
}

/// Validates a value as if it had been submitted for this shape. A shape that contains a recursive
/// type is not checked.
pub(super) fn accepts(shape: &Shape, value: &Value) -> AdjustResult {
    if shape.refers() {
        return Ok(());
    }
    Reader::new(&model_of_shape(shape))
        .accepts(ReaderInput::Value(value))
        .map_err(|errors| errors.to_string())
}

/// Checks that an attribute is allowed on a shape's type.
pub(super) fn fits(attr: &Attr, shape: &Shape) -> AdjustResult {
    let items = if let Kind::List { item, .. } = &shape.kind { Some(facts(item)) } else { None };
    fail_if(misfit(attr, &[], &facts(shape), items.as_ref()))
}

/// Builds a rule from its argument, and checks that it suits the shape.
pub(super) fn fitting_rule(
    kind: RuleKind,
    argument: &Argument,
    shape: &Shape,
) -> Result<Rule, String> {
    fail_if(misfit_type(kind, &facts(shape)))?;
    match (shape.rule_for(kind, argument)?, argument.number()) {
        (Rule::Constant(value), _) => {
            let value = in_form_spelling(shape, &value);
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

/// Checks that some value lies between a shape's lower and upper bounds.
pub(super) fn bounds_leave_room(shape: &Shape) -> AdjustResult {
    let has_room =
        shape.rules.iter().all(|lower| shape.rules.iter().all(|upper| lower.leaves_room(upper)));
    fail_if(
        (!has_room)
            .then_some("no value lies between the minimum and this maximum; swap or change them"),
    )
}

/// Checks that the values of two shapes can be compared with each other.
pub(super) fn have_one_order(a: &Shape, b: &Shape) -> AdjustResult {
    fail_if(misfit_order(facts(a), facts(b)))
}

/// An error if there is a reason for one.
fn fail_if(reason: Option<&str>) -> AdjustResult {
    reason.map_or(Ok(()), |reason| Err(reason.to_owned()))
}

/// The facts that the derive's checks need, updated for the adjustments made to a shape so far.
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
