//! What an input's text means for its field. Text that means nothing stays text, for the check to report.

use crate::document::Json;
use crate::document::number::Number;
use crate::model::Kind;

pub(crate) fn typed<'t>(kind: &Kind, text: &'t str) -> Option<Json<'t>> {
    match kind {
        Kind::String | Kind::Tag { .. } | Kind::Any => Some(Json::Text(text)),
        Kind::Null => Some(Json::Null),
        Kind::Boolean => boolean(text).map(Json::Bool),
        // "1.000" is a thousand to many, and must not be read as one.
        Kind::Integer if text.trim().ends_with(".000") => None,
        Kind::Integer => float(text).and(whole(text)).map(Json::Number),
        Kind::Number => {
            let integer = text
                .trim()
                .parse::<i64>()
                .map(Number::from)
                .or_else(|_| text.trim().parse::<u64>().map(Number::from));
            let float = float(text)?;
            Some(Json::Number(
                integer
                    .ok()
                    .filter(|_| float != 0.0 || !text.contains('-'))
                    .unwrap_or(float.into()),
            ))
        }
        _ => None,
    }
}

pub(crate) fn boolean(text: &str) -> Option<bool> {
    let is_among = |words: [&str; 4]| words.iter().any(|word| text.eq_ignore_ascii_case(word));
    let is_true = is_among(["on", "true", "yes", "1"]);
    (is_true || is_among(["off", "false", "no", "0"])).then_some(is_true)
}

fn float(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|float: &f64| float.is_finite())
}

fn whole(text: &str) -> Option<Number> {
    Number::parse_whole(text.trim().trim_start_matches('+'))
}
