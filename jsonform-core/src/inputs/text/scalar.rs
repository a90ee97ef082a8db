//! What an input's text means for its field. Text that means nothing stays text, for the check to report.

use crate::document::Json;
use crate::document::number::Number;
use crate::model::Kind;

pub(crate) fn typed<'t>(kind: &Kind, text: &'t str) -> Option<Json<'t>> {
    match kind {
        Kind::String | Kind::Tag { .. } | Kind::Any => Some(Json::Text(text)),
        Kind::Null => Some(Json::Null),
        Kind::Boolean => boolean(text).map(Json::Bool),
        Kind::Integer => integer(text.trim()).map(Json::Number),
        Kind::Number => number(text.trim()).map(Json::Number),
        _ => None,
    }
}

pub(crate) fn boolean(text: &str) -> Option<bool> {
    let is_among = |words: [&str; 4]| words.iter().any(|word| text.eq_ignore_ascii_case(word));
    let is_true = is_among(["on", "true", "yes", "1"]);
    (is_true || is_among(["off", "false", "no", "0"])).then_some(is_true)
}

fn integer(text: &str) -> Option<Number> {
    match text.parse::<i64>() {
        Ok(integer) => Some(integer.into()),
        // "1.000" is a thousand to many, and must not be read as one.
        Err(_) if text.ends_with(".000") => None,
        Err(_) => float(text).and_then(|_| Number::parse_whole(text.trim_start_matches('+'))),
    }
}

/// An integer stays one, as in JSON, except for `-0`.
fn number(text: &str) -> Option<Number> {
    let float = float(text)?;
    let is_minus_zero = float == 0.0 && text.starts_with('-');
    let signed = text.parse::<i64>().map(Number::from);
    let integer = signed.or_else(|_| text.parse::<u64>().map(Number::from)).ok();
    Some(integer.filter(|_| !is_minus_zero).unwrap_or(float.into()))
}

fn float(text: &str) -> Option<f64> {
    text.parse().ok().filter(|float: &f64| float.is_finite())
}
