//! The rules, each enforced by one function for submissions and typed values alike.

mod format;
mod pattern;

use serde_json::Value;

pub use self::format::Format;
pub use self::pattern::Pattern;
use crate::document::{Document, Id, Json};
use crate::error::Error;
use crate::error::problem::{self, Problem};
use crate::number::{Number, Repr};

/// Something that a value must keep to. As in JSON Schema, a rule ignores values of other types.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Rule {
    /// A number is at least this.
    Min(Number),
    /// A number is at most this.
    Max(Number),
    /// A number is greater than this.
    ExclusiveMin(Number),
    /// A number is less than this.
    ExclusiveMax(Number),
    /// A number is a multiple of this.
    MultipleOf(Number),
    /// A number is not zero.
    NonZero,
    /// A string has at least this many code points.
    MinLength(usize),
    /// A string has at most this many code points.
    MaxLength(usize),
    /// A string matches this somewhere.
    Pattern(Pattern),
    /// A string is in this format.
    Format(Format),
    /// A file has at most this many bytes.
    MaxSize(usize),
    /// A file has one of these media types, each like `image/png` or `image/*`.
    Accept(Vec<String>),
    /// A list or a map has at least this many elements.
    MinItems(usize),
    /// A list or a map has at most this many elements.
    MaxItems(usize),
    /// No two elements of a list are equal.
    UniqueItems,
    /// The value is this.
    Constant(Value),
    /// A bool is true.
    MustAccept,
}

