//! An input that is typed into, and which `type` of input can hold a text.

use std::sync::Arc;

use serde_json::Value;

use crate::error::text::{plain, readable_json};
use crate::inputs::locale::Locale;
use crate::inputs::text::{Writer, is_number, without_zero_seconds};
use crate::inputs::{Conventions, Layout};
use crate::model::rules::zone::{LocalOffsets, offset_text};
use crate::model::rules::{Scale, Zone};
use crate::model::{Format, Kind, Number, Property, Rule, Shape, Widget};

/// A browser's number is a float, which has this many digits for certain.
const EXACT_DIGITS: usize = 15;

pub(crate) struct TextBox {
    pub input_type: InputType,
    pub steps: NumberSteps,
    pub writer: Writer,
    /// For an instant, the zone in which it is shown.
    zone: Option<Zone>,
    /// For a number, the locale in which it is shown.
    locale: Option<Arc<Locale>>,
    /// In a locale, a plain text input would have other separators than an input for numbers.
    stays_number_input: bool,
}

/// The `type` of an `input`. `Lines` and `Json` are a `textarea`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum InputType {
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
pub(crate) struct NumberSteps {
    pub min: Option<Number>,
    pub max: Option<Number>,
    pub step: Option<Number>,
}

impl TextBox {
    pub(super) fn new(
        field: &Property,
        is_required: bool,
        layout: Layout,
        conventions: &Conventions,
    ) -> Self {
        let (shape, steps) = (&field.shape, NumberSteps::of(&field.shape));
        let zone = conventions.zone.filter(|_| shape.format() == Some(Format::DateTime));
        // A slider and a colour picker cannot be blank.
        let always_has_value =
            !shape.nullable && !shape.is_secret() && (is_required || shape.default.is_some());
        let input_type = match (shape.widget(), shape.scale()) {
            _ if layout.is_plain() => InputType::Text,
            _ if matches!(shape.kind, Kind::Any) => InputType::Json,
            (Some(Widget::Textarea), _) => InputType::Lines,
            _ if layout.is_editor() => InputType::Text,
            (Some(Widget::Password), _) => InputType::Password,
            (Some(Widget::Text), _) => InputType::Text,
            (Some(Widget::Range), _) if always_has_value && steps.has_ends() => InputType::Range,
            (Some(Widget::Range | Widget::Updown), _) => InputType::Number,
            (_, Some(Scale::Date)) => InputType::Date,
            (_, Some(Scale::Time)) => InputType::Time,
            (_, Some(Scale::LocalDateTime)) => InputType::DateTime,
            (_, Some(Scale::Instant)) if zone.is_some() => InputType::DateTime,
            (Some(Widget::Color), _) if always_has_value => InputType::Color,
            _ if shape.format() == Some(Format::Email) => InputType::Email,
            _ => InputType::Text,
        };
        let writer = if layout.is_editor() { Writer::Person } else { Writer::of(shape) };
        let locale =
            conventions.locale.clone().filter(|_| writer == Writer::Person && is_number(shape));
        let stays_number_input = conventions.locale.is_some()
            && matches!(input_type, InputType::Number | InputType::Range);
        Self { input_type, steps, writer, zone, locale, stays_number_input }
    }

    pub fn zone(&self) -> Option<Zone> {
        self.zone
    }

    /// The text that the input shows for a value.
    pub fn show(&self, value: &Value) -> String {
        if self.input_type == InputType::Json {
            return readable_json(value);
        }
        let text = plain(value);
        let local = self.zone.and_then(|zone| zone.local_time(&text));
        let is_local =
            self.input_type == InputType::DateTime || self.zone.and_then(Zone::name).is_some();
        match (&self.locale, self.input_type, local) {
            // A draft may have any text in place of a number.
            (Some(locale), ..) if Scale::Decimal.position(&text).is_some() || value.is_number() => {
                locale.spell_number(&text)
            }
            // With its offset, the text would be an hour off once its date was changed.
            (_, _, Some((local, offset))) if is_local => {
                self.with_chosen_offset(without_zero_seconds(&local), &offset_text(offset))
            }
            (_, InputType::DateTime, None) => without_zero_seconds(&text).to_owned(),
            _ => text.into_owned(),
        }
    }

