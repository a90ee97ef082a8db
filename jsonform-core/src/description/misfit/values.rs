//! Literals that a field can never hold.

use super::{Reason, demand, has_choices, same_bytes, unless};
use crate::description::{Attr, Class, Datum, Facts, each};

/// Why a field can never hold a literal. The compiler checks the type of any other expression.
pub(super) const fn misfit_value(value: &Datum, siblings: &[Attr], facts: Facts) -> Reason {
    let fits_type = match (*value, facts.class) {
        (Datum::Computed(_), _) | (_, Class::Any) => return None,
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
    each!(rule in siblings => {
        let keeps_rule = match (*value, *rule) {
            (Datum::Number(number), Attr::Min(min)) => !number.is_below(min),
            (Datum::Number(number), Attr::Max(max)) => !max.is_below(number),
            (Datum::Number(number), Attr::ExclusiveMin(min)) => min.is_below(number),
            (Datum::Number(number), Attr::ExclusiveMax(max)) => number.is_below(max),
            (Datum::Text(text), Attr::MinLength(min)) => code_points(text) >= min,
            (Datum::Text(text), Attr::MaxLength(max)) => code_points(text) <= max,
            _ => true,
        };
        demand!(keeps_rule, "this value is outside the field's own bounds; change one or the other");
    });
    None
}

pub(super) const fn misfit_choice(value: &Datum, facts: Facts) -> Reason {
    let mut is_offered = !has_choices(facts) || matches!(value, Datum::Computed(_));
    each!(variant in facts.variants => is_offered |= may_equal(value, &Datum::Text(variant.name)));
    each!(choice in facts.choices => is_offered |= may_equal(value, choice));
    unless(
        is_offered,
        "the field cannot take this value; write one of its choices, or a variant's name in JSON",
    )
}

/// Why a field with `attrs` and `facts` can never have the `value` that a `when` waits for.
pub const fn misfit_condition(value: &Datum, attrs: &[Attr], facts: Facts) -> Reason {
    let facts = facts.with(attrs);
    demand!(
        facts.is_number() || matches!(facts.class, Class::Text | Class::Bool | Class::Enum),
        "`when` can compare only a string, a number, a bool or an enum without data"
    );
    demand!(misfit_value(value, attrs, facts));
    misfit_choice(value, facts)
}

const fn may_equal(a: &Datum, b: &Datum) -> bool {
    match (*a, *b) {
        (Datum::Computed(_), _) | (_, Datum::Computed(_)) => true,
        (Datum::Number(a), Datum::Number(b)) => !a.is_below(b) && !b.is_below(a),
        (Datum::Text(a), Datum::Text(b)) => same_bytes(a.as_bytes(), b.as_bytes()),
        _ => false,
    }
}

const fn code_points(text: &str) -> usize {
    let mut count = 0;
    each!(byte in text.as_bytes() => count += (*byte & 0xC0 != 0x80) as usize);
    count
}
