//! Builds the HTML attributes of a text input that do not depend on its value.
//!
//! A rule becomes an attribute only if the browser is no stricter than the server's check. So there
//! is no `maxlength`, which counts UTF-16 code units and truncates pasted text, and no
//! `type="url"`.

use super::{Markup, pattern};
use crate::inputs::plan::{InputType, NumberSteps, TextBox};
use crate::model::{Blank, Format, Kind, Number, Property, Rule, Shape, Widget};

#[derive(Default)]
pub(super) struct TextAttributes {
    /// The attributes that limit nothing, such as `placeholder`.
    pub hints: Markup,
    /// `minlength` and `pattern`.
    pub constraints: Markup,
    /// `min`, `max` and `step`. They are left out if the input is drawn with another `type`.
    pub bounds: Markup,
}

impl TextAttributes {
    pub fn of(field: &Property, text_box: &TextBox) -> Self {
        let (input_type, steps) = (text_box.input_type, text_box.steps);
        Self {
            hints: hints(field, input_type, steps),
            constraints: constraints(&field.shape, input_type),
            bounds: bounds(&field.shape, input_type, steps),
        }
    }
}

fn hints(field: &Property, input_type: InputType, steps: NumberSteps) -> Markup {
    let (shape, look, mut out) = (&field.shape, &field.shape.look, Markup::default());
    let is_typed_instant =
        input_type == InputType::Text && shape.format() == Some(Format::DateTime);
    let placeholder = look.placeholder.as_ref().map(|it| it.as_str());
    // A password manager must not replace a stored secret with the person's own.
    let guard = (field.blank == Blank::KeepsStored && input_type == InputType::Password)
        .then_some("new-password");
    let rows = matches!(input_type, InputType::Lines | InputType::Json)
        .then(|| look.rows.unwrap_or(4).to_string());
    let all = [
        ("placeholder", placeholder.or(is_typed_instant.then_some("2030-01-31T09:30:00Z"))),
        ("autocomplete", look.autocomplete.as_deref().or(guard)),
        (
            "inputmode",
            keyboard(shape, steps)
                .filter(|_| matches!(input_type, InputType::Text | InputType::Email)),
        ),
        ("rows", rows.as_deref()),
    ];
    for (name, text) in all {
        text.into_iter().for_each(|text| _ = out.attribute(name, text));
    }
    out
}

/// The `inputmode`, which selects the on-screen keyboard. Numeric keyboards have no minus key, so
/// they are only for numbers that cannot be negative.
fn keyboard(shape: &Shape, steps: NumberSteps) -> Option<&'static str> {
    let is_positive = steps.min.is_some_and(|min| min.as_f64() >= 0.0);
    match (&shape.kind, shape.format(), shape.widget()) {
        (Kind::Integer, ..) if is_positive => Some("numeric"),
        (Kind::Number, ..) if is_positive => Some("decimal"),
        (_, Some(Format::Email | Format::AnyEmail), _) | (.., Some(Widget::Email)) => Some("email"),
        (_, Some(Format::Uri | Format::AnyUri), _) | (.., Some(Widget::Uri)) => Some("url"),
        (_, Some(Format::Phone), _) => Some("tel"),
        (_, Some(Format::Card), _) => Some("numeric"),
        _ => None,
    }
}

/// The `minlength` and `pattern` attributes. A text that the server trims or otherwise normalizes
/// gets neither, because the browser would test the text as typed.
fn constraints(shape: &Shape, input_type: InputType) -> Markup {
    let mut out = Markup::default();
    let is_as_typed = shape.has_one_spelling() && shape.format().is_none();
    let mut has_pattern = input_type == InputType::Lines;
    for rule in shape.rules.iter().filter(|_| is_as_typed) {
        match rule {
            Rule::MinLength(least) => _ = out.attribute("minlength", &least.to_string()),
            Rule::Pattern(it) if !has_pattern => {
                if let Some(it) = pattern::for_attribute(it.as_str()) {
                    has_pattern = true;
                    out.attribute("pattern", &it);
                }
            }
            _ => {}
        }
    }
    out
}

fn bounds(shape: &Shape, input_type: InputType, steps: NumberSteps) -> Markup {
    let day = |is_lower| {
        shape.rules.iter().find_map(|rule| match rule {
            Rule::MinValue(day) | Rule::ExclusiveMinValue(day) if is_lower => {
                Some(day.as_str().into())
            }
            Rule::MaxValue(day) | Rule::ExclusiveMaxValue(day) if !is_lower => {
                Some(day.as_str().into())
            }
            _ => None,
        })
    };
    let text = |number: Option<Number>| number.map(|it| it.to_string());
    let any = || "any".to_owned();
    let all = match input_type {
        InputType::Number | InputType::Range => {
            [text(steps.min), text(steps.max), Some(text(steps.step).unwrap_or_else(any))]
        }
        InputType::Date => [day(true), day(false), None],
        InputType::Time | InputType::DateTime => [None, None, Some(any())],
        _ => [None, None, None],
    };
    let mut out = Markup::default();
    for (name, text) in ["min", "max", "step"].into_iter().zip(all) {
        text.into_iter().for_each(|text| _ = out.attribute(name, &text));
    }
    out
}