    /// The two offsets of a local time that occurs twice in the input's zone, the earlier first.
    pub fn offsets_to_choose(&self, local: &str) -> Option<[String; 2]> {
        match self.zone?.offsets_of(local)? {
            LocalOffsets::Repeated(offsets) => Some(offsets.map(offset_text)),
            LocalOffsets::One(_) | LocalOffsets::Skipped => None,
        }
    }

    /// The text for a local time and the offset that was chosen for it. The offset is only a part
    /// of the text if the time needs it.
    pub fn with_chosen_offset(&self, local: &str, offset: &str) -> String {
        let is_needed = !offset.is_empty()
            && self
                .offsets_to_choose(local)
                .is_some_and(|offsets| offsets.iter().any(|it| it == offset));
        if is_needed { format!("{local}{offset}") } else { local.to_owned() }
    }

    /// Undoes `with_chosen_offset`. Any other text comes back whole, with an empty offset.
    #[inline]
    pub fn split_chosen_offset<'t>(&self, text: &'t str) -> (&'t str, &'t str) {
        let has_room = self.zone.is_some() && self.input_type == InputType::DateTime;
        let parts = has_room.then(|| text.rfind(['+', '-'])).flatten().map(|at| text.split_at(at));
        let is_chosen =
            |&(local, offset): &(&str, &str)| self.with_chosen_offset(local, offset) == text;
        parts.filter(is_chosen).unwrap_or((text, ""))
    }

    /// The input to draw for a text. One of a special type would blank or change what it cannot hold.
    #[inline]
    pub fn type_for(&self, text: &str) -> InputType {
        let is_one_line = text.bytes().fold(true, |is_one, byte| is_one & (byte != b'\n'));
        if self.input_type == InputType::Text && is_one_line {
            InputType::Text
        } else {
            self.special_type_for(text)
        }
    }

    fn special_type_for(&self, text: &str) -> InputType {
        let is_on = |scale: Scale| {
            scale.position(text).is_some() && !text.starts_with("0000") && !text.ends_with(":60")
        };
        let can_hold = match self.input_type {
            InputType::Lines | InputType::Json | InputType::Password => true,
            _ if text.is_empty() => true,
            _ if text.contains('\n') => return InputType::Lines,
            InputType::Text => true,
            InputType::Email => text.len() < 64 && Format::Email.accepts(text),
            InputType::Number => number_in(text).is_some(),
            InputType::Range => number_in(text).is_some_and(|it| self.steps.admit(it)),
            InputType::Color => text.len() == 7 && text.strip_prefix('#').is_some_and(is_lower_hex),
            InputType::Date => is_on(Scale::Date),
            InputType::Time => {
                is_on(Scale::Time) && text.bytes().all(|it| it.is_ascii_digit() || it == b':')
            }
            InputType::DateTime => {
                let is_shortest = text.len() == 16 || (text.len() == 19 && !text.ends_with(":00"));
                is_on(Scale::LocalDateTime)
                    && is_shortest
                    && text.contains('T')
                    && !text.contains('.')
            }
        };
        if can_hold {
            self.input_type
        } else if self.stays_number_input && text.parse::<serde_json::Number>().is_ok() {
            InputType::Number
        } else {
            InputType::Text
        }
    }
}

impl InputType {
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

impl NumberSteps {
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

/// The number, if a browser's input for numbers can hold it. A decimal may end in zeros.
fn number_in(text: &str) -> Option<f64> {
    let number = text.parse().ok().filter(|it: &f64| it.is_finite())?;
    let shortest = match text.split_once('.') {
        Some((_, "")) | None => text,
        Some(_) => text.trim_end_matches('0').trim_end_matches('.'),
    };
    (text.len() <= EXACT_DIGITS && number.to_string() == shortest).then_some(number)
}

fn is_lower_hex(digits: &str) -> bool {
    digits.bytes().all(|it| matches!(it, b'0'..=b'9' | b'a'..=b'f'))
}
