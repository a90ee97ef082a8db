//! Which attribute fits which type.
//!
//! The derive calls these at compile time, and `Form` at run time. Each gives the reason why not.

mod effect;
mod neighbours;
mod values;

pub use self::effect::has_effect;
pub use self::neighbours::{misfit_content, misfit_equals};
pub use self::values::misfit_condition;
use self::values::{misfit_choice, misfit_value};
use super::{Attr, Class, Datum, Facts, each, has};
use crate::number::{Number, Repr};
use crate::widget::Widget;

type Reason = Option<&'static str>;

const fn unless(holds: bool, reason: &'static str) -> Reason {
    if holds { None } else { Some(reason) }
}

/// Returns the reason, if there is one.
macro_rules! demand {
    ($holds:expr, $reason:expr) => {
        if !$holds {
            return Some($reason);
        }
    };
    ($reason:expr) => {
        if let Some(reason) = $reason {
            return Some(reason);
        }
    };
}

use demand;

/// Why `attr` does not fit a type, beside its `siblings`. `items` has the facts of its elements.
///
/// The compiler interprets this for each attribute, so the common rules take a short way.
pub const fn misfit(
    attr: &Attr,
    siblings: &[Attr],
    facts: &Facts,
    items: Option<&Facts>,
) -> Reason {
    match (attr, facts.class) {
        (Attr::Pattern(_) | Attr::Format(_), Class::Text) => None,
        (Attr::MinLength(_) | Attr::MaxLength(_), Class::Text)
        | (Attr::MinItems(_) | Attr::MaxItems(_), Class::List) => {
            misfit_room(attr, siblings, facts)
        }
        (
            Attr::Min(bound)
            | Attr::ExclusiveMin(bound)
            | Attr::Max(bound)
            | Attr::ExclusiveMax(bound),
            _,
        ) => {
            demand!(misfit_bound(bound, facts));
            misfit_room(attr, siblings, facts)
        }
        _ => misfit_in_full(attr, siblings, facts, items),
    }
}

const fn misfit_in_full(
    attr: &Attr,
    siblings: &[Attr],
    facts: &Facts,
    items: Option<&Facts>,
) -> Reason {
    use Class::{Any, Bool, Enum, File, List, Map, Null, Struct, Text, Tuple, Union};
    let (of_type, facts) = (*facts, facts.with(siblings));
    let class = facts.class;
    let has_own_default = has!(siblings, Attr::SerdeDefault(_) | Attr::Default(_));
    let has_fallback =
        has_own_default || facts.has_default || facts.nullable || matches!(class, Bool);
    if has!(siblings, Attr::Flatten) {
        demand!(misfit_flattened(attr, &facts));
    }
    match *attr {
        Attr::Widget(widget) => misfit_widget(widget, facts, items),
        Attr::CustomWidget(_) => unless(
            !matches!(class, Struct | Map | Tuple | Union | Any | Null),
            "`custom_widget` draws a single value or a list; use `custom_field` for this type",
        ),
        Attr::Placeholder(_) => unless(
            !matches!(class, Struct | Map | List | Tuple | Any | Null),
            "`placeholder` needs an input; on a list or a map, write `items(placeholder = ..)`",
        ),
        Attr::Rows(rows) => {
            demand!(
                matches!(class, Text),
                "`rows` is the height of a text area, and this is not a string"
            );
            demand!(
                has!(siblings, Attr::Widget(Widget::Textarea)) || !has!(siblings, Attr::Widget(_)),
                "`rows` is the height of a text area; use `widget = \"textarea\"`"
            );
            unless(rows > 0, "`rows` must be at least 1")
        }
        Attr::EnumTitles(titles) => misfit_titles(titles.len(), facts),
        Attr::Choices(choices) => {
            demand!(
                matches!(class, Text | Enum) || facts.is_number(),
                "`choices` is for strings, numbers and enums without data; on a list, write `items(choices = [..])`"
            );
            each!(choice in choices => {
                // A `constant` may pick one of them.
                let rules = if has!(siblings, Attr::Constant(_)) { &[] } else { siblings };
                demand!(misfit_value(choice, rules, facts));
                demand!(misfit_choice(choice, of_type));
            });
            None
        }
        Attr::MultipleOf(step) => {
            demand!(misfit_number(&step, &facts));
            unless(Number::int(0).is_below(step), "`multiple_of` must be greater than zero")
        }
        Attr::MinLength(_) | Attr::MaxLength(_) => Some(match class {
            List | Map => {
                "a length is for strings; use `min_items` and `max_items`, or `items(..)` for the elements"
            }
            Class::Integer | Class::Float => {
                "a length is for strings; use `min` and `max` on a number"
            }
            _ => "a length is for strings, and this is not one; remove it",
        }),
        Attr::Pattern(_) | Attr::Format(_) => Some(
            "`pattern` and `format` are for strings; on a list of strings, put them in `items(..)`",
        ),
        Attr::MinItems(_) | Attr::MaxItems(_) if matches!(class, Map) => {
            misfit_room(attr, siblings, &of_type)
        }
        Attr::MinItems(_) | Attr::MaxItems(_) => Some(
            "`min_items` and `max_items` are for lists, sets and maps; a string has `min_length` and `max_length`",
        ),
        Attr::MaxSize(_) | Attr::Accept(_) => unless(
            matches!(class, File),
            "`max_size` and `accept` are for `jsonform::File`; on a list of files, put them in `items(..)`",
        ),
        Attr::UniqueItems => {
            unless(matches!(class, List), "`unique_items` is for lists; remove it")
        }
        Attr::Required => {
            demand!(
                !matches!(class, Bool) || facts.nullable,
                "a checkbox always has a value; use `must_accept` for one that has to be ticked"
            );
            unless(
                facts.nullable || has_own_default || facts.has_default,
                "this field is required already; `required` is for an `Option`",
            )
        }
        // Nothing is accepted without a tick, so this only says how the box starts.
        Attr::Default(Datum::Bool(false))
            if matches!(class, Bool) && !has!(siblings, Attr::Constant(_)) =>
        {
            None
        }
        Attr::Default(value) | Attr::Constant(value) => {
            demand!(misfit_value(&value, siblings, facts));
            misfit_choice(&value, facts)
        }
        Attr::MustAccept => {
            unless(matches!(class, Bool) && !facts.nullable, "`must_accept` is for a `bool`")
        }
        Attr::ReadOnly => unless(
            has_fallback,
            "a read-only field needs a value when none is stored; add `#[serde(default)]` or `default = ..`",
        ),
        Attr::Key => unless(
            facts.is_number() || matches!(class, Text | Enum | Bool | Struct | Tuple | Union),
            "a `key` must be a value that tells rows apart, such as an id or a name",
        ),
        Attr::When(..) => unless(
            has_fallback,
            "this field needs a value while it is hidden; make it an `Option` (with `required`) or give it a default",
        ),
        Attr::Sort(_) | Attr::ColumnTitle(_) | Attr::Column(..) => unless(
            !matches!(class, List | Map | Tuple | Any | Null | File | Struct),
            "only a single value makes a column; remove this, or move it to a field of the nested struct",
        ),
        Attr::Flatten => unless(
            matches!(class, Struct | Enum | Union)
                || (matches!(class, Map | Any) && !facts.nullable),
            "only a struct, an enum, an `Option` of either, or a map can be flattened",
        ),
        _ => None,
    }
}

