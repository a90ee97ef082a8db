use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, SecondsFormat, TimeZone};

use super::civil::{DATE, INSTANT, LOCAL_DATE_TIME, LOCAL_TIME, in_full};
use super::coded::{coded, from_str, json_of};
use crate::description::{Attr, Class, Codec, Description, Facts};
use crate::{JsonForm, View};

coded! {
    is_private = false;
    NaiveDate: DATE, from_str::<NaiveDate>, Self::to_string;
    NaiveTime: LOCAL_TIME, |text| from_str::<NaiveTime>(&in_full(text)), Self::to_string;
    NaiveDateTime: LOCAL_DATE_TIME,
        |text| from_str::<NaiveDateTime>(&in_full(text)), |value| format!("{value:?}");
}

const WITH_OFFSET: Codec =
    INSTANT.codec(|text| json_of(DateTime::<FixedOffset>::parse_from_rfc3339(text).ok()), false);

impl<Zone: TimeZone> JsonForm for DateTime<Zone> {
    const DESCRIPTION: &'static Description =
        &Description::scalar(Facts::of(Class::Text), &[INSTANT.rule, Attr::Codec(&WITH_OFFSET)]);

    fn view(&self) -> View<'_> {
        View::text(self.to_rfc3339_opts(SecondsFormat::AutoSi, true))
    }
}
