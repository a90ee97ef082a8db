//! The present, for `past` and `future`.

use std::cmp::Ordering;
use std::time::{SystemTime, UNIX_EPOCH};

use super::Zone;
use super::scale::{DAY, FRACTION_DIGITS, Position, Scale};

const NANOS: i128 = 1_000_000_000;

/// What a date or an instant is compared with: the system's time, unless the form has another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Clock {
    pub(crate) scale: Option<Scale>,
    pub(crate) now: Option<SystemTime>,
    /// Where the person at the form is, which decides what day it is.
    pub(crate) zone: Option<Zone>,
}

impl Clock {
    pub(crate) const SYSTEM: Self = Self { scale: None, now: None, zone: None };

    /// How a value compares with the present.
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
