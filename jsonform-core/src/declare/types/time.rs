//! `JsonForm` for the dates and times of the `time` crate.
//!
//! That crate's serde format is a list of numbers, or a non-standard text. The form uses the
//! standard texts, so each value is rewritten before serde reads it.

use time::format_description::well_known::Rfc3339;
use time::{Date, OffsetDateTime, PrimitiveDateTime, Time, UtcDateTime};

use super::civil::{DATE, INSTANT, LOCAL_DATE_TIME, LOCAL_TIME, in_full, unless_leap_second};
use super::coded::coded;

coded! {
    has_own_json = true;
    Date: DATE, |text| Some(local(&format!("{text}T00:00"))?.date()), Self::to_string;
    Time: LOCAL_TIME, |text| Some(local(&format!("2000-01-01T{text}"))?.time()), |time| clock(*time);
    PrimitiveDateTime: LOCAL_DATE_TIME,
        local, |value| format!("{}T{}", value.date(), clock(value.time()));
    OffsetDateTime: INSTANT, instant, |value| rfc_3339(*value),
        |value| value.unix_timestamp_nanos().to_string();
    UtcDateTime: INSTANT, |text| instant(text)?.checked_to_utc(), |value| rfc_3339((*value).into());
}

fn instant(text: &str) -> Option<OffsetDateTime> {
    OffsetDateTime::parse(unless_leap_second(text)?, &Rfc3339).ok()
}

/// Parses a date and time without an offset, by reading it as if it were in UTC.
fn local(text: &str) -> Option<PrimitiveDateTime> {
    let instant = instant(&(in_full(text) + "Z"))?;
    Some(PrimitiveDateTime::new(instant.date(), instant.time()))
}

/// Prints `HH:MM:SS`, with a fraction only if it is not zero.
fn clock(time: Time) -> String {
    let (hour, minute, second, nanos) = time.as_hms_nano();
    let fraction = format!(".{nanos:09}");
    let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
    format!("{hour:02}:{minute:02}:{second:02}{fraction}")
}

/// Prints an instant as RFC 3339. One that the RFC cannot express, such as one in a negative year,
/// gives a text that the `date-time` format refuses.
fn rfc_3339(instant: OffsetDateTime) -> String {
    instant.format(&Rfc3339).unwrap_or_else(|_| instant.to_string())
}
