//! An input that is typed into. A rule becomes an attribute only if the browser is no stricter with it than the check.
//!
//! So there is no `maxlength`, which counts in another way and cuts pasted text, and no `type="url"`.

use std::sync::OnceLock;

use serde_json::Value;

use super::{Stencil, pattern};
use crate::error::text::{plain, postable, readable_json};
use crate::model::rules::{Scale, local_time};
use crate::model::{Blank, Format, Kind, Number, Property, Rule, Shape, Widget};
use crate::render::html::Markup;

/// A browser's number is a float, which has this many digits for certain.
const EXACT_DIGITS: usize = 15;

pub(in crate::render::html) struct TextBox {
    pub entry: Entry,
    /// Those that limit nothing.
    pub attributes: Markup,
    pub constraints: Markup,
    /// `min`, `max` and `step`, which only fit the `entry`'s own type.
    pub bounds: Markup,
    /// Its whole field while there is nothing special about that, by theme, by who checks, and by whether it is nested.
    pub stencils: [[[OnceLock<Box<Stencil>>; 2]; 2]; 2],
    steps: Steps,
    utc_offset: Option<i16>,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::render::html) enum Entry {
    Text,
    Lines,
    Json,
    Password,
    Email,
    Number,
    Range,
    Color,
    Date,
    Time,
    DateTime,
}

/// The numbers that a browser lets through.
#[derive(Clone, Copy, Default)]
struct Steps {
    min: Option<Number>,
    max: Option<Number>,
    step: Option<Number>,
}

impl TextBox {
    pub(super) fn new(field: &Property, is_required: bool, utc_offset: Option<i16>) -> Self {
        let (shape, steps) = (&field.shape, Steps::of(&field.shape));
        let utc_offset = utc_offset.filter(|_| shape.format() == Some(Format::DateTime));
        // These two cannot be blank.
        let always_has_value =
            !shape.nullable && !shape.is_secret() && (is_required || shape.default.is_some());
        let entry = match (shape.widget(), shape.scale()) {
            _ if matches!(shape.kind, Kind::Any) => Entry::Json,
            (Some(Widget::Password), _) => Entry::Password,
            (Some(Widget::Textarea), _) => Entry::Lines,
            (Some(Widget::Text), _) => Entry::Text,
            (Some(Widget::Range), _) if always_has_value && steps.has_ends() => Entry::Range,
            (Some(Widget::Range | Widget::Updown), _) => Entry::Number,
            (_, Some(Scale::Date)) => Entry::Date,
            (_, Some(Scale::Time)) => Entry::Time,
            (_, Some(Scale::LocalDateTime)) => Entry::DateTime,
            (_, Some(Scale::Instant)) if utc_offset.is_some() => Entry::DateTime,
            (Some(Widget::Color), _) if always_has_value => Entry::Color,
            _ if shape.format() == Some(Format::Email) => Entry::Email,
            _ => Entry::Text,
        };
        Self {
            entry,
            attributes: attributes(field, entry, steps),
            constraints: constraints(shape, entry),
            bounds: bounds(shape, entry, steps),
            stencils: Default::default(),
            steps,
            utc_offset,
        }
    }

    /// A value's text, as a browser would post it back.
    pub fn show(&self, value: &Value) -> String {
        let text = match self.entry {
            Entry::Json => return readable_json(value),
            _ => plain(value),
        };
        let local = || self.utc_offset.and_then(|offset| local_time(&text, offset));
        let text = match self.entry {
            Entry::DateTime => {
                let text = local().map_or(text.clone(), Into::into);
                let has_seconds = text.len() == "2030-01-31T09:30:00".len();
                text.strip_suffix(":00").filter(|_| has_seconds).unwrap_or(&text).to_owned()
            }
            _ => text.into_owned(),
        };
        postable(&text).into()
    }

    /// The input to draw for a text. One of a special type would blank or change what it cannot hold.
    #[inline]
    pub fn entry_for(&self, text: &str) -> Entry {
        let is_one_line = text.bytes().fold(true, |is_one, byte| is_one & (byte != b'\n'));
        if self.entry == Entry::Text && is_one_line {
            Entry::Text
        } else {
            self.special_entry_for(text)
        }
    }

    fn special_entry_for(&self, text: &str) -> Entry {
        let is_on = |scale: Scale| {
            scale.position(text).is_some() && !text.starts_with("0000") && !text.ends_with(":60")
        };
        let can_hold = match self.entry {
            Entry::Lines | Entry::Json | Entry::Password => true,
            _ if text.is_empty() => true,
            _ if text.contains('\n') => return Entry::Lines,
            Entry::Text => true,
            Entry::Email => text.len() < 64 && Format::Email.accepts(text),
            Entry::Number => number_in(text).is_some(),
            Entry::Range => number_in(text).is_some_and(|it| self.steps.admit(it)),
            Entry::Color => text.len() == 7 && text.strip_prefix('#').is_some_and(is_lower_hex),
            Entry::Date => is_on(Scale::Date),
            Entry::Time => {
                is_on(Scale::Time) && text.bytes().all(|it| it.is_ascii_digit() || it == b':')
            }
            Entry::DateTime => {
                let is_shortest = text.len() == 16 || (text.len() == 19 && !text.ends_with(":00"));
                is_on(Scale::LocalDateTime)
                    && is_shortest
                    && text.contains('T')
                    && !text.contains('.')
            }
        };
        if can_hold { self.entry } else { Entry::Text }
    }
}

