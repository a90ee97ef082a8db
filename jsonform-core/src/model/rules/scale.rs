//! Parses and compares the ordered values that JSON has as text: decimals, dates and times.
//!
//! The parser is `const`, so that a bound in an attribute is checked at compile time.

use std::cmp::Ordering;

/// The seconds in a day.
pub(super) const DAY: i128 = 24 * 60 * 60;
/// The most digits that a `Decimal` can have after its point.
pub(super) const FRACTION_DIGITS: u32 = 28;

/// A kind of text whose values have an order. Only values on the same scale can be compared.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scale {
    Decimal,
    Date,
    /// A time of day. An offset is ignored, as it is by the client's validator, Ajv.
    Time,
    /// A date and time without an offset.
    LocalDateTime,
    /// A date and time with an offset.
    Instant,
}

/// A value on a [`Scale`], as a fixed-point number: a decimal, or the seconds since 1970 or since
/// midnight.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Position {
    pub(super) whole: i128,
    /// In units of the last of `FRACTION_DIGITS` places. It is never negative, so -0.5 is -1 + 0.5.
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
    /// Parses a text. `None` if it is not a value of this scale.
    pub const fn position(self, text: &str) -> Option<Position> {
        let mut scanner = Scanner { rest: text.as_bytes(), has_failed: false };
        let position = match self {
            Self::Decimal => scanner.decimal(),
            Self::Date => Position { whole: scanner.date(), fraction: 0 },
            Self::Time => {
                let time = scanner.time();
                if !scanner.rest.is_empty() {
                    scanner.offset();
                }
                time
            }
            Self::LocalDateTime => scanner.date_time(),
            Self::Instant => {
                let local = scanner.date_time();
                Position { whole: local.whole - scanner.offset(), ..local }
            }
        };
        // A zone's name, as in `+01:00[Europe/Berlin]`, is ignored, as the offset is enough.
        let is_at_end = matches!((self, scanner.rest), (_, []) | (Self::Instant, [b'[', ..]));
        if is_at_end && !scanner.has_failed { Some(position) } else { None }
    }

    /// The error message for a bound that `position` cannot parse.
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

/// Reads a decimal, a date or a time from the front of a text.
struct Scanner<'t> {
    rest: &'t [u8],
    /// Whether the text is malformed. A const fn cannot use `?`, so scanning goes on, and its
    /// result is dropped.
    has_failed: bool,
}

impl Scanner<'_> {
    /// Skips the next byte if it is `wanted`, in either case. Returns whether it was.
    const fn takes(&mut self, wanted: u8) -> bool {
        match self.rest {
            [first, rest @ ..] if first.eq_ignore_ascii_case(&wanted) => self.rest = rest,
            _ => return false,
        }
        true
    }

    const fn expect(&mut self, wanted: u8) {
        self.has_failed |= !self.takes(wanted);
    }

    /// Reads from one to `most` digits. Returns their value and their count.
    const fn digits(&mut self, most: u32) -> (i128, u32) {
        let (mut value, mut count) = (0, 0);
        while let ([digit @ b'0'..=b'9', rest @ ..], true) = (self.rest, count < most) {
            (value, count, self.rest) = (value * 10 + (*digit - b'0') as i128, count + 1, rest);
        }
        self.has_failed |= count == 0;
        (value, count)
    }

    /// Reads a number of exactly `width` digits, which must be from `least` to `most`.
    const fn field(&mut self, width: u32, least: i128, most: i128) -> i128 {
        let (value, count) = self.digits(width);
        self.has_failed |= count != width || value < least || value > most;
        value
    }

    const fn fraction(&mut self) -> i128 {
        if !self.takes(b'.') {
            return 0;
        }
        let (value, count) = self.digits(FRACTION_DIGITS);
        // Further digits set the lowest bit, so that 1.000…01 still compares as greater than 1.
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
        self.has_failed |= !(self.takes(b'T') || self.takes(b' '));
        let time = self.time();
        Position { whole: date + time.whole, ..time }
    }

    const fn offset(&mut self) -> i128 {
        if self.takes(b'Z') {
            return 0;
        }
        let is_behind = self.takes(b'-');
        self.has_failed |= !(is_behind || self.takes(b'+'));
        if is_behind { -self.time().whole } else { self.time().whole }
    }
}

/// The days from 1970-01-01 to the first day of a month. Month 13 is January of the next year.
pub(super) const fn first_day(year: i128, month: i128) -> i128 {
    // With March as the first month, a leap day is the last day of its year.
    let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    year * 365 + leap_days + (month * 153 + 2) / 5 - 719_468
}