impl Rule {
    /// Whether a node that holds `json` keeps the rule. Inlining leaves only the arms for its type.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn holds(&self, json: Json<'_>, document: &Document<'_>, id: Id) -> bool {
        let len = || if let Json::List(len) = json { len } else { document.members(id).count() };
        match (json, self) {
            (Json::Number(number), Self::Min(min)) => !number.is_below(*min),
            (Json::Number(number), Self::Max(max)) => !max.is_below(number),
            (Json::Number(number), Self::ExclusiveMin(min)) => min.is_below(number),
            (Json::Number(number), Self::ExclusiveMax(max)) => number.is_below(*max),
            (Json::Number(number), Self::MultipleOf(step)) => is_multiple(number, *step),
            (Json::Number(number), Self::NonZero) => number.as_f64() != 0.0,
            (Json::Text(text), Self::MinLength(min)) => has_at_least(text, *min),
            (Json::Text(text), Self::MaxLength(max)) => {
                text.len() <= *max || !has_at_least(text, max + 1)
            }
            (Json::Text(text), Self::Pattern(pattern)) => pattern.is_match(text),
            (Json::Text(text), Self::Format(format)) => format.accepts(text),
            (Json::Text(url), Self::MaxSize(max)) => file_size(url) <= *max,
            (Json::Text(url), Self::Accept(types)) => has_media_type(url, types),
            (Json::List(_) | Json::Object, Self::MinItems(min)) => len() >= *min,
            (Json::List(_) | Json::Object, Self::MaxItems(max)) => len() <= *max,
            (Json::List(_), Self::UniqueItems) => !document.has_equal_items(id),
            (Json::Bool(accepted), Self::MustAccept) => accepted,
            (_, Self::Constant(value)) => document.equals_value(id, value),
            _ => true,
        }
    }

    pub(crate) fn error(&self, is_map: bool) -> Error {
        match self {
            Self::Min(limit) => problem::MIN.with_limit(*limit),
            Self::Max(limit) => problem::MAX.with_limit(*limit),
            Self::ExclusiveMin(limit) => problem::EXCLUSIVE_MIN.with_limit(*limit),
            Self::ExclusiveMax(limit) => problem::EXCLUSIVE_MAX.with_limit(*limit),
            Self::MultipleOf(step) => problem::MULTIPLE_OF.with([("multipleOf", (*step).into())]),
            Self::NonZero => problem::ZERO.error(),
            Self::MinLength(limit) => problem::MIN_LENGTH.with_limit(*limit),
            Self::MaxLength(limit) => problem::MAX_LENGTH.with_limit(*limit),
            Self::Pattern(pattern) => problem::PATTERN.with([("pattern", pattern.as_str().into())]),
            Self::Format(format) => {
                format_problem(*format).with([("format", format.name().into())])
            }
            Self::MaxSize(limit) => problem::FILE_TOO_LARGE
                .with([("limit", (*limit).into()), ("size", size_in_words(*limit).into())]),
            Self::Accept(types) => problem::FILE_TYPE.with([("accept", types.join(", ").into())]),
            Self::MinItems(limit) if is_map => problem::MIN_ENTRIES.with_limit(*limit),
            Self::MaxItems(limit) if is_map => problem::MAX_ENTRIES.with_limit(*limit),
            Self::MinItems(limit) => problem::MIN_ITEMS.with_limit(*limit),
            Self::MaxItems(limit) => problem::MAX_ITEMS.with_limit(*limit),
            Self::UniqueItems => problem::UNIQUE_ITEMS.error(),
            Self::Constant(value) => problem::CONSTANT.with([("allowedValue", value.clone())]),
            Self::MustAccept => problem::MUST_ACCEPT.error(),
        }
    }

    /// Whether keeping this rule means keeping `other`, which can then be left out.
    pub(crate) fn implies(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Min(a), Self::Min(b))
            | (Self::ExclusiveMin(a), Self::ExclusiveMin(b) | Self::Min(b)) => a >= b,
            (Self::Max(a), Self::Max(b))
            | (Self::ExclusiveMax(a), Self::ExclusiveMax(b) | Self::Max(b)) => a <= b,
            (Self::Min(a), Self::ExclusiveMin(b)) => a > b,
            (Self::Max(a), Self::ExclusiveMax(b)) => a < b,
            (Self::MinLength(a), Self::MinLength(b)) | (Self::MinItems(a), Self::MinItems(b)) => {
                a >= b
            }
            (Self::MaxLength(a), Self::MaxLength(b))
            | (Self::MaxItems(a), Self::MaxItems(b))
            | (Self::MaxSize(a), Self::MaxSize(b)) => a <= b,
            (Self::MultipleOf(a), Self::MultipleOf(b)) => a == b,
            (Self::Pattern(a), Self::Pattern(b)) => a.as_str() == b.as_str(),
            (Self::Format(a), Self::Format(b)) => a == b,
            (Self::Constant(a), Self::Constant(b)) => a == b,
            (Self::Accept(a), Self::Accept(b)) => a == b,
            (Self::NonZero, Self::NonZero)
            | (Self::UniqueItems, Self::UniqueItems)
            | (Self::MustAccept, Self::MustAccept) => true,
            _ => false,
        }
    }

    /// The rule that a JSON Schema keyword spells.
    pub(crate) fn from_keyword(keyword: &str, value: &Value) -> Option<Self> {
        let number = || value.as_number().map(Number::from_json);
        let count = || usize::try_from(value.as_u64()?).ok();
        Some(match keyword {
            "minimum" => Self::Min(number()?),
            "maximum" => Self::Max(number()?),
            "exclusiveMinimum" => Self::ExclusiveMin(number()?),
            "exclusiveMaximum" => Self::ExclusiveMax(number()?),
            "multipleOf" => Self::MultipleOf(number().filter(|step| step.as_f64() > 0.0)?),
            "minLength" => Self::MinLength(count()?),
            "maxLength" => Self::MaxLength(count()?),
            "pattern" => Self::Pattern(Pattern::new(value.as_str()?).ok()?),
            "format" => Self::Format(Format::from_name(value.as_str()?)?),
            "minItems" | "minProperties" => Self::MinItems(count()?),
            "maxItems" | "maxProperties" => Self::MaxItems(count()?),
            "uniqueItems" if value == true => Self::UniqueItems,
            "const" => Self::Constant(value.clone()),
            _ => return None,
        })
    }
}

