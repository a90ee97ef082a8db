//! Bounds on dates and times, the clock, and the order of two fields.

use chrono::{DateTime, FixedOffset, NaiveDate, Utc};

use crate::support::*;

#[test]
fn the_dates_and_times_of_each_crate_have_bounds() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct All(
        #[form(min = "2030-01-01")] NaiveDate,
        #[form(exclusive_max = "2030-01-01")] time::Date,
        #[form(max = "17:00")] jiff::civil::Time,
        #[form(exclusive_min = "2030-01-01T09:00")] time::PrimitiveDateTime,
    );
    accepts::<All>(json!(["2030-01-01", "2029-12-31", "17:00:00", "2030-01-01T09:00:01"]));
    let errors =
        All::from_json(r#"["2029-12-31", "2030-01-01", "17:00:00.5", "2030-01-01T09:00"]"#);
    let expected = [
        "Must not be before 2030-01-01",
        "Must be before 2030-01-01",
        "Must not be after 17:00",
        "Must be after 2030-01-01T09:00",
    ];
    assert_eq!(messages(&errors.unwrap_err()), expected);
    assert_has(&schema::<All>()["items"][0], json!({"formatMinimum": "2030-01-01"}));
}

#[test]
fn instants_are_compared_and_not_their_texts() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Call {
        #[form(min = "2030-01-01T00:30:00+01:00")]
        start: DateTime<FixedOffset>,
        #[form(after = start)]
        end: Option<jiff::Timestamp>,
    }
    let read = |start, end| Call::from_value(&json!({"start": start, "end": end}));
    assert!(read("2029-12-31T23:30:00Z", "2029-12-31T20:00:00-05:00").is_ok());
    let errors = read("2030-01-01T03:00:00+05:00", "2029-12-31T22:00:00Z").unwrap_err();
    assert_eq!(faults(&errors), [("/start", "formatMinimum"), ("/end", "after")]);
    assert_eq!(messages(&errors)[1], r#"Must be after "Start""#);
    assert_has(
        &schema::<Call>()["properties"]["start"],
        json!({"formatMinimum": "2029-12-31T23:30:00Z"}),
    );
}

#[test]
fn bounds_agree_with_the_calendar() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..300 {
        let limit = DateTime::from_timestamp(random.i64(-9_000_000_000..9_000_000_000), 0).unwrap();
        let value = limit + chrono::TimeDelta::hours(random.i64(-2..3));
        let zone = FixedOffset::east_opt(random.i32(-720..720) * 60).unwrap();
        let form = DateTime::<Utc>::form()
            .change("", |it| it.min(limit.with_timezone(&zone).to_rfc3339()));
        let form = form.unwrap();
        assert_eq!(form.validate(&value).is_ok(), value >= limit, "{value} >= {limit}");
        assert_eq!(form.json_schema()["formatMinimum"], json!(limit));
    }
}

#[test]
fn past_and_future_go_by_the_clock_and_the_persons_day() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Days(#[form(past)] NaiveDate, #[form(future)] NaiveDate);
    let evening = std::time::UNIX_EPOCH + std::time::Duration::from_secs(23 * 60 * 60);
    let (form, body) = (Days::form().now(evening), r#"["1970-01-01", "1970-01-02"]"#);
    assert_eq!(faults(&form.read_json(body).unwrap_err()), [("/0", "past")]);
    let errors = form.utc_offset(120).unwrap().read_json(body).unwrap_err();
    assert_eq!(faults(&errors), [("/1", "future")]);
    assert!(Days::from_json(r#"["2001-01-01", "2999-01-01"]"#).is_ok());
}

#[test]
fn a_change_to_either_field_is_held_to_their_order() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Range {
        low: u8,
        #[form(not_before = low)]
        high: f32,
    }
    let form = Range::form().instance(Range { low: 1, high: 2.0 }).unwrap();
    assert!(form.read_patch(r#"{"low": 2}"#).is_ok());
    let errors = form.read_patch(r#"{"low": 3}"#).unwrap_err();
    assert_eq!(errors.to_string(), r#"/high: Must not be less than "Low""#);
}

#[test]
fn a_local_time_fills_an_instant_only_with_an_offset() {
    let (form, post) = (Vec::<DateTime<Utc>>::form(), "0=2030-01-01T09%3A30");
    assert_eq!(faults(&form.read_urlencoded(post).unwrap_err()), [("/0", "format")]);
    let read = form.utc_offset(-210).unwrap().read_urlencoded(post).unwrap();
    assert_eq!(json!(read), json!(["2030-01-01T13:00:00Z"]));
}
