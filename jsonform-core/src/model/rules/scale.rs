//! The order of the values that a form has as text: decimals, dates and times.
//!
//! It is `const`, so that a bound in an attribute is checked at compile time.

use std::cmp::Ordering;

pub(super) const DAY: i128 = 24 * 60 * 60;
/// As many as a decimal can have.
pub(super) const FRACTION_DIGITS: u32 = 28;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scale {
    Decimal,
    Date,
    /// An offset makes no difference to it, as in Ajv.
    Time,
    LocalDateTime,
    Instant,
}

/// A number, or the seconds since 1970 or midnight. The fraction is never negative.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Position {
    pub(super) whole: i128,
    pub(super) fraction: i128,
}

impl Position {
    pub const ZERO: Self = Self { whole: 0, fraction: 0 };

    pub const fn compare(self, other: Self) -> Ordering {
        let (a, b) = if self.whole == other.whole {
            (self.fraction, other.fraction)
        } else {
            (self.whole, other.whole)
        };
        if a == b {
            Ordering::Equal
        } else if a < b {
            Ordering::Less
        } else {
            Ordering::Greater
        }
    }
}

impl Scale {
    /// `None` if the text is not on this scale.
    pub const fn position(self, text: &str) -> Option<Position> {
        let mut cursor = DateScanner { rest: text.as_bytes(), is_lost: false };
        let position = match self {
            Self::Decimal => cursor.decimal(),
            Self::Date => Position { whole: cursor.date(), fraction: 0 },
            Self::Time => {
                let time = cursor.time();
                if !cursor.rest.is_empty() {
                    cursor.offset();
                }
                time
            }
            Self::LocalDateTime => cursor.date_time(),
            Self::Instant => {
                let local = cursor.date_time();
                Position { whole: local.whole - cursor.offset(), ..local }
            }
        };
        // The name of a zone says no more than the offset before it.
        let is_at_end = matches!((self, cursor.rest), (_, []) | (Self::Instant, [b'[', ..]));
        if is_at_end && !cursor.is_lost { Some(position) } else { None }
    }

    /// For a bound that is not on this scale.
    pub const fn advice(self) -> &'static str {
        match self {
            Self::Decimal => {
                "the bound of a decimal is a number, or one in quotes, as in `\"0.01\"`"
            }
            Self::Date => "the bound of a date is a day of the calendar, as in `\"2030-01-31\"`",
            Self::Time => "the bound of a time is written as in `\"09:30\"`",
            Self::LocalDateTime => {
                "the bound of a local date and time is written as in `\"2030-01-31T09:30\"`"
            }
            Self::Instant => {
                "the bound of an instant has an offset, as in `\"2030-01-31T09:30:00Z\"`"
            }
        }
    }
}

struct DateScanner<'t> {
    rest: &'t [u8],
    /// Something was not as expected, so what was read means nothing.
    is_lost: bool,
}

impl DateScanner<'_> {
    const fn takes(&mut self, wanted: u8) -> bool {
        match self.rest {
            [first, rest @ ..] if first.eq_ignore_ascii_case(&wanted) => self.rest = rest,
            _ => return false,
        }
        true
    }

    const fn expect(&mut self, wanted: u8) {
        self.is_lost |= !self.takes(wanted);
    }

    /// Up to `most` digits, and how many they are.
    const fn digits(&mut self, most: u32) -> (i128, u32) {
        let (mut value, mut count) = (0, 0);
        while let ([digit @ b'0'..=b'9', rest @ ..], true) = (self.rest, count < most) {
            (value, count, self.rest) = (value * 10 + (*digit - b'0') as i128, count + 1, rest);
        }
        self.is_lost |= count == 0;
        (value, count)
    }

    const fn field(&mut self, width: u32, least: i128, most: i128) -> i128 {
        let (value, count) = self.digits(width);
        self.is_lost |= count != width || value < least || value > most;
        value
    }

    const fn fraction(&mut self) -> i128 {
        if !self.takes(b'.') {
            return 0;
        }
        let (value, count) = self.digits(FRACTION_DIGITS);
        // Further digits must not hide the value from its bounds.
        let mut is_more = false;
        while let [digit @ b'0'..=b'9', rest @ ..] = self.rest {
            (is_more, self.rest) = (is_more || *digit != b'0', rest);
        }
        (value * 10_i128.pow(FRACTION_DIGITS - count)) | is_more as i128
    }

    const fn decimal(&mut self) -> Position {
        let is_negative = self.takes(b'-');
        match (self.digits(38).0, self.fraction()) {
            (whole, fraction) if !is_negative => Position { whole, fraction },
            (whole, 0) => Position { whole: -whole, fraction: 0 },
            (whole, fraction) => {
                Position { whole: -whole - 1, fraction: 10_i128.pow(FRACTION_DIGITS) - fraction }
            }
        }
    }

    const fn date(&mut self) -> i128 {
        let year = self.field(4, 0, 9999);
        self.expect(b'-');
        let month = self.field(2, 1, 12);
        self.expect(b'-');
        let first = first_day(year, month);
        (first + self.field(2, 1, first_day(year, month + 1) - first) - 1) * DAY
    }

    const fn time(&mut self) -> Position {
        let hour = self.field(2, 0, 23);
        self.expect(b':');
        let minutes = hour * 60 + self.field(2, 0, 59);
        let second = if self.takes(b':') { self.field(2, 0, 60) } else { 0 };
        Position { whole: minutes * 60 + second, fraction: self.fraction() }
    }

    const fn date_time(&mut self) -> Position {
        let date = self.date();
        self.is_lost |= !(self.takes(b'T') || self.takes(b' '));
        let time = self.time();
        Position { whole: date + time.whole, ..time }
    }

    const fn offset(&mut self) -> i128 {
        if self.takes(b'Z') {
            return 0;
        }
        let is_behind = self.takes(b'-');
        self.is_lost |= !(is_behind || self.takes(b'+'));
        if is_behind { -self.time().whole } else { self.time().whole }
    }
}

/// The days from 1970 to the first of a month, which may be the thirteenth.
pub(super) const fn first_day(year: i128, month: i128) -> i128 {
    // With March as the first month, a leap day is the last day of its year.
    let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    year * 365 + leap_days + (month * 153 + 2) / 5 - 719_468
}
