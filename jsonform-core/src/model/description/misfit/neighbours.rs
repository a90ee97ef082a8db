//! Finds fields and types that cannot be combined, as in `equals`, `after` or `flatten`.

use super::reason::{Reason, unless};
use crate::model::description::{Class, Facts};

/// Why two fields can never be equal.
pub const fn misfit_equals(a: Facts, b: Facts) -> Reason {
    unless(
        a.class as u8 == b.class as u8 || (a.is_number() && b.is_number()),
        "these two fields have different types, so they can never be equal",
    )
}

/// Why two fields cannot be compared by `after` or `not_before`.
pub const fn misfit_order(a: Facts, b: Facts) -> Reason {
    unless(
        matches!((a.scale, b.scale), (Some(a), Some(b)) if a as u8 == b as u8)
            || (a.is_number() && b.is_number()),
        "these two fields have no common order; both must be numbers, decimals, dates, times or instants",
    )
}

/// Why serde cannot put a type's keys into an object with other keys: beside an enum's tag, or in a
/// struct with `deny_unknown_fields`.
pub const fn misfit_content(facts: Facts, in_closed_struct: bool) -> Reason {
    if in_closed_struct {
        return unless(
            matches!(facts.class, Class::Struct) && !facts.nullable && !facts.has_flatten(),
            "beside `deny_unknown_fields`, serde can flatten only a plain struct; remove one of the two",
        );
    }
    unless(
        !facts.nullable
            && matches!(
                facts.class,
                Class::Struct | Class::Map | Class::Null | Class::Enum | Class::Union
            ),
        "serde cannot put this type beside a tag; use a struct variant, or add `content = \"..\"` to the enum",
    )
}
