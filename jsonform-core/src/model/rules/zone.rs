//! Where the person at a form is: a fixed offset from UTC, or a named time zone.

use super::scale::{DAY, Scale, first_day};

/// A time zone, or a fixed offset from UTC. All offsets and times in this module are in seconds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Zone {
    Fixed(i32),
    #[cfg(feature = "time-zones")]
    Named(&'static jiff::tz::TimeZone),
}

/// The offsets that a local time can have.
#[cfg_attr(not(feature = "time-zones"), expect(dead_code))]
pub(crate) enum LocalOffsets {
    One(i32),
    /// The clocks go forward past the time.
    Skipped,
    /// The clocks go back, so the time occurs twice. The earlier instant comes first.
    Repeated([i32; 2]),
}

impl Zone {
    /// The zone with this IANA name, if there is one.
    #[cfg(feature = "time-zones")]
    pub fn named(name: &str) -> Option<Self> {
        use std::sync::{Mutex, PoisonError};

        // `Zone` is `Copy`, so it cannot own its data. Each of IANA's 600 or so is leaked once.
        static KNOWN: Mutex<Vec<&jiff::tz::TimeZone>> = Mutex::new(Vec::new());
        let zone = jiff::tz::TimeZone::get(name).ok().filter(|zone| zone.iana_name().is_some())?;
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(kept) = known.iter().find(|kept| ***kept == zone) {
            return Some(Self::Named(kept));
        }
        let kept = Box::leak(Box::new(zone));
        known.push(kept);
        Some(Self::Named(kept))
    }

    /// The IANA name. A fixed offset has none.
    pub fn name(self) -> Option<&'static str> {
        match self {
            Self::Fixed(_) => None,
            #[cfg(feature = "time-zones")]
            Self::Named(zone) => zone.iana_name(),
        }
    }

    /// The offset at an instant, which is counted from 1970.
    #[cfg_attr(not(feature = "time-zones"), expect(unused_variables))]
    pub fn offset_at(self, instant: i128) -> i32 {
        match self {
            Self::Fixed(offset) => offset,
            #[cfg(feature = "time-zones")]
            Self::Named(zone) => zone.to_offset(timestamp(instant)).seconds(),
        }
    }

    /// The offsets for a date and time such as `2030-10-27T02:30`. `None` for any other text.
    pub fn offsets_of(self, local: &str) -> Option<LocalOffsets> {
        #[cfg_attr(not(feature = "time-zones"), expect(unused_variables))]
        let local = Scale::LocalDateTime.position(local)?.whole;
        Some(match self {
            Self::Fixed(offset) => LocalOffsets::One(offset),
            #[cfg(feature = "time-zones")]
            Self::Named(zone) => {
                use jiff::tz::{AmbiguousOffset, Offset};

                let civil = Offset::UTC.to_datetime(timestamp(local));
                match zone.to_ambiguous_timestamp(civil).offset() {
                    AmbiguousOffset::Unambiguous { offset } => LocalOffsets::One(offset.seconds()),
                    AmbiguousOffset::Gap { .. } => LocalOffsets::Skipped,
                    AmbiguousOffset::Fold { before, after } => {
                        LocalOffsets::Repeated([before.seconds(), after.seconds()])
                    }
                }
            }
        })
    }

    /// An instant's local date and time to the second, and its offset.
    pub fn local_time(self, instant: &str) -> Option<(String, i32)> {
        let utc = Scale::Instant.position(instant)?.whole;
        let offset = self.offset_at(utc);
        Some((date_time_of(utc + i128::from(offset))?, offset))
    }
}

/// Converts seconds since 1970, and clamps them to jiff's range. That ends near the year 9999,
/// where no zone changes its rules any more.
#[cfg(feature = "time-zones")]
fn timestamp(seconds: i128) -> jiff::Timestamp {
    let exact = i64::try_from(seconds).ok().and_then(|it| jiff::Timestamp::from_second(it).ok());
    exact.unwrap_or(if seconds < 0 { jiff::Timestamp::MIN } else { jiff::Timestamp::MAX })
}

/// Writes an offset as in `+02:00`. Seconds are written only if there are any, as in some
/// historical zones.
pub(crate) fn offset_text(offset: i32) -> String {
    let time = time_of(offset.unsigned_abs().into());
    format!("{}{}", if offset < 0 { '-' } else { '+' }, time.strip_suffix(":00").unwrap_or(&time))
}

/// Joins a local date and time and its offset to an RFC 3339 instant. `local` must include the
/// seconds.
pub(crate) fn instant_text(local: &str, offset: i32) -> Option<String> {
    if offset % 60 == 0 {
        return Some(format!("{local}{}", offset_text(offset)));
    }
    // RFC 3339 has no offset with seconds.
    let utc = Scale::LocalDateTime.position(local)?.whole - i128::from(offset);
    let fraction = local.find('.').map_or("", |point| &local[point..]);
    Some(format!("{}{fraction}Z", date_time_of(utc)?))
}

fn date_time_of(seconds: i128) -> Option<String> {
    Some(format!("{}T{}", date_of(seconds.div_euclid(DAY))?, time_of(seconds.rem_euclid(DAY))))
}

/// Writes the seconds since midnight as `HH:MM:SS`.
pub(super) fn time_of(second: i128) -> String {
    format!("{:02}:{:02}:{:02}", second / 3600, second / 60 % 60, second % 60)
}

/// Writes the days since 1970-01-01 as `YYYY-MM-DD`.
pub(super) fn date_of(day: i128) -> Option<String> {
    let year = (0..=1972 + day / 365).rfind(|&year| first_day(year, 1) <= day)?;
    let month = (1..=12).rfind(|&month| first_day(year, month) <= day)?;
    Some(format!("{year:04}-{month:02}-{:02}", day - first_day(year, month) + 1))
}