const fn misfit_flattened(attr: &Attr, facts: &Facts) -> Reason {
    match (attr, facts.class) {
        (Attr::Flatten | Attr::Check(_) | Attr::Message(..), _) => None,
        (Attr::Default(_) | Attr::Constant(_) | Attr::Key | Attr::Choices(_), _) => {
            Some("a flattened field has no value of its own; put this on the fields inside it")
        }
        (Attr::Items(_) | Attr::ReadOnly | Attr::WriteOnly, Class::Map | Class::Any) => None,
        (_, Class::Map | Class::Any) => Some(
            "a flattened map has no place of its own in the form; describe its values with `items(..)`",
        ),
        (Attr::Group(_), _) => None,
        (_, Class::Struct) if !facts.nullable => Some(
            "a flattened struct has no place of its own in the form; put this on its fields, or use `group` for a heading",
        ),
        _ => None,
    }
}

const fn misfit_widget(widget: Widget, facts: Facts, items: Option<&Facts>) -> Reason {
    use Class::{Bool, Enum, File, List, Text, Union};
    let class = facts.class;
    let lists_choices = matches!((class, items), (List, Some(item)) if has_choices(*item));
    match widget {
        Widget::Hidden => None,
        Widget::Select | Widget::Radio if matches!(class, Bool | Union) || has_choices(facts) => {
            None
        }
        Widget::Select | Widget::Checkboxes if lists_choices => None,
        Widget::Select | Widget::Radio => Some(
            "this widget needs something to choose from; use an enum or a bool, or add `choices = [..]`",
        ),
        Widget::Checkboxes => Some(
            "`checkboxes` is for a set or list of enum values, or one with `items(choices = [..])`",
        ),
        Widget::Checkbox => unless(matches!(class, Bool), "`checkbox` is for a `bool`"),
        Widget::Files => unless(
            matches!((class, items), (List, Some(item)) if matches!(item.class, File | Text)),
            "`files` is for a list of `jsonform::File` or of strings",
        ),
        Widget::File | Widget::DataUrl => unless(
            matches!(class, File | Text),
            "this widget is for a `jsonform::File` or a string",
        ),
        Widget::Updown => unless(facts.is_number(), "`updown` is for numbers"),
        Widget::Range => {
            demand!(facts.is_number(), "`range` is for numbers");
            let is_byte = facts.range.1.is_below(Number::int(256));
            unless(
                is_byte || (facts.has_min && facts.has_max),
                "a slider needs both `min` and `max`",
            )
        }
        Widget::Text if facts.is_number() || matches!(class, Enum) => None,
        _ => unless(
            matches!(class, Text),
            "this widget is for strings; numbers take `updown` or `range`, bools `checkbox`, enums `select` or `radio`",
        ),
    }
}