impl Entry {
    pub fn type_name(self) -> &'static str {
        match self {
            Self::Text | Self::Lines | Self::Json => "text",
            Self::Password => "password",
            Self::Email => "email",
            Self::Number => "number",
            Self::Range => "range",
            Self::Color => "color",
            Self::Date => "date",
            Self::Time => "time",
            Self::DateTime => "datetime-local",
        }
    }
}

impl Steps {
    fn of(shape: &Shape) -> Self {
        let is_integer = matches!(shape.kind, Kind::Integer);
        let mut steps = Self { step: is_integer.then_some(Number::int(1)), ..Self::default() };
        for rule in &shape.rules {
            match *rule {
                Rule::Min(min) | Rule::ExclusiveMin(min) => steps.min = Some(min),
                Rule::Max(max) | Rule::ExclusiveMax(max) => steps.max = Some(max),
                Rule::MultipleOf(step) if is_integer => steps.step = step.whole().or(steps.step),
                _ => {}
            }
        }
        let is_exact = |it: &Number| it.to_string().len() <= EXACT_DIGITS;
        // A browser counts its steps from `min`, and without that from the value.
        let min = steps
            .min
            .map(|min| steps.step.map_or(min, |it| min.next_multiple_of(it)))
            .filter(is_exact);
        Self { min, max: steps.max.filter(is_exact), step: steps.step.filter(|_| min.is_some()) }
    }

    fn has_ends(self) -> bool {
        self.min.is_some() && self.max.is_some()
    }

    fn admit(self, number: f64) -> bool {
        self.min.is_none_or(|min| number >= min.as_f64())
            && self.max.is_none_or(|max| number <= max.as_f64())
            && self.step.is_none_or(|step| number % step.as_f64() == 0.0)
    }
}

/// The number, if it is written just as a browser would write it.
fn number_in(text: &str) -> Option<f64> {
    let number = text.parse().ok().filter(|it: &f64| it.is_finite())?;
    (text.len() <= EXACT_DIGITS && number.to_string() == text).then_some(number)
}

fn is_lower_hex(digits: &str) -> bool {
    digits.bytes().all(|it| matches!(it, b'0'..=b'9' | b'a'..=b'f'))
}

fn attributes(field: &Property, entry: Entry, steps: Steps) -> Markup {
    let (shape, look, mut out) = (&field.shape, &field.shape.look, Markup::default());
    let is_typed_instant = entry == Entry::Text && shape.format() == Some(Format::DateTime);
    let placeholder = look.placeholder.as_ref().map(|it| it.as_str());
    // A password manager must not replace a stored secret with the person's own.
    let guard =
        (field.blank == Blank::KeepsStored && entry == Entry::Password).then_some("new-password");
    let rows =
        matches!(entry, Entry::Lines | Entry::Json).then(|| look.rows.unwrap_or(4).to_string());
    let all = [
        ("placeholder", placeholder.or(is_typed_instant.then_some("2030-01-31T09:30:00Z"))),
        ("autocomplete", look.autocomplete.as_deref().or(guard)),
        (
            "inputmode",
            keyboard(shape, steps).filter(|_| matches!(entry, Entry::Text | Entry::Email)),
        ),
        ("rows", rows.as_deref()),
    ];
    for (name, text) in all {
        text.into_iter().for_each(|text| _ = out.attribute(name, text));
    }
    out
}

/// The keyboards for numbers have no minus.
fn keyboard(shape: &Shape, steps: Steps) -> Option<&'static str> {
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

/// The browser sees a text before it is tidied or spelt anew, so then it gets no rules.
fn constraints(shape: &Shape, entry: Entry) -> Markup {
    let mut out = Markup::default();
    let is_as_typed = shape.has_one_spelling() && shape.format().is_none();
    let mut has_pattern = entry == Entry::Lines;
    for rule in shape.rules.iter().filter(|_| is_as_typed) {
        match rule {
            Rule::MinLength(least) => _ = out.attribute("minlength", &least.to_string()),
            Rule::Pattern(it)
                if !has_pattern && let Some(it) = pattern::for_attribute(it.as_str()) =>
            {
                has_pattern = true;
                out.attribute("pattern", &it);
            }
            _ => {}
        }
    }
    out
}

fn bounds(shape: &Shape, entry: Entry, steps: Steps) -> Markup {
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
    let all = match entry {
        Entry::Number | Entry::Range => {
            [text(steps.min), text(steps.max), Some(text(steps.step).unwrap_or_else(any))]
        }
        Entry::Date => [day(true), day(false), None],
        Entry::Time | Entry::DateTime => [None, None, Some(any())],
        _ => [None, None, None],
    };
    let mut out = Markup::default();
    for (name, text) in ["min", "max", "step"].into_iter().zip(all) {
        text.into_iter().for_each(|text| _ = out.attribute(name, &text));
    }
    out
}
