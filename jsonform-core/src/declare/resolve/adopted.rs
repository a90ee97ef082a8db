//! Turns the rules of the validator and garde crates into the form's own, so that they appear in
//! its schema. Such an adopted rule must never refuse a value that its crate accepts.

use crate::document::number::Number;
use crate::document::{Document, Id};
use crate::error::text::Text;
use crate::model::description::{
    Adopted, AdoptedRule, Attr, Body, Class, Description, Member, Precision, Record, Unit,
};
use crate::model::rules::{Argument, RuleKind, Scale};
use crate::model::{Access, Equals, Fallback, Property, Required, Rule, Shape};

/// Adds a field's validator or garde rules about its value, such as a length, to `shape`. `id` is
/// the prefix of the field's text ids.
pub(super) fn adopt_rules(shape: &mut Shape, member: &Member, id: &str) {
    for adopted in adopted_in(member) {
        let Some(shape) = target_shape((member.link)(), shape, adopted.depth) else { continue };
        let Some((kind, rule)) = rule_for(adopted.rule, shape) else { continue };
        // A field has one message for all its patterns, so a second one cannot be worded apart.
        let is_reworded =
            adopted.message.is_some() || shape.messages.iter().any(|it| it.0 == "pattern");
        if kind == RuleKind::Pattern && shape.has_rule(&rule) && is_reworded {
            continue;
        }
        shape.add_rule(rule);
        add_message(shape, kind.definition().key, adopted, id);
    }
}

/// Adds a field's validator or garde rules about the field as a whole: that it is required, that it
/// equals another field, and which other fields its rules read.
pub(super) fn adopt_relations(field: &mut Property, member: &Member, record: &Record, owner: &str) {
    let is_input = field.access == Access::Input;
    for adopted in adopted_in(member).filter(|it| it.depth == 0) {
        let key = match adopted.rule {
            AdoptedRule::Dependencies(others) => {
                field.rule_dependencies = Some(others);
                continue;
            }
            _ if !is_input => continue,
            // Unlike jsonform's `required`, theirs accepts an empty string.
            AdoptedRule::Required if field.fallback_value().is_some_and(|it| it.is_null()) => {
                (field.required, field.shape.nullable) = (Required::Always, false);
                "required"
            }
            AdoptedRule::Equals(Some(other))
                if !field.shape.facts.nullable && field.shape.is_single() =>
            {
                let label = Text::new(owner, other, other);
                let mut both = record.members.iter().filter(|it| it.name == other).chain([member]);
                let is_equal_as_json = |ty: &Description| {
                    matches!(ty.body, Body::Scalar) && !ty.facts.has_own_equality
                };
                let is_left_to_library = !both.all(|it| is_equal_as_json((it.link)()));
                let equals = Equals { field: other.to_owned(), label, is_left_to_library };
                field.equals.get_or_insert(equals);
                "equals"
            }
            // Unlike jsonform's rules, theirs also apply to a serde default. If the default breaks
            // the rule, the field has to be sent.
            rule if refuses_default(rule, field, member) => {
                field.required = Required::Always;
                "required"
            }
            _ => continue,
        };
        add_message(&mut field.shape, key, adopted, &field.id);
    }
}

/// Whether the field has a serde default that breaks `rule`.
fn refuses_default(rule: AdoptedRule, field: &mut Property, member: &Member) -> bool {
    let default = (field.fallback() == Fallback::Serde).then(|| field.fallback_value()).flatten();
    let rule =
        target_shape((member.link)(), &mut field.shape, 0).and_then(|shape| rule_for(rule, shape));
    default.zip(rule).is_some_and(|(default, (_, rule))| {
        let mut document = Document::new();
        document.set_value(Id::ROOT, &default);
        !rule.holds_at(&document, Id::ROOT)
    })
}

/// The validator and garde rules among a field's attributes.
fn adopted_in(member: &Member) -> impl Iterator<Item = &Adopted> {
    member
        .attrs
        .iter()
        .filter_map(|attr| if let Attr::Adopted(it) = attr { Some(it) } else { None })
}

/// The shape that a rule applies to, `depth` levels of `Option`s and collections inside `ty`.
///
/// Returns `None` at a user's own type, since only that type knows what a rule means for it.
fn target_shape<'s>(ty: &Description, shape: &'s mut Shape, depth: usize) -> Option<&'s mut Shape> {
    match (ty.body, depth) {
        (Body::Optional(link), _) => target_shape(link(), shape, depth.saturating_sub(1)),
        (Body::Scalar | Body::List { .. } | Body::Map { .. }, 0) => Some(shape),
        (Body::List { item: link, .. } | Body::Map { value: link, .. }, _) => {
            target_shape(link(), shape.items_mut()?, depth - 1)
        }
        _ => None,
    }
}

/// Translates a validator or garde rule into the form's own. Returns `None` if there is no rule for
/// this shape that is sure to accept all that the original accepts.
fn rule_for(rule: AdoptedRule, shape: &Shape) -> Option<(RuleKind, Rule)> {
    let class = shape.facts.class;
    let is_text = class == Class::Text && shape.codec.is_none();
    let (kind, argument) = match rule {
        AdoptedRule::Length(kind, unit, limit) => {
            let limit = limit()?.parse::<usize>().ok()?;
            let is_least = kind == RuleKind::MinLength;
            // The form counts code points. A text has at least as many code units, and at most as
            // many graphemes, so only some limits in those units carry over.
            let holds_for_code_points = match unit {
                Unit::CodePoints => true,
                Unit::CodeUnits => !is_least || limit <= 1,
                Unit::Graphemes => is_least,
            };
            let kind = match class {
                Class::List | Class::Map if is_least => RuleKind::MinItems,
                Class::List | Class::Map => RuleKind::MaxItems,
                _ if is_text && holds_for_code_points => kind,
                _ => return None,
            };
            (kind, Argument::Json(limit.into()))
        }
        AdoptedRule::Bound(kind, limit) if shape.facts.is_number() => {
            (kind, Argument::Number(bound_for(shape, &limit()?)?))
        }
        AdoptedRule::Bound(kind, limit) if shape.scale() == Some(Scale::Decimal) => {
            (kind, Argument::Json(limit()?.into()))
        }
        AdoptedRule::Pattern(pattern) if is_text => (RuleKind::Pattern, pattern.argument()),
        AdoptedRule::Format(format) if is_text && shape.format().is_none_or(|it| it == format) => {
            return Some((RuleKind::Format, Rule::Format(format)));
        }
        _ => return None,
    };
    Some((kind, shape.rule_for(kind, &argument).ok()?))
}

/// Parses a bound as the field's own number type, which is how validator and garde compare.
fn bound_for(shape: &Shape, limit: &str) -> Option<Number> {
    if shape.facts.precision == Precision::Single {
        return limit.parse().ok().filter(|it: &f32| it.is_finite()).map(Number::from);
    }
    let float = || limit.parse().ok().filter(|it: &f64| it.is_finite()).map(Number::float);
    // A bound outside the type has overflowed in it, as `1 << 7` does in an `i8`.
    Number::parse_whole(limit).or_else(float).filter(|&bound| shape.facts.holds(bound))
}

/// Adds the custom message of a validator or garde rule. It goes first in the list, so that a
/// message from `#[form(messages(..))]` overrides it.
fn add_message(shape: &mut Shape, key: &'static str, adopted: &Adopted, id: &str) {
    if let Some(message) = adopted.message {
        shape.messages.insert(0, (key, Text::new(id, &format!("error-{key}"), message)));
    }
}
