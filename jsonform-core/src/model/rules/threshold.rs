//! The bound of a decimal, a date or a time.

use std::cmp::Ordering;

use serde_json::Value;

use super::Side;
use super::scale::{DAY, FRACTION_DIGITS, Position, Scale};
use super::zone::{date_of, time_of};

/// The limit of a [`Rule`](super::Rule) on a decimal, a date or a time, such as the `"2030-01-31"`
/// in `max = "2030-01-31"`.
#[derive(Clone, Debug, PartialEq)]
pub struct Threshold {
    scale: Scale,
    text: String,
    pub(super) position: Position,
}

impl Threshold {
    pub(super) fn new(scale: Scale, text: String) -> Option<Self> {
        Some(Self { scale, position: scale.position(&text)?, text })
    }

    /// The limit as it was written.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    pub(crate) fn is_positive(&self) -> bool {
        self.position > Position::ZERO
    }

    pub(super) fn json(&self) -> Value {
        self.text.as_str().into()
    }

    pub(super) fn is_decimal(&self) -> bool {
        self.scale == Scale::Decimal
    }

    /// How a value compares with the limit. `None` if `text` cannot be parsed, which is reported
    /// elsewhere.
    pub(super) fn compare(&self, text: &str) -> Option<Ordering> {
        Some(self.scale.position(text)?.compare(self.position))
    }

    /// The limit as the value of a keyword such as `formatMinimum`, for the client's validator,
    /// Ajv. `None` for a decimal or a local date and time, which have no such keyword.
    ///
    /// Ajv compares texts and ignores offsets. So an instant is written in UTC, as a browser sends
    /// it.
    pub(super) fn for_ajv(&self, side: Side) -> Option<String> {
        let Position { whole, fraction } = self.position;
        let (day, second) = (whole.div_euclid(DAY), whole.rem_euclid(DAY));
        let millis = fraction / 10_i128.pow(FRACTION_DIGITS - 3);
        // To Ajv, "00.000" is later than "00".
        let has_fraction = millis > 0 || matches!(side, Side::AtMost | Side::Above);
        let fraction = if has_fraction { format!(".{millis:03}") } else { String::new() };
        let time = time_of(second) + &fraction;
        match self.scale {
            Scale::Date => Some(self.text.clone()),
            Scale::Time => Some(time),
            Scale::Instant => Some(format!("{}T{time}Z", date_of(day)?)),
            Scale::Decimal | Scale::LocalDateTime => None,
        }
    }
}
