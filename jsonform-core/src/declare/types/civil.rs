//! Dates and times as a browser's inputs send them.
//!
//! A time without a time zone gets a pattern, because no JSON Schema format fits: RJSF's widgets
//! for `time` and `date-time` lose seconds and convert to UTC. Plain HTML inputs do neither, but
//! leave out seconds that are zero.

use super::coded::Notation;
use crate::error::problem;
use crate::model::description::Attr;
use crate::model::rules::{Format, Scale, format};

/// The pattern of a time of day, with optional seconds and fraction. It is a macro for `concat!`.
macro_rules! clock {
    () => {
        r"([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?"
    };
}

pub(super) const DATE: Notation = Notation::new(Attr::format(Format::Date), &format::DATE);

pub(super) const INSTANT: Notation =
    Notation::new(Attr::format(Format::DateTime), &format::DATE_TIME);

pub(super) const LOCAL_TIME: Notation = Notation {
    rule: Attr::pattern(concat!("^", clock!(), "$")),
    problem: &problem::LOCAL_TIME,
    input_type: Some("time"),
    scale: Some(Scale::Time),
};

pub(super) const LOCAL_DATE_TIME: Notation = Notation {
    rule: Attr::pattern(concat!(r"^\d{4}-\d\d-\d\d[T ]", clock!(), "$")),
    problem: &problem::LOCAL_DATE_TIME,
    input_type: Some("datetime-local"),
    scale: Some(Scale::LocalDateTime),
};

/// Completes a local time, with or without a date, to RFC 3339's spelling: `2030-01-31 09:30` gives
/// `2030-01-31T09:30:00`.
#[cfg(any(feature = "chrono", feature = "time"))]
pub(super) fn in_full(local: &str) -> String {
    let seconds = if local.matches(':').count() == 1 { ":00" } else { "" };
    local.replace(' ', "T") + seconds
}

/// Returns `text`, or `None` if it has a leap second. Some types would silently read `23:59:60` as
/// `23:59:59`.
#[cfg(any(feature = "jiff", feature = "jiff02", feature = "time"))]
pub(super) fn unless_leap_second(text: &str) -> Option<&str> {
    (!text.contains(":59:60")).then_some(text)
}
