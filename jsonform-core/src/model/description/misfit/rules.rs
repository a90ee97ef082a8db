//! Finds rules that do not fit their type, or that no value can satisfy.

use std::cmp::Ordering;

use super::bounds::{BoundWithLimit, bound_of, compare};
use super::reason::{Reason, demand, unless};
use super::values::{misfit_choice, misfit_value};
use crate::document::number::{Number, Repr};
use crate::model::description::{Attr, Class, Datum, Facts, each};
use crate::model::rules::{Bound, Fit, RuleKind, Scale, Side};

pub(super) const fn misfit_rule(
    kind: RuleKind,
    argument: &Datum,
    siblings: &[Attr],
    of_type: &Facts,
) -> Reason {
    let definition = kind.definition();
    // The compiler interprets this function for each rule, so the common cases take a fast path.
    let may_clash = !matches!(
        (definition.bound, of_type.declared, siblings),
        (None, ..) | (Some(Bound { side: Side::AtLeast, .. }), [[], []], _) | (_, [[], []], [_])
    );
    let facts = match (definition.fits, of_type.class) {
        (Fit::Texts, Class::Text) if !may_clash => return None,
        (Fit::Numbers, Class::Integer | Class::Float)
            if !may_clash
                && matches!(
                    definition.bound,
                    Some(Bound { side: Side::AtLeast | Side::AtMost, .. })
                ) =>
        {
            return misfit_limit(argument, true, of_type);
        }
        (Fit::Anything, _) => {
            let facts = of_type.with(siblings);
            demand!(misfit_value(argument, siblings, facts));
            return misfit_choice(argument, facts);
        }
        // A `format` on the same field may have turned the string into a date.
        (Fit::Numbers | Fit::Dates, Class::Text) => &of_type.with(siblings),
        _ => of_type,
    };
    demand!(misfit_type(kind, facts));
    if let Fit::Numbers = definition.fits {
        demand!(misfit_limit(argument, definition.bound.is_some(), facts));
    }
    match definition.bound {
        Some(bound) => misfit_room((bound, argument), siblings, facts),
        None => None,
    }
}

/// Why a type cannot have a rule, whatever its argument.
pub(crate) const fn misfit_type(kind: RuleKind, facts: &Facts) -> Reason {
    use Class::{Bool, File, Float, Integer, List, Map, Text};
    let definition = kind.for_scale(facts.scale).definition();
    Some(match (definition.fits, facts.class, definition.bound.is_some()) {
        (Fit::Anything, ..)
        | (Fit::Numbers, Integer | Float, _)
        | (Fit::Texts | Fit::Ordered, Text, _)
        | (Fit::Files, File, _)
        | (Fit::Lists, List, _)
        | (Fit::Collections, List | Map, _) => return None,
        (Fit::Images, File, _) if cfg!(feature = "image") => return None,
        (Fit::Images, File, _) => {
            "`image` and the limits on its size need jsonform's feature `image`"
        }
        (Fit::Images, ..) => {
            "`image` and the limits on its size are for `jsonform::File`; on a list of files, put them in `items(..)`"
        }
        (Fit::Bools, Bool, _) if !facts.nullable => return None,
        (Fit::Decimals, ..) if matches!(facts.scale, Some(Scale::Decimal)) => return None,
        (Fit::Dates, ..)
            if matches!(facts.scale, Some(Scale::Date | Scale::LocalDateTime | Scale::Instant)) =>
        {
            return None;
        }
        (Fit::Numbers, Text, _) => {
            "this rule is for numbers, and the form has this value as text; use `min_length`, `pattern` or `validate`"
        }
        (Fit::Numbers, List | Map, _) => {
            "this rule is for numbers; use `min_items` and `max_items`, or `items(..)` for the elements"
        }
        (Fit::Numbers | Fit::Ordered, ..) => {
            "this rule is for numbers, and this is not one; remove it"
        }
        (Fit::Texts, List | Map, true) => {
            "a length is for strings; use `min_items` and `max_items`, or `items(..)` for the elements"
        }
        (Fit::Texts, Integer | Float, true) => {
            "a length is for strings; use `min` and `max` on a number"
        }
        (Fit::Texts, _, true) => "a length is for strings, and this is not one; remove it",
        (Fit::Texts, ..) => "this rule is for strings; on a list of strings, put it in `items(..)`",
        (Fit::Collections, ..) => {
            "`min_items` and `max_items` are for lists, sets and maps; a string has `min_length` and `max_length`"
        }
        (Fit::Files, ..) => {
            "`max_size` and `accept` are for `jsonform::File`; on a list of files, put them in `items(..)`"
        }
        (Fit::Lists, ..) => "`unique_items` is for lists; remove it",
        (Fit::Bools, ..) => "`must_accept` is for a `bool`",
        (Fit::Decimals, ..) => {
            "this rule is for a `Decimal`; a float has no exact digits, and an integer takes `max`"
        }
        (Fit::Dates, ..) => "`past` and `future` are for dates, with or without a time",
    })
}

