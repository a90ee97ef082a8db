//! The types of other crates, and the addresses in std.

use std::collections::BTreeSet;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use crate::support::*;

#[test]
fn ip_addresses_are_text() {
    round_trips(Ipv4Addr::LOCALHOST);
    round_trips(Ipv6Addr::LOCALHOST);
    round_trips(vec![IpAddr::from([192, 0, 2, 1]), "::ffff:192.0.2.1".parse().unwrap()]);
    let errors = refuses::<IpAddr>(json!("localhost"), &[("", "pattern")]);
    assert_eq!(messages(&errors), ["Must be an IP address"]);
    Difference::RustType.refuses::<IpAddr>(json!("300.0.0.1"), &[("", "pattern")]);
    assert_eq!(faults(&Ipv4Addr::from_json(r#""010.0.0.1""#).unwrap_err()), [("", "format")]);
}

#[test]
fn two_spellings_of_one_value_are_a_duplicate_in_a_set() {
    Difference::RustType
        .refuses::<BTreeSet<Ipv6Addr>>(json!(["::1", "0::1"]), &[("", "uniqueItems")]);
}

/// The same cases for each crate: what the browser sends, and near misses.
#[cfg(any(feature = "chrono", feature = "jiff", feature = "jiff02", feature = "time"))]
fn reads_browser_inputs<Date, Time, Local, Instant>(expected: (Date, Time, Local, Instant))
where
    Date: Submittable,
    Time: Submittable,
    Local: Submittable,
    Instant: Submittable,
{
    let sent = json!(["2024-02-29", "12:30", "2024-07-01T12:30", "2024-07-01T10:30:00.000Z"]);
    assert_eq!(accepts::<(Date, Time, Local, Instant)>(sent), expected);
    assert_eq!(accepts::<Time>(json!("12:30:00")), expected.1);
    assert_eq!(accepts::<Local>(json!("2024-07-01 12:30:00.000")), expected.2);
    assert_eq!(accepts::<Instant>(json!("2024-07-01t12:30:00+02:00")), expected.3);
    assert_ne!(accepts::<Time>(json!("12:30:00.000000001")), expected.1);

    assert_eq!(schema::<Date>()["format"], "date");
    assert_eq!(schema::<Instant>()["format"], "date-time");
    assert_eq!(ui::<Local>()["ui:inputType"], "datetime-local");
    refuses::<Date>(json!("2023-02-29"), &[("", "format")]);
    refuses::<Date>(json!("01.07.2024"), &[("", "format")]);
    refuses::<Time>(json!("24:00"), &[("", "pattern")]);
    refuses::<Instant>(json!("2024-07-01T10:30:00"), &[("", "format")]);
    // Dropping the offset would move the time.
    refuses::<Local>(json!("2024-07-01T10:30:00Z"), &[("", "pattern")]);
    Difference::RustType.refuses::<Local>(json!("2024-02-30T10:30"), &[("", "pattern")]);
}

#[cfg(feature = "chrono")]
#[test]
fn chrono_reads_what_a_browser_sends() {
    let date = chrono::NaiveDate::from_ymd_opt(2024, 2, 29).unwrap();
    let local: chrono::NaiveDateTime = "2024-07-01T12:30:00".parse().unwrap();
    let instant: chrono::DateTime<chrono::Utc> = "2024-07-01T10:30:00Z".parse().unwrap();
    reads_browser_inputs((date, local.time(), local, instant));
    round_trips((date, local.time(), local, instant, instant.fixed_offset()));

    let with_offset =
        accepts::<chrono::DateTime<chrono::FixedOffset>>(json!("2024-07-01T12:30:00+02:00"));
    assert_eq!(with_offset.offset().local_minus_utc(), 7200);
}

#[cfg(any(feature = "jiff", feature = "jiff02"))]
macro_rules! jiff_cases {
    ($jiff:ident, $zoned:ident) => {
        let local = $jiff::civil::date(2024, 7, 1).at(12, 30, 0, 0);
        let instant: $jiff::Timestamp = "2024-07-01T10:30:00Z".parse().unwrap();
        let all = ($jiff::civil::date(2024, 2, 29), local.time(), local, instant);
        reads_browser_inputs(all);
        round_trips(all);
        round_trips($jiff::$zoned::new(instant, $jiff::tz::TimeZone::UTC));
        refuses::<$jiff::$zoned>(json!("2024-07-01T10:30:00Z"), &[("", "pattern")]);
        Difference::RustType
            .refuses::<$jiff::Timestamp>(json!("2016-12-31T23:59:60Z"), &[("", "format")]);
    };
}

#[cfg(feature = "jiff")]
#[test]
fn jiff_reads_what_a_browser_sends() {
    jiff_cases!(jiff, ZonedDateTime);
}

#[cfg(feature = "jiff02")]
#[test]
fn jiff_0_2_reads_what_a_browser_sends() {
    jiff_cases!(jiff02, Zoned);
}

#[cfg(feature = "time")]
#[test]
fn time_reads_what_a_browser_sends_with_or_without_its_own_helper() {
    use time::macros::{date, datetime};

    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    struct Event {
        #[serde(with = "time::serde::rfc3339")]
        #[form(wire = time::OffsetDateTime)]
        at: time::OffsetDateTime,
    }
    let (local, instant) = (datetime!(2024-07-01 12:30), datetime!(2024-07-01 10:30 UTC));
    reads_browser_inputs((date!(2024 - 02 - 29), local.time(), local, instant));
    reads_browser_inputs((date!(2024 - 02 - 29), local.time(), local, instant.to_utc()));
    round_trips(Event { at: instant });
}

#[cfg(all(feature = "url", feature = "uuid"))]
#[test]
fn urls_and_uuids_have_their_formats() {
    round_trips((url::Url::parse("https://example.com/a?b").unwrap(), uuid::Uuid::max()));
    refuses::<(url::Url, uuid::Uuid)>(
        json!(["example.com", "ff"]),
        &[("/0", "format"), ("/1", "format")],
    );
    Difference::RustType.refuses::<url::Url>(json!("https://"), &[("", "format")]);
}

#[cfg(feature = "rust_decimal")]
#[test]
fn a_decimal_is_exact_text() {
    use rust_decimal::Decimal;

    round_trips(vec![Decimal::MAX, Decimal::new(-1990, 2)]);
    assert_eq!(accepts::<Decimal>(json!("19.90")).to_string(), "19.90");
    refuses::<Decimal>(json!("1,50"), &[("", "pattern")]);
    refuses::<Decimal>(true, &[("", "type")]);
    Difference::RustType
        .refuses::<Decimal>(json!(format!("0.{}", "1".repeat(40))), &[("", "pattern")]);
}

#[cfg(feature = "indexmap")]
#[test]
fn index_collections_keep_the_order_that_was_sent() {
    let map = indexmap::IndexMap::<String, u8>::from_json(r#"{"z": 1, "a": 2}"#).unwrap();
    assert_eq!(Vec::from_iter(map.keys()), ["z", "a"]);
    refuses::<indexmap::IndexSet<u8>>(json!([1, 1]), &[("", "uniqueItems")]);
}
