//! `JsonForm` for the dates and times of the `jiff` crate.

use super::civil::{DATE, INSTANT, LOCAL_DATE_TIME, LOCAL_TIME, unless_leap_second};
use super::coded::{Notation, coded, from_str};
use crate::error::problem;
use crate::model::description::Attr;
use crate::model::rules::Scale;

/// A date and time with a named time zone. No HTML input supports that, so it is typed as text.
const ZONED: Notation =
    Notation::new(Attr::pattern(r"^\d{4}-\d\d-\d\d[T ]\d\d:\d\d[^\[]*\[.+\]$"), &problem::ZONED)
        .on(Scale::Instant);

/// Implements `JsonForm` for one version of jiff. `$zoned` is that version's name for the zoned
/// type.
macro_rules! for_version {
    ($jiff:ident, $zoned:ident) => {
        coded! {
            has_own_json = false;
            $jiff::civil::Date: DATE, from_str::<$jiff::civil::Date>, Self::to_string;
            $jiff::civil::Time: LOCAL_TIME, from_str::<$jiff::civil::Time>, Self::to_string;
            $jiff::civil::DateTime: LOCAL_DATE_TIME,
                from_str::<$jiff::civil::DateTime>, Self::to_string;
            $jiff::Timestamp: INSTANT,
                |text| from_str::<$jiff::Timestamp>(unless_leap_second(text)?), Self::to_string;
            $jiff::$zoned: ZONED,
                |text| from_str::<$jiff::$zoned>(unless_leap_second(text)?), Self::to_string,
                |value| value.timestamp().to_string();
        }
    };
}

#[cfg(feature = "jiff")]
for_version!(jiff, ZonedDateTime);
#[cfg(feature = "jiff02")]
for_version!(jiff02, Zoned);
