//! Texts as an HTML input or a person gives them, in the spelling that JSON has.

use super::scalar::typed;
use crate::document::number::{Number, Repr};
use crate::document::{Document, Id, Json};
use crate::error::text::is_space;
use crate::model::rules::{Scale, decimal};
use crate::model::{Format, Kind, Rule, Shape};

/// Gives a node the value that an input's text stands for. `utc_offset` is in minutes.
pub(crate) fn set_typed(
    document: &mut Document<'_>,
    id: Id,
    shape: &Shape,
    text: &str,
    utc_offset: Option<i16>,
) {
    let text = if ignores_spaces(shape) { text.trim_matches(is_space) } else { text };
    let respelt = respelt(shape, text, utc_offset);
    let text = respelt.as_deref().unwrap_or(text);
    match typed(&shape.kind, text).unwrap_or(Json::Text(text)) {
        Json::Number(number @ Number(Repr::Float(_))) => {
            document.set_digits(id, number, text.trim())
        }
        value => document.set(id, value),
    }
}

/// Whether spaces around a value cannot be meant as a part of it.
fn ignores_spaces(shape: &Shape) -> bool {
    match shape.kind {
        Kind::String => shape.tidy.trims || shape.codec.is_some() || shape.format().is_some(),
        _ => shape.is_single(),
    }
}

/// Whether an input with this text is as good as empty.
pub(crate) fn is_blank(shape: &Shape, text: &str) -> bool {
    (ignores_spaces(shape) || shape.has_rule(&Rule::NotBlank)) && text.chars().all(is_space)
}

/// `None` if there is nothing to mend.
fn respelt(shape: &Shape, text: &str, utc_offset: Option<i16>) -> Option<String> {
    let has_seconds = || text.matches(':').count() > 1;
    let with_seconds = || if has_seconds() { text.to_owned() } else { format!("{text}:00") };
    match (shape.format(), shape.scale()) {
        (Some(Format::Uuid), _) => uuid(text),
        (Some(Format::Time), _) if text.len() == "09:30".len() => Some(with_seconds()),
        (Some(Format::DateTime), _) if Scale::LocalDateTime.position(text).is_some() => {
            let (sign, minutes) =
                (if utc_offset? < 0 { '-' } else { '+' }, utc_offset?.unsigned_abs());
            Some(format!(
                "{}{sign}{:02}:{:02}",
                with_seconds().replace(' ', "T"),
                minutes / 60,
                minutes % 60
            ))
        }
        (_, Some(Scale::Decimal)) => decimal::written_out(text),
        _ => None,
    }
}

/// Without its hyphens, in braces, or as a URN.
fn uuid(text: &str) -> Option<String> {
    let in_braces = text.strip_prefix('{').and_then(|it| it.strip_suffix('}'));
    let bare = text.strip_prefix("urn:uuid:").or(in_braces).unwrap_or(text);
    if bare.len() != 32 {
        return Some(bare.to_owned());
    }
    let groups = [0..8, 8..12, 12..16, 16..20, 20..32].map(|it| bare.get(it));
    groups.into_iter().collect::<Option<Vec<_>>>().map(|it| it.join("-"))
}