/// Why a literal cannot be a bound, or the step of `multiple_of`, for a number, a decimal, a date
/// or a time.
const fn misfit_limit(limit: &Datum, is_bound: bool, facts: &Facts) -> Reason {
    match (*limit, facts.scale) {
        (Datum::Number(number), None | Some(Scale::Decimal)) => {
            demand!(number.as_f64().is_finite(), "a bound must be a finite number");
            if let (Class::Integer, Repr::Float(_), true) = (facts.class, number.0, is_bound) {
                demand!(number.whole().is_some(), "the bound of an integer must be a whole number");
            }
            demand!(
                !is_bound || facts.holds(number),
                "this bound is outside the range of the field's type; change the bound or widen the type"
            );
        }
        (Datum::Text(text), Some(scale)) if scale.position(text).is_some() => {}
        (_, Some(scale)) => return Some(scale.advice()),
        (_, None) => return Some("expected a number, without quotes"),
    }
    if is_bound {
        return None;
    }
    let zero = if let Datum::Text(_) = limit { Datum::Text("0") } else { Datum::count(0) };
    unless(
        matches!(compare(limit, &zero, facts), Some(Ordering::Greater)),
        "`multiple_of` must be greater than zero",
    )
}

/// Why no value can satisfy the bound `own` together with the other bounds of the field and of its
/// type.
const fn misfit_room(own: BoundWithLimit<'_>, siblings: &[Attr], facts: &Facts) -> Reason {
    if !own.0.side.is_lower() {
        each!(sibling in siblings => if let Some(lower) = bound_of(sibling) {
            demand!(has_room(lower, own, facts), "no value lies between the minimum and this maximum; swap or change them");
        });
    }
    let mut fits_type = true;
    if matches!(facts.class, Class::List) || (facts.is_number() && own.0.side.is_strict()) {
        let (least, most) =
            (Bound { side: Side::AtLeast, ..own.0 }, Bound { side: Side::AtMost, ..own.0 });
        fits_type = has_room((least, &Datum::Number(facts.range.0)), own, facts)
            && has_room(own, (most, &Datum::Number(facts.range.1)), facts);
    }
    each!(attrs in facts.declared.as_slice() => each!(attr in *attrs => if let Some(other) = bound_of(attr) {
        fits_type &= has_room(other, own, facts) && has_room(own, other, facts);
    }));
    unless(fits_type, "no value of this type keeps this bound; change it, or the type's own")
}

const fn has_room(
    (lower, min): BoundWithLimit<'_>,
    (upper, max): BoundWithLimit<'_>,
    facts: &Facts,
) -> bool {
    match (min, max, lower.side, upper.side) {
        _ if lower.measure as u8 != upper.measure as u8 => true,
        (
            Datum::Number(Number(Repr::Int(min))),
            Datum::Number(Number(Repr::Int(max))),
            Side::Above,
            Side::Below,
        ) if matches!(facts.class, Class::Integer) => min.saturating_add(1) < *max,
        _ => match compare(min, max, facts) {
            Some(order) => lower.side.leaves_room(upper.side, order),
            None => true,
        },
    }
}
