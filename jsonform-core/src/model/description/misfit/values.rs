//! Finds literals in attributes that a field can never hold.

use super::bounds::is_within;
use super::reason::{Reason, demand, has_choices, same_bytes, unless};
use crate::document::number::{Number, Repr};
use crate::model::description::{Attr, Class, Datum, Facts, Tagging, each, has};
use crate::model::rules::RuleKind;

const NO_JSON: &str = "a Rust value of this type has no way back to JSON; write the JSON itself, as in `\"high\"`, or implement `Serialize`";

/// Why a field can never hold a literal. The compiler checks the type of any other expression.
pub(super) const fn misfit_value(value: &Datum, siblings: &[Attr], facts: Facts) -> Reason {
    let fits_type = match (*value, facts.class) {
        (Datum::Computed(_), _) => return unless(facts.has_json, NO_JSON),
        (Datum::Defaulted(_), _) => {
            let has_fallback = facts.nullable || has!(siblings, Attr::SerdeDefault(_));
            return unless(facts.has_json || has_fallback, NO_JSON);
        }
        (Datum::Several(_), _) => return unless(facts.has_json, NO_JSON),
        (_, Class::Any) => return None,
        (Datum::Null, _) => facts.nullable,
        (Datum::Text(_), Class::Union) => true,
        (Datum::Bool(_), Class::Bool) | (Datum::Number(_), Class::Float) => true,
        (Datum::Text(_), Class::Text | Class::Enum) => true,
        (Datum::Number(number), Class::Integer) => number.whole().is_some(),
        _ => false,
    };
    demand!(
        fits_type,
        "this literal is not of the field's type; write a value that the field can hold"
    );
    if let Datum::Number(number) = *value {
        let is_forbidden_zero = facts.nonzero && number.as_f64() == 0.0;
        demand!(
            facts.holds(number) && !is_forbidden_zero,
            "this number is outside the range of the field's type"
        );
    }
    each!(rule in siblings => demand!(
        satisfies(value, rule, &facts),
        "this value breaks one of the field's own rules; change one or the other"
    ));
    each!(attrs in facts.declared.as_slice() => each!(rule in *attrs => demand!(
        satisfies(value, rule, &facts),
        "this value breaks a rule of the field's type; change one or the other"
    )));
    None
}

/// Whether a literal satisfies a rule. Also true if the answer is known only at run time.
const fn satisfies(value: &Datum, rule: &Attr, facts: &Facts) -> bool {
    use Datum::Number as Literal;
    match (value, rule) {
        (Datum::Null, _) => true,
        (
            Literal(Number(Repr::Int(number))),
            Attr::Rule(RuleKind::MultipleOf, Literal(Number(Repr::Int(step @ 1..)))),
        ) => *number % *step == 0,
        (Datum::Bool(is_ticked), Attr::Rule(RuleKind::MustAccept, _)) => *is_ticked,
        // A date or a decimal has several spellings.
        (_, Attr::Rule(RuleKind::Constant, constant)) => {
            facts.scale.is_some() || may_equal(value, constant)
        }
        _ => is_within(value, rule, facts),
    }
}

pub(super) const fn misfit_choice(value: &Datum, facts: Facts) -> Reason {
    let is_limited = has_choices(facts) || matches!(facts.class, Class::Union);
    let mut is_offered = !is_limited || value.is_computed() || matches!(value, Datum::Null);
    each!(variant in facts.variants => {
        let is_its_name = variant.is_only_a_name() && may_equal(value, &Datum::Text(variant.name));
        is_offered |= facts.choices.is_empty() && (is_its_name || matches!(variant.tagging, Tagging::Untagged))
    });
    each!(choice in facts.choices => is_offered |= may_equal(value, choice));
    unless(
        is_offered,
        "the field cannot take this value; write one of its choices, or a variant's name in JSON",
    )
}

/// Why a field with `attrs` and `facts` can never have the `value` that a `when` compares it with.
pub const fn misfit_condition(value: &Datum, attrs: &[Attr], facts: Facts) -> Reason {
    let facts = facts.with(attrs);
    demand!(
        facts.is_number()
            || matches!(facts.class, Class::Text | Class::Bool)
            || facts.is_named_by_text(),
        "`when` can compare only a string, a number, a bool or an enum without data"
    );
    demand!(misfit_value(value, attrs, facts));
    misfit_choice(value, facts)
}

const fn may_equal(a: &Datum, b: &Datum) -> bool {
    match (*a, *b) {
        _ if a.is_computed() || b.is_computed() => true,
        (Datum::Bool(a), Datum::Bool(b)) => a == b,
        (Datum::Number(a), Datum::Number(b)) => !a.is_below(b) && !b.is_below(a),
        (Datum::Text(a), Datum::Text(b)) => same_bytes(a.as_bytes(), b.as_bytes()),
        _ => false,
    }
}