/// A code point has one to four bytes, so the byte length often decides.
#[inline]
fn has_at_least(text: &str, code_points: usize) -> bool {
    text.len() >= code_points
        && (text.len() / 4 >= code_points || text.chars().count() >= code_points)
}

/// True for what Ajv accepts, and for the exact decimal multiples that its floats miss.
fn is_multiple(number: Number, step: Number) -> bool {
    const AJV_TOLERANCE: f64 = 1e-8;
    let quotient = number.as_f64() / step.as_f64();
    let has_floats = matches!(number.0, Repr::Float(_)) || matches!(step.0, Repr::Float(_));
    (has_floats && (quotient.round() - quotient).abs() <= AJV_TOLERANCE)
        || is_decimal_multiple(number, step)
}

fn is_decimal_multiple(number: Number, step: Number) -> bool {
    let ((digits, exponent), (step_digits, step_exponent)) = (decimal(number), decimal(step));
    match u32::try_from(exponent - step_exponent) {
        Ok(shift) => {
            let shifted = |rest: u128, _| rest.checked_mul(10)?.checked_rem(step_digits);
            digits.checked_rem(step_digits).and_then(|rest| (0..shift).try_fold(rest, shifted))
                == Some(0)
        }
        Err(_) => {
            let scale = 10_u128.checked_pow((step_exponent - exponent).unsigned_abs());
            digits == 0
                || scale.and_then(|scale| digits.checked_rem(scale.checked_mul(step_digits)?))
                    == Some(0)
        }
    }
}

/// A number's magnitude as digits times a power of ten, going by a float's shortest spelling.
fn decimal(number: Number) -> (u128, i32) {
    match number.0 {
        Repr::Int(value) => (value.unsigned_abs(), 0),
        Repr::Huge(value) => (value, 0),
        Repr::Float(value) => {
            let text = format!("{:e}", value.abs());
            let (mantissa, exponent) = text.split_once('e').unwrap_or_default();
            let digits = mantissa.replace('.', "");
            (digits.parse().unwrap_or(0), exponent.parse().unwrap_or(0) + 1 - digits.len() as i32)
        }
    }
}

/// The number of bytes in a base64 data URL.
fn file_size(url: &str) -> usize {
    url.rsplit(',').next().unwrap_or_default().trim_end_matches('=').len() * 3 / 4
}

fn has_media_type(url: &str, types: &[String]) -> bool {
    let media_type =
        url.strip_prefix("data:").and_then(|rest| rest.split(';').next()).unwrap_or_default();
    types.iter().any(|accepted| {
        accepted.strip_suffix('*').map_or(media_type.eq_ignore_ascii_case(accepted), |prefix| {
            media_type.starts_with(prefix)
        })
    })
}

fn size_in_words(bytes: usize) -> String {
    let units = [(1 << 20, "MiB"), (1_000_000, "MB"), (1 << 10, "KiB"), (1000, "kB")];
    let (size, unit) = units
        .into_iter()
        .find(|&(size, _)| bytes >= size && bytes.is_multiple_of(size))
        .unwrap_or((1, "B"));
    format!("{} {unit}", bytes / size)
}

fn format_problem(format: Format) -> &'static Problem {
    match format {
        Format::Email => &problem::EMAIL,
        Format::Uri => &problem::URI,
        Format::Uuid => &problem::UUID,
        Format::Date => &problem::DATE,
        Format::Time => &problem::TIME,
        Format::DateTime => &problem::DATE_TIME,
        Format::Hostname => &problem::HOSTNAME,
        Format::Ipv4 => &problem::IPV4,
        Format::Ipv6 => &problem::IPV6,
        Format::Color => &problem::COLOR,
        Format::DataUrl => &problem::DATA_URL,
    }
}
