//! Decides whether an attribute fits a type.
//!
//! The derive calls these functions at compile time, and `Form` at run time. Each returns the
//! reason for the misfit, or `None` if the attribute fits.

mod bounds;
mod effect;
mod neighbours;
mod reason;
mod rules;
mod values;

pub use self::effect::has_effect;
pub use self::neighbours::{misfit_content, misfit_equals, misfit_order};
pub(crate) use self::reason::same_bytes;
use self::reason::{Reason, demand, has_choices, unless};
use self::rules::misfit_rule;
pub(crate) use self::rules::misfit_type;
pub use self::values::misfit_condition;
use self::values::{misfit_choice, misfit_value};
use super::{Attr, Class, Datum, Facts, each, has};
use crate::document::number::Number;
use crate::model::rules::RuleKind;
use crate::model::widget::Widget;

/// Why `attr` does not fit a type with these `facts`. `siblings` are the attributes on the same
/// field, and `items` has the facts of a collection's elements.
pub const fn misfit(
    attr: &Attr,
    siblings: &[Attr],
    facts: &Facts,
    items: Option<&Facts>,
) -> Reason {
    match (attr, facts.class) {
        // These types cannot be flattened, so only the rule needs testing.
        (Attr::Rule(kind, argument), Class::Text | Class::Integer | Class::Float | Class::List) => {
            misfit_rule(*kind, argument, siblings, facts)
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
                // A `constant` may select one of the choices, so the others need not equal it.
                let rules = if has!(siblings, Attr::Rule(RuleKind::Constant, _)) { &[] } else { siblings };
                demand!(misfit_value(choice, rules, facts));
                demand!(misfit_choice(choice, of_type));
            });
            None
        }
        Attr::Rule(kind, ref argument) => misfit_rule(kind, argument, siblings, &of_type),
        Attr::Trim | Attr::Lowercase => unless(
            !(facts.is_number() || matches!(class, Bool | Null | File | Any | Enum)),
            "this is for strings, and for types that have strings in them; remove it",
        ),
        Attr::Autocomplete(_) => unless(
            facts.is_number() || matches!(class, Text | Enum),
            "`autocomplete` needs an input; put it on a field inside, or on a list in `items(..)`",
        ),
        Attr::Required => {
            demand!(
                !matches!(class, Bool) || facts.nullable,
                "a checkbox always has a value; use `must_accept` for one that has to be ticked"
            );
            unless(
                facts.nullable || has_own_default || facts.has_default || matches!(class, Text),
                "this field is required already; `required` is for an `Option`, or for a text that must not be blank",
            )
        }
        // Allowed beside `must_accept`, where this default only makes the box start unticked.
        Attr::Default(Datum::Bool(false))
            if matches!(class, Bool) && !has!(siblings, Attr::Rule(RuleKind::Constant, _)) =>
        {
            None
        }
        Attr::Default(value) => {
            demand!(misfit_value(&value, siblings, facts));
            misfit_choice(&value, facts)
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
        (Attr::Flatten | Attr::Check(_) | Attr::Message(..) | Attr::Trim | Attr::Lowercase, _) => {
            None
        }
        (
            Attr::Default(_) | Attr::Rule(RuleKind::Constant, _) | Attr::Key | Attr::Choices(_),
            _,
        ) => Some("a flattened field has no value of its own; put this on the fields inside it"),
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
        Widget::Table => unless(
            matches!((class, items), (List, Some(item)) if matches!(item.class, Class::Struct) && !item.nullable),
            "`table` is for a list of structs",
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
