//! Reads the text of one input as a person has typed or pasted it.
//!
//! What can mean only one thing is read, and gets the spelling that JSON has. The rest is refused.

mod characters;
mod dates;
#[cfg(feature = "file")]
pub(super) mod media_type;
mod numbers;
mod phones;
mod readable;
mod scalar;

use std::borrow::Cow;
use std::sync::Arc;

use serde_json::Value;

use self::characters::is_mark;
pub(super) use self::numbers::plain_number;
pub(super) use self::readable::without_zero_seconds;
pub(super) use self::scalar::{boolean, typed};
use super::locale::Locale;
use crate::document::number::{Number, Repr};
use crate::document::{Document, Fault, Id, Json};
use crate::error::text::is_space;
use crate::model::rules::{Scale, Zone};
use crate::model::{Format, Kind, Rule, Shape, Widget};

/// How the person at a form writes numbers and times.
#[derive(Clone, Default)]
pub(crate) struct Conventions {
    pub locale: Option<Arc<Locale>>,
    pub zone: Option<Zone>,
}

/// Who has written an input's text.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Writer {
    Person,
    /// The browser or the page itself, as for `type="number"`, an option or a hidden input. Its
    /// numbers have a point in every locale.
    Program,
}

impl Writer {
    /// A hand-written page is taken to have the element that the field's widget names.
    pub(super) fn of(shape: &Shape) -> Self {
        let is_picked = shape.is_picked()
            || matches!(shape.widget(), Some(Widget::Hidden | Widget::Range | Widget::Updown));
        if is_picked { Self::Program } else { Self::Person }
    }
}

impl Conventions {
    /// Gives a node the value that an input's text stands for. Text that means nothing stays text,
    /// for the check to report. A fault is for text that needs a message of its own.
    pub(super) fn set_typed(
        &self,
        document: &mut Document<'_>,
        id: Id,
        shape: &Shape,
        text: &str,
        writer: Writer,
    ) -> Result<(), Fault> {
        let text = self.in_json_spelling(shape, trimmed(shape, text), writer)?;
        match typed(&shape.kind, &text).unwrap_or(Json::Text(&text)) {
            Json::Number(number @ Number(Repr::Float(_))) => document.set_digits(id, number, &text),
            value => document.set(id, value),
        }
        Ok(())
    }

    /// Whether a text stands for the string or the 64-bit integer `value`.
    pub(super) fn reads_as(
        &self,
        shape: &Shape,
        text: &str,
        writer: Writer,
        value: &Value,
    ) -> bool {
        let is_value = |text: Cow<'_, str>| match (typed(&shape.kind, &text), value.as_i64()) {
            (Some(Json::Text(text)), _) => value == text,
            (Some(Json::Number(number)), Some(integer)) => number == integer.into(),
            _ => false,
        };
        (value.is_string() || (value.is_i64() && matches!(shape.kind, Kind::Integer)))
            && self.in_json_spelling(shape, trimmed(shape, text), writer).is_ok_and(is_value)
    }

    /// Whether a text can be a value of the shape's type, whatever its rules.
    pub(super) fn can_read(&self, shape: &Shape, text: &str) -> bool {
        self.in_json_spelling(shape, trimmed(shape, text), Writer::Person).is_ok_and(|text| {
            typed(&shape.kind, &text).is_some()
                && shape.scale().is_none_or(|scale| scale.position(&text).is_some())
        })
    }

    fn in_json_spelling<'t>(
        &self,
        shape: &Shape,
        text: &'t str,
        writer: Writer,
    ) -> Result<Cow<'t, str>, Fault> {
        if is_number(shape) {
            return numbers::read(shape, text, self.locale.as_deref(), writer);
        }
        let respelt = match (shape.format(), shape.scale()) {
            (_, Some(scale)) => dates::read(shape, scale, text, self)?,
            (Some(Format::Uuid), _) => uuid(text),
            (Some(Format::Phone | Format::Card), _) => phones::without_punctuation(text),
            (Some(Format::Iban), _) => Some(text.replace(is_mark, "")),
            #[cfg(feature = "file")]
            (Some(Format::DataUrl), _) => with_accepted_type(shape, text),
            _ => None,
        };
        Ok(respelt.map_or(text.into(), Cow::Owned))
    }
}

/// Whether a value is an integer, a float or a decimal.
pub(super) fn is_number(shape: &Shape) -> bool {
    matches!(shape.kind, Kind::Integer | Kind::Number) || shape.scale() == Some(Scale::Decimal)
}

/// Whether an input with this text is as good as empty.
pub(super) fn is_blank(shape: &Shape, text: &str) -> bool {
    trimmed(shape, text).is_empty()
        || (shape.has_rule(&Rule::NotBlank) && text.chars().all(is_space))
}

/// A text without the spaces and the invisible marks around it that cannot be meant as a part of it.
fn trimmed<'t>(shape: &Shape, text: &'t str) -> &'t str {
    let ends = [text.as_bytes().first(), text.as_bytes().last()];
    if ends.iter().all(|byte| byte.is_some_and(u8::is_ascii_graphic)) {
        return text;
    }
    let is_free_text = match shape.kind {
        Kind::String => shape.codec.is_none() && shape.format().is_none(),
        _ => !shape.is_single(),
    };
    match (is_free_text, shape.tidy.trims) {
        (false, _) => text.trim_matches(|c| is_space(c) || is_mark(c)),
        (true, true) => text.trim_matches(is_space),
        (true, false) => text,
    }
}

#[cfg(feature = "file")]
fn with_accepted_type(shape: &Shape, url: &str) -> Option<String> {
    let media_type = media_type::accepted_type(shape, url)?;
    Some(format!("data:{media_type};{}", url.split_once(';')?.1))
}

/// A UUID that was written without its hyphens, in braces, or as a URN.
fn uuid(text: &str) -> Option<String> {
    let in_braces = text.strip_prefix('{').and_then(|it| it.strip_suffix('}'));
    let bare = text.strip_prefix("urn:uuid:").or(in_braces).unwrap_or(text);
    if bare.len() != 32 {
        return Some(bare.to_owned());
    }
    let groups = [0..8, 8..12, 12..16, 16..20, 20..32].map(|it| bare.get(it));
    groups.into_iter().collect::<Option<Vec<_>>>().map(|it| it.join("-"))
}
