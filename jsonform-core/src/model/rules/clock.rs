//! The present, for `past` and `future`.

use std::cmp::Ordering;
use std::time::{SystemTime, UNIX_EPOCH};

use super::Zone;
use super::scale::{DAY, FRACTION_DIGITS, Position, Scale};

const NANOS: i128 = 1_000_000_000;

/// The present time for [`Rule::Past`](super::Rule::Past) and
/// [`Rule::Future`](super::Rule::Future). It is the system's time, unless
/// [`Form::now`](crate::Form::now) has set another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Clock {
    /// Whether the checked value is a date, a local date and time, or an instant.
    pub(crate) scale: Option<Scale>,
    /// The time from `Form::now`. With `None`, each comparison reads the system's time.
    pub(crate) now: Option<SystemTime>,
    /// Where the person at the form is, which decides what day it is.
    pub(crate) zone: Option<Zone>,
}

impl Clock {
    pub(crate) const SYSTEM: Self = Self { scale: None, now: None, zone: None };

    /// How a date or an instant compares with the present. `None` if `text` cannot be parsed.
    pub(super) fn compare(&self, text: &str) -> Option<Ordering> {
        let nanos = match self.now.unwrap_or_else(SystemTime::now).duration_since(UNIX_EPOCH) {
            Ok(since) => since.as_nanos() as i128,
            Err(before) => -(before.duration().as_nanos() as i128),
        };
        let (scale, utc) = (self.scale?, nanos.div_euclid(NANOS));
        let local = utc + i128::from(self.zone.map_or(0, |zone| zone.offset_at(utc)));
        let fraction = nanos.rem_euclid(NANOS) * 10_i128.pow(FRACTION_DIGITS - 9);
        Some(scale.position(text)?.compare(match scale {
            Scale::Date => Position { whole: local.div_euclid(DAY) * DAY, fraction: 0 },
            Scale::Instant => Position { whole: utc, fraction },
            _ => Position { whole: local, fraction },
        }))
    }
}
