//! This crate's own JSON is a list of numbers, or text in no standard, so all of it is rewritten.

use time::format_description::well_known::Rfc3339;
use time::{Date, OffsetDateTime, PrimitiveDateTime, Time, UtcDateTime};

use super::civil::{DATE, INSTANT, LOCAL_DATE_TIME, LOCAL_TIME, in_full, unless_leap_second};
use super::coded::coded;

coded! {
    is_private = true;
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

fn local(text: &str) -> Option<PrimitiveDateTime> {
    let instant = instant(&(in_full(text) + "Z"))?;
    Some(PrimitiveDateTime::new(instant.date(), instant.time()))
}

fn clock(time: Time) -> String {
    let (hour, minute, second, nanos) = time.as_hms_nano();
    let fraction = format!(".{nanos:09}");
    let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
    format!("{hour:02}:{minute:02}:{second:02}{fraction}")
}

/// What the RFC cannot spell, such as a negative year, gives text that the format refuses.
fn rfc_3339(instant: OffsetDateTime) -> String {
    instant.format(&Rfc3339).unwrap_or_else(|_| instant.to_string())
}