const fn has_choices(facts: Facts) -> bool {
    matches!(facts.class, Class::Enum) || !facts.choices.is_empty()
}

const fn misfit_titles(count: usize, facts: Facts) -> Reason {
    match facts.class {
        Class::Bool => {
            unless(count == 2, "`enum_titles` on a bool takes two titles: for true, then for false")
        }
        _ if matches!(facts.choices, [Datum::Several(_)]) => None,
        Class::Enum | Class::Union if facts.choices.is_empty() => {
            demand!(
                count >= facts.variants.len(),
                "`enum_titles` has too few titles; give one for each variant"
            );
            unless(
                count == facts.variants.len(),
                "`enum_titles` has too many titles; give one for each variant",
            )
        }
        _ if facts.choices.is_empty() => Some(
            "`enum_titles` needs an enum, a bool or `choices`; on a list, write `items(enum_titles = [..])`",
        ),
        _ => unless(
            count == facts.choices.len(),
            "`enum_titles` must have one title for each of the `choices`",
        ),
    }
}

const fn misfit_number(number: &Number, facts: &Facts) -> Reason {
    Some(match (facts.class, number.0) {
        (Class::Integer | Class::Float, Repr::Float(float)) if !float.is_finite() => {
            "a bound must be a finite number"
        }
        (Class::Integer | Class::Float, _) => return None,
        (Class::Text, _) => {
            "this rule is for numbers, and the form has this value as text; use `min_length`, `pattern` or `validate`"
        }
        (Class::List | Class::Map, _) => {
            "this rule is for numbers; use `min_items` and `max_items`, or `items(..)` for the elements"
        }
        _ => "this rule is for numbers, and this is not one; remove it",
    })
}

const fn misfit_bound(bound: &Number, facts: &Facts) -> Reason {
    demand!(misfit_number(bound, facts));
    if let (Class::Integer, Repr::Float(_)) = (facts.class, bound.0) {
        demand!(bound.whole().is_some(), "the bound of an integer must be a whole number");
    }
    unless(
        facts.holds(*bound),
        "this bound is outside the range of the field's type; change the bound or widen the type",
    )
}

/// Why no value keeps `bound` as well as the other bounds of the field and of its type.
const fn misfit_room(bound: &Attr, siblings: &[Attr], facts: &Facts) -> Reason {
    let is_whole = matches!(facts.class, Class::Integer);
    each!(lower in siblings => demand!(
        has_room(lower, bound, is_whole),
        "no value lies between the minimum and this maximum; swap or change them"
    ));
    let (least, most) = (facts.range.0, facts.range.1);
    let mut fits_type = match *bound {
        Attr::MinItems(count) => !most.is_below(Number::int(count as i128)),
        Attr::MaxItems(count) => !Number::int(count as i128).is_below(least),
        Attr::ExclusiveMin(bound) => bound.is_below(most),
        Attr::ExclusiveMax(bound) => least.is_below(bound),
        _ => true,
    };
    each!(attrs in facts.declared.as_slice() => each!(own in *attrs => {
        fits_type &= has_room(own, bound, is_whole) && has_room(bound, own, is_whole)
    }));
    unless(fits_type, "no value of this type keeps this bound; change it, or the type's own")
}

const fn has_room(lower: &Attr, upper: &Attr, is_whole: bool) -> bool {
    match (lower, upper) {
        (Attr::Min(min), Attr::Max(max)) => !max.is_below(*min),
        (
            Attr::ExclusiveMin(Number(Repr::Int(min))),
            Attr::ExclusiveMax(Number(Repr::Int(max))),
        ) if is_whole => min.saturating_add(1) < *max,
        (Attr::Min(min) | Attr::ExclusiveMin(min), Attr::Max(max) | Attr::ExclusiveMax(max)) => {
            min.is_below(*max)
        }
        (Attr::MinLength(min), Attr::MaxLength(max))
        | (Attr::MinItems(min), Attr::MaxItems(max)) => *min <= *max,
        _ => true,
    }
}

const fn same_bytes(mut a: &[u8], mut b: &[u8]) -> bool {
    while let ([x, a_rest @ ..], [y, b_rest @ ..]) = (a, b) {
        if *x != *y {
            return false;
        }
        (a, b) = (a_rest, b_rest);
    }
    a.is_empty() && b.is_empty()
}
