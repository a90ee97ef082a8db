//! How one locale writes numbers and dates.
//!
//! This is plain data, so that the input layer needs no library. With the feature `locale`, `icu.rs`
//! fills it from ICU4X.

#[cfg(feature = "locale")]
mod icu;

use crate::model::rules::Scale;

pub(crate) struct Locale {
    /// The BCP 47 tag in its usual case, such as `de-CH`.
    pub tag: String,
    pub is_right_to_left: bool,
    /// From zero to nine.
    digits: [char; 10],
    /// What stands before a negative number. It may have a mark of direction.
    minus: String,
    /// `None` for a language that ICU4X knows, but has no formats for.
    pub(super) separators: Option<Separators>,
    pub(super) dates: Option<DateStyle>,
    /// Writes a number, a date or a time for a message. It takes the tag, and the value as JSON has it.
    format: fn(&str, Scale, &str) -> Option<String>,
}

#[derive(Clone, Copy)]
pub(super) struct Separators {
    pub decimal: char,
    pub group: char,
}

/// How a date is written in digits.
pub(super) struct DateStyle {
    pub order: [DatePart; 3],
    /// The characters between and after the digits, such as `年` or `г.`.
    pub literals: String,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum DatePart {
    Year,
    Month,
    Day,
}

impl DatePart {
    pub const ISO_ORDER: [Self; 3] = [Self::Year, Self::Month, Self::Day];
}

impl Locale {
    /// A number for an input, from its spelling in JSON. It has no groups, which would get in the
    /// way of editing, and of a number such as a year.
    pub(super) fn spell_number(&self, number: &str) -> String {
        let (mut text, digits) = match number.strip_prefix('-') {
            Some(digits) => (self.minus.clone(), digits),
            None => (String::new(), number),
        };
        text.extend(digits.chars().map(|c| match (c.to_digit(10), self.separators) {
            (Some(digit), _) => self.digits[digit as usize],
            (None, Some(separators)) if c == '.' => separators.decimal,
            _ => c,
        }));
        text
    }

    /// The ASCII digit for one of the locale's own.
    pub(super) fn ascii_digit(&self, c: char) -> Option<char> {
        char::from_digit(self.digits.iter().position(|&digit| digit == c)? as u32, 10)
    }

    /// A number, a date or a time for a message, from its spelling in JSON. `scale` is not `Instant`.
    pub fn format(&self, scale: Scale, value: &str) -> Option<String> {
        self.separators.and_then(|_| (self.format)(&self.tag, scale, value))
    }
}
