//! `JsonForm` for the dates and times of the `chrono` crate.

use chrono::{
    DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, SecondsFormat, TimeZone, Utc,
};
use serde_core::de::DeserializeOwned;

use super::civil::{DATE, INSTANT, LOCAL_DATE_TIME, LOCAL_TIME, in_full};
use super::coded::{coded, from_str, read_own};
use crate::declare::view::View;
use crate::form::json_form::JsonForm;
use crate::model::description::{Attr, Class, Codec, Description, Facts, Spellings};

coded! {
    has_own_json = false;
    NaiveDate: DATE, from_str::<NaiveDate>, Self::to_string;
    NaiveTime: LOCAL_TIME, |text| from_str::<NaiveTime>(&in_full(text)), Self::to_string;
    NaiveDateTime: LOCAL_DATE_TIME,
        |text| from_str::<NaiveDateTime>(&in_full(text)), |value| format!("{value:?}");
}

const WITH_OFFSET: Codec = instant::<FixedOffset>();
const IN_UTC: Codec = instant::<Utc>();

/// The codec that parses an RFC 3339 timestamp into a `DateTime<Zone>`, and compares it in UTC.
const fn instant<Zone: TimeZone>() -> Codec
where
    DateTime<Zone>: DeserializeOwned + From<DateTime<FixedOffset>>,
{
    let read = |text: &str| {
        let instant = DateTime::<Zone>::from(DateTime::parse_from_rfc3339(text).ok()?);
        let meaning = Some(rfc_3339(&instant.to_utc()));
        Some(Spellings { usual: rfc_3339(&instant), own: None, meaning })
    };
    INSTANT.codec(read, |source| read_own(source, rfc_3339::<Zone>), false)
}

fn rfc_3339<Zone: TimeZone>(instant: &DateTime<Zone>) -> String {
    instant.to_rfc3339_opts(SecondsFormat::AutoSi, true)
}

impl<Zone: TimeZone> JsonForm for DateTime<Zone> {
    // A constant cannot ask which zone this is, but a zero-sized offset can only be UTC's.
    const DESCRIPTION: &'static Description = &Description::scalar(
        Facts::of(Class::Text),
        match size_of::<Zone::Offset>() {
            0 => &[INSTANT.rule, Attr::Codec(&IN_UTC)],
            _ => &[INSTANT.rule, Attr::Codec(&WITH_OFFSET)],
        },
    );

    fn view(&self) -> View<'_> {
        View::text(rfc_3339(self))
    }
}
