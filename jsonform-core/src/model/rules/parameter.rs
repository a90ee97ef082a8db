//! Converts the argument of a rule, from an attribute, a `Field` or an adjustment file, to the
//! typed parameter of a `Rule`.

use serde_json::Value;

use super::scale::Position;
use super::{Clock, Format, Pattern, Scale, Threshold, file};
use crate::document::number::Number;

/// The argument of a rule as it was given, such as the `3` in `min = 3`.
#[derive(Clone)]
pub(crate) enum Argument {
    /// Unlike a JSON number, this can hold a 128-bit integer.
    Number(Number),
    /// Parsed already, so that all forms with this argument share its matcher.
    Pattern(Pattern),
    Json(Value),
}

/// The argument of [`Field::min`](crate::Field::min),
/// [`Field::multiple_of`](crate::Field::multiple_of) and similar methods.
///
/// Pass any Rust number. For a decimal, a date or a time, pass its text, such as `"0.01"` or
/// `"2030-01-31"`.
#[derive(Clone)]
pub struct Limit(pub(crate) Argument);

impl<T: Into<Number>> From<T> for Limit {
    fn from(number: T) -> Self {
        Self(Argument::Number(number.into()))
    }
}

impl From<&str> for Limit {
    fn from(text: &str) -> Self {
        Self(Argument::Json(text.into()))
    }
}

impl From<String> for Limit {
    fn from(text: String) -> Self {
        Self(Argument::Json(text.into()))
    }
}

impl Argument {
    /// Fails unless the argument is `true`, as it must be for a rule such as `unique_items`.
    pub(super) fn require_true(&self) -> Result<(), String> {
        if let Self::Json(Value::Bool(true)) = self {
            Ok(())
        } else {
            Err("can only be true; leave it out".into())
        }
    }

    pub fn number(&self) -> Option<Number> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Json(Value::Number(number)) => Some(Number::from_json(number)),
            _ => None,
        }
    }

    fn text(&self) -> Result<&str, String> {
        if let Self::Json(Value::String(text)) = self {
            Ok(text)
        } else {
            Err("must be a string".into())
        }
    }
}

/// The limit of a bound, in a form that can be compared with other limits.
#[derive(PartialEq, PartialOrd)]
pub(super) enum ComparableLimit {
    Number(Number),
    Position(Position),
}

/// A type that a `Rule` holds, such as the `usize` of `MinLength`.
pub(super) trait Parameter: Sized {
    /// Fails with a message for the developer. `scale` is set if the field is a decimal, a date or
    /// a time.
    fn from_argument(argument: &Argument, scale: Option<Scale>) -> Result<Self, String>;

    /// The parameter as the limit of a bound, if it can be one.
    fn comparable_limit(&self) -> Option<ComparableLimit> {
        None
    }
}

impl Parameter for Number {
    fn from_argument(argument: &Argument, _: Option<Scale>) -> Result<Self, String> {
        argument.number().ok_or_else(|| "must be a number".into())
    }

    fn comparable_limit(&self) -> Option<ComparableLimit> {
        Some(ComparableLimit::Number(*self))
    }
}

impl Parameter for usize {
    fn from_argument(argument: &Argument, _: Option<Scale>) -> Result<Self, String> {
        let count =
            argument.number().and_then(Number::whole).and_then(|it| it.to_string().parse().ok());
        count.ok_or_else(|| "must be a whole number that is not negative".into())
    }

    fn comparable_limit(&self) -> Option<ComparableLimit> {
        Some(ComparableLimit::Number((*self).into()))
    }
}

impl Parameter for Threshold {
    fn from_argument(argument: &Argument, scale: Option<Scale>) -> Result<Self, String> {
        let scale = scale.ok_or("this is for decimals, dates and times")?;
        let text = argument
            .number()
            .map(|it| it.to_string())
            .or_else(|| argument.text().ok().map(Into::into));
        text.and_then(|text| Self::new(scale, text)).ok_or_else(|| scale.advice().into())
    }

    fn comparable_limit(&self) -> Option<ComparableLimit> {
        Some(ComparableLimit::Position(self.position))
    }
}

impl Parameter for Clock {
    fn from_argument(argument: &Argument, scale: Option<Scale>) -> Result<Self, String> {
        argument.require_true().map(|()| Self { scale, ..Self::SYSTEM })
    }
}

impl Parameter for Pattern {
    fn from_argument(argument: &Argument, _: Option<Scale>) -> Result<Self, String> {
        match argument {
            Argument::Pattern(pattern) => Ok(pattern.clone()),
            // Parsing a text here would link the regex engine into every program, so callers do that.
            _ => argument.text().and(Err("is no valid pattern".into())),
        }
    }
}

impl Parameter for Format {
    fn from_argument(argument: &Argument, _: Option<Scale>) -> Result<Self, String> {
        let name = argument.text()?;
        Self::from_name(name).ok_or_else(|| format!("`{name}` is no known format"))
    }
}

impl Parameter for Vec<String> {
    fn from_argument(argument: &Argument, _: Option<Scale>) -> Result<Self, String> {
        let kind =
            |it: &Value| it.as_str().map(str::to_ascii_lowercase).filter(|it| file::is_kind(it));
        let kinds = match argument {
            Argument::Json(Value::Array(kinds)) if !kinds.is_empty() => {
                kinds.iter().map(kind).collect()
            }
            _ => None,
        };
        kinds.ok_or_else(|| {
            r#"must be a list of media types or extensions, as in ["image/*", ".csv"]"#.into()
        })
    }
}

impl Parameter for Value {
    fn from_argument(argument: &Argument, _: Option<Scale>) -> Result<Self, String> {
        Ok(match argument {
            Argument::Number(number) => (*number).into(),
            Argument::Pattern(pattern) => pattern.as_str().into(),
            Argument::Json(value) => value.clone(),
        })
    }
}
