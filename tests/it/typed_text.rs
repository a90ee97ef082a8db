//! Numbers, times and files as people give them.

use jsonform::{Body, Dialect};

use crate::support::*;

fn post_of(text: &str) -> String {
    url::form_urlencoded::Serializer::new(String::new()).append_pair("v", text).finish()
}

/// Types a text into the field `v` of every kind of page. Gives the value or the message, which
/// must be the same for all.
#[track_caller]
fn typed<T: Submittable + Clone>(form: &Form<One<T>>, text: &str) -> Result<T, String> {
    let outcome =
        |read: Result<One<T>, Errors>| read.map(|it| it.v).map_err(|it| messages(&it).join("; "));
    let plain = outcome(form.read(&Body::urlencoded(post_of(text))));
    let editor = form.clone().dialect(Dialect::JsonEditor).read(&Body::value(&json!({"v": text})));
    assert_eq!(outcome(editor), plain, "{text:?} in an editor");
    #[cfg(feature = "html")]
    {
        let page = form.read(&Body::urlencoded(format!("~page=1&{}", post_of(text))));
        assert_eq!(outcome(page), plain, "{text:?} on a page");
        let body = crate::multipart::body(&[&format!("v={text}")]);
        let upload = form.read(&Body::http(crate::multipart::MULTIPART, body));
        assert_eq!(outcome(upload), plain, "{text:?} in a multipart body");
    }
    plain
}

fn field<T: JsonForm>(change: impl FnOnce(Field) -> Field) -> Form<One<T>> {
    One::form().change("v", change).unwrap()
}

fn refused<T>(message: &str) -> Result<T, String> {
    Err(message.to_owned())
}

const AMBIGUOUS: &str = "This could mean two different numbers; write it like";

#[test]
fn a_number_is_read_if_it_can_mean_only_one_thing() {
    let form = One::<f64>::form();
    for (text, number) in [
        ("2,5", 2.5),
        ("12,50", 12.5),
        ("0,500", 0.5),
        (",5", 0.5),
        ("1.234", 1.234),
        ("1234,567", 1234.567),
        ("48 500", 48_500.0),
        ("48\u{a0}500,5", 48_500.5),
        ("48\u{202f}500", 48_500.0),
        ("1’234.5", 1234.5),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1,234,567", 1_234_567.0),
        ("12,34,567", 1_234_567.0),
        ("−７．５", -7.5),
        ("\u{61c}-١٬٢٣٤٫٥", -1234.5),
        ("\u{202d}४२\u{202c}", 42.0),
        ("1.234e3", 1234.0),
        ("2,5E-1", 0.25),
    ] {
        assert_eq!(typed(&form, text), Ok(number), "{text}");
    }
    for text in [
        "1 2",
        "12 34",
        "1,23,4",
        "1.234.5",
        "1,234 567",
        "0 500",
        "5-",
        "--5",
        "12 kg",
        "1e",
        "3.141 592",
    ] {
        assert_eq!(typed(&form, text), refused("Must be a number, such as 1234.5"), "{text}");
    }
    assert_eq!(typed(&form, "1,234"), refused(&format!("{AMBIGUOUS} 1234.5")));
    assert_eq!(typed(&form, "many"), refused("Must be a number"));
    assert!(form.read_json(r#"{"v": "2,5"}"#).is_err());
}

#[test]
fn three_digits_after_a_point_are_refused_where_they_cannot_be_a_fraction() {
    for text in ["1.200", "1.000", "1,000"] {
        assert_eq!(typed(&One::<u32>::form(), text), refused(&format!("{AMBIGUOUS} 1234")));
    }
    assert_eq!(typed(&One::<u32>::form(), "1.000,00"), Ok(1000));
    assert_eq!(typed(&One::<u32>::form(), "2,5"), refused("Must be a whole number"));
    assert_eq!(typed(&One::<u64>::form(), "18 446 744 073 709 551 615"), Ok(u64::MAX));
    assert!(typed(&field::<f64>(|it| it.multiple_of(0.01)), "1.200").is_err());
    #[cfg(feature = "rust_decimal")]
    {
        let price = |places| field::<rust_decimal::Decimal>(|it| it.decimal_places(places));
        assert_eq!(typed(&price(2), "1.200"), refused(&format!("{AMBIGUOUS} 1234.5")));
        assert_eq!(typed(&price(3), "1.200").unwrap().to_string(), "1.200");
        let long = typed(&price(13), "1.234.567.890,1234567890123");
        assert_eq!(long.unwrap().to_string(), "1234567890.1234567890123");
    }
}

#[test]
fn a_catalog_without_the_newer_messages_gives_its_own_for_a_number() {
    let catalog = jsonform::Catalog::from_json(r#"{"jsonform-type-number": "Zahl!"}"#).unwrap();
    assert_eq!(typed(&One::<f64>::form().translate(&catalog), "1,234"), refused("Zahl!"));
}

#[test]
fn marks_and_punctuation_are_dropped_from_all_but_free_text() {
    for (format, text, read) in [
        ("phone", "\u{202d}+44 (0)20 7946-0123\u{202c}", "+442079460123"),
        ("phone", "+1 (202) 555.0143", "+12025550143"),
        ("phone", "(+44) ( ０ ) 20 7946 0123", "+442079460123"),
        ("time", "９：３０", "09:30:00"),
        ("date-time", "2030-03-04 8:15Z", "2030-03-04T08:15:00Z"),
        ("card", "4242-4242-4242-4242", "4242424242424242"),
        ("iban", "\u{200e}GB82 WEST 1234 5698 7654 32", "GB82WEST12345698765432"),
        ("email", "\u{200b}a@example.org\u{2069}", "a@example.org"),
        ("uri", "\u{200f}https://example.org/", "https://example.org/"),
        ("date", "\u{200e}２０３０-０１-３１", "2030-01-31"),
        ("date-time", "2030-03-04T08:15-05:00", "2030-03-04T08:15:00-05:00"),
        ("date-time", "2030-03-04 08:15Z", "2030-03-04T08:15:00Z"),
        ("language", "yue-Hant-HK", "yue-Hant-HK"),
    ] {
        assert_eq!(typed(&field::<String>(|it| it.format(format)), text), Ok(read.into()));
    }
    for (format, text) in [
        ("phone", "+49 (030) 1234567"),
        ("phone", "(+49) ( 030 ) 123456"),
        ("phone", "+39 (0)6 6988 1234"),
        ("phone", "+49 30 1234 (0)"),
        ("phone", "+7 (495) 123-45-67 (12)"),
        ("date", "۱۴۰۳-۰۱-۰۱"),
        ("language", "qzz"),
    ] {
        assert!(typed(&field::<String>(|it| it.format(format)), text).is_err(), "{text}");
    }
    assert_eq!(typed(&One::<String>::form(), "\u{200f}a"), Ok("\u{200f}a".into()));
    let errors =
        field::<String>(|it| it.format("date-time")).read_urlencoded("v=2030-03-04T08:15+01:00");
    assert!(errors.unwrap_err().to_string().contains("write it as %2B"));
}

#[test]
fn an_ibans_check_digits_run_from_02_to_98() {
    let form = field::<String>(|it| it.format("iban"));
    let passes = |digits, account: u32| {
        form.read_urlencoded(format!("v=DE{digits}10000000{account:010}")).is_ok()
    };
    for (right, wrong) in [("02", "99"), ("97", "00"), ("98", "01")] {
        assert!(!passes(wrong, (0..200).find(|&account| passes(right, account)).unwrap()));
    }
}

#[test]
fn a_name_without_an_equals_sign_is_true_for_a_bool_and_nothing_else() {
    #[derive(Debug, Default, PartialEq, Deserialize, JsonForm)]
    struct Cleanup {
        dry_run: bool,
        older: Option<bool>,
        name: Option<String>,
        tags: Vec<String>,
        #[serde(flatten)]
        rest: std::collections::BTreeMap<String, String>,
    }
    let read = Cleanup::from_urlencoded("dry_run&older&name&tags&tags[0]&other&&");
    assert_eq!(read, Ok(Cleanup { dry_run: true, older: Some(true), ..Cleanup::default() }));
    assert_eq!(faults(&One::<bool>::from_urlencoded("V").unwrap_err()), [("/V", "unknownField")]);
}

#[test]
#[cfg(feature = "chrono")]
fn past_and_future_pass_over_an_unchanged_stored_value() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Rental {
        #[form(future)]
        from: chrono::NaiveDate,
        days: u8,
    }
    let rental = |from: &str, days| Rental { from: from.parse().unwrap(), days };
    let stored = One { v: vec![rental("2020-01-01", 1), rental("2020-02-02", 2)] };
    for form in [One::form().data(&stored), One::form().instance(stored.clone())] {
        let form = form.unwrap();
        let read = |rows: &[(&str, u8)]| {
            let json = json!({"v": Value::from_iter(rows.iter().map(|(from, days)| json!({"from": from, "days": days})))});
            let row = |(at, (from, days))| format!("&v[{at}][from]={from}&v[{at}][days]={days}");
            let post: String = rows.iter().copied().enumerate().map(row).collect();
            assert_eq!(form.read_urlencoded(post), form.read_value(&json));
            form.read_value(&json).map(|it| it.v)
        };
        assert_eq!(
            read(&[("2020-01-01", 9), ("2020-02-02", 2)]).unwrap()[0],
            rental("2020-01-01", 9)
        );
        assert_eq!(read(&[("2020-02-02", 2)]), Ok(vec![rental("2020-02-02", 2)]));
        assert_eq!(read(&[("2020-02-02", 9)]), Ok(vec![rental("2020-02-02", 9)]));
        let changed = read(&[("2020-01-02", 1), ("2020-02-02", 2), ("2020-02-02", 3)]).unwrap_err();
        assert_eq!(faults(&changed), [("/v/0/from", "future"), ("/v/2/from", "future")]);
    }
}

#[test]
fn past_passes_over_a_stored_date_only_while_it_is_unchanged() {
    let form = field::<String>(|it| it.format("date").past());
    let form = form.instance(One { v: "2999-01-01".into() }).unwrap();
    assert_eq!(typed(&form, "2999-01-01"), Ok("2999-01-01".into()));
    assert_eq!(faults(&form.read_urlencoded("v=2999-01-02").unwrap_err()), [("/v", "past")]);
}

#[test]
fn an_untouched_post_keeps_the_blank_rows_of_a_list_with_future_dates() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Day(#[form(format = "date", future)] String);

    let stored = One { v: vec![None, Some(Day("2020-01-01".into()))] };
    let form = One::form().instance(stored.clone()).unwrap();
    assert_eq!(form.read_urlencoded("v[0]=&v[1]=2020-01-01"), Ok(stored));
}

#[cfg(feature = "locale")]
mod locales {
    use super::*;

    fn in_locale<T: JsonForm>(tag: &str) -> Form<One<T>> {
        One::form().locale(tag).unwrap()
    }

    #[test]
    fn a_separator_is_read_as_the_locale_has_it_and_never_the_other_way_round() {
        for (tag, text, number) in [
            ("de", "1.200", Some(1200.0)),
            ("de", "1,200", Some(1.2)),
            ("de", "1.5", Some(1.5)),
            ("de", "1,234.5", Some(1234.5)),
            ("en", "1,200", Some(1200.0)),
            ("en", "2,5", Some(2.5)),
            ("fr", "1,200", Some(1.2)),
            ("fr", "1.200", None),
            ("de-CH", "1’200.5", Some(1200.5)),
            ("de-CH", "1,200", None),
            ("zh-u-nu-hanidec", "四二", Some(42.0)),
            // CLDR knows this language, and ICU4X has no formats for it.
            ("mga", "1,200", None),
            ("kl", "1.200", None),
        ] {
            assert_eq!(typed(&in_locale::<f64>(tag), text).ok(), number, "{text} in {tag}");
        }
        assert_eq!(typed(&in_locale::<u32>("de"), "1,000"), refused(&format!("{AMBIGUOUS} 1234")));
        assert_eq!(
            typed(&in_locale::<f64>("de"), "1 2"),
            refused("Must be a number, such as 1234,5")
        );
        assert_eq!(in_locale::<f64>("de").read_json(r#"{"v": 1.200}"#).unwrap().v, 1.2);
    }

    #[test]
    fn an_input_for_numbers_and_an_option_have_a_point() {
        let slider = field::<f64>(|it| it.widget("updown")).locale("de").unwrap();
        let select = One::<f64>::form().choices("v", [(1.125, "a")]).unwrap().locale("de").unwrap();
        for form in [slider, select] {
            assert_eq!(form.read_urlencoded("v=1.125").unwrap().v, 1.125);
            #[cfg(feature = "html")]
            {
                assert_eq!(form.read_urlencoded("~page=1&v=1.125").unwrap().v, 1.125);
                let page = form.data(&One { v: 1.125 }).unwrap().html().to_string();
                assert!(page.contains(r#"value="1.125""#), "{page}");
            }
        }
    }

    #[test]
    #[cfg(feature = "html")]
    fn a_page_has_the_locales_digits_language_and_direction() {
        let page = |tag| in_locale::<f64>(tag).data(&One { v: 1234.5 }).unwrap().html().to_string();
        assert!(
            page("DE-at").contains(r#" lang="de-AT" dir="ltr""#)
                && page("de").contains(r#"value="1234,5""#)
        );
        assert!(
            page("ar-EG").contains(r#"dir="rtl""#) && page("ar-EG").contains(r#"value="١٢٣٤٫٥""#)
        );
    }

    #[test]
    fn messages_follow_the_locale_and_their_parameters_do_not() {
        let form = field::<f64>(|it| it.max(1000.5)).locale("de").unwrap();
        let errors = form.read_json(r#"{"v": 2000}"#).unwrap_err();
        assert_eq!(messages(&errors), ["Must be at most 1.000,5"]);
        assert_eq!(errors.iter().next().unwrap().params()["limit"], 1000.5);
        assert_eq!(form.translate_errors(errors.clone()), errors);
        #[cfg(feature = "languages")]
        assert_eq!(
            typed(&form.translate(&jsonform::Language::French), "2000"),
            refused("Doit être au plus égal à 1.000,5")
        );
    }

    #[test]
    #[cfg(feature = "chrono")]
    fn a_date_may_be_typed_in_the_locales_order() {
        use chrono::{NaiveDate, NaiveDateTime};
        for (tag, text, date) in [
            ("de", "3.2.2030", Some("2030-02-03")),
            ("de", "2030-02-03", Some("2030-02-03")),
            ("en-US", "2/3/2030", Some("2030-02-03")),
            ("en-GB", "03/02/2030", Some("2030-02-03")),
            ("ja", "2030/2/3", Some("2030-02-03")),
            ("ko", "2030. 2. 3.", Some("2030-02-03")),
            ("ja", "２０３０年2月3日", Some("2030-02-03")),
            ("de", "31/1/2030", Some("2030-01-31")),
            ("de", "1/2/2030", None),
            ("en-US", "1.2.2030", None),
            ("en-US", "31/1/2030", None),
            ("de", "3.2.30", None),
            ("th", "3/2/2573", None),
        ] {
            let read = typed(&in_locale::<NaiveDate>(tag), text).ok().map(|it| it.to_string());
            assert_eq!(read.as_deref(), date, "{text} in {tag}");
        }
        let read = typed(&in_locale::<NaiveDateTime>("de"), "3.2.2030, 9:30");
        assert_eq!(read.unwrap().to_string(), "2030-02-03 09:30:00");
        assert!(typed(&One::<NaiveDate>::form(), "3.2.2030").is_err());
        let form = field::<NaiveDate>(|it| it.min("2030-01-31")).locale("de").unwrap();
        assert_eq!(typed(&form, "1.1.2030"), refused("Must not be before 31.01.2030"));
    }

    #[test]
    #[cfg(all(feature = "html", feature = "rust_decimal"))]
    fn an_ambiguous_number_stays_refused_through_a_draft_and_a_redrawn_page() {
        let price = field::<rust_decimal::Decimal>(|it| it.decimal_places(2));
        for form in [price, in_locale("fr")] {
            let editor = form.clone().dialect(Dialect::JsonEditor);
            let (post, json) = (Body::urlencoded("v=1.200"), json!({"v": "1.200"}));
            let draft = form.draft_from(&post).unwrap();
            assert_eq!(editor.draft_from(&Body::value(&json)).unwrap(), draft);
            assert!(form.read_value(&draft).is_err());
            let redrawn = form.html_from(&post, form.read(&post).unwrap_err());
            for page in [redrawn, form.clone().draft(draft).html()].map(|it| it.to_string()) {
                assert!(page.contains(r#"value="1.200 ""#) && !page.contains("~was"), "{page}");
            }
            assert!(typed(&form, "1.200 ").unwrap_err().starts_with(AMBIGUOUS));
        }
    }

    #[test]
    #[cfg(feature = "html")]
    fn an_input_for_numbers_stays_one_with_a_long_value() {
        let form = field::<f64>(|it| it.widget("updown")).locale("de").unwrap();
        let page = form.data(&One { v: 0.1 + 0.2 }).unwrap().html().to_string();
        assert!(page.contains(r#"type="number""#) && page.contains("0.30000000000000004"));
    }

    #[test]
    fn an_untagged_variant_is_chosen_by_what_the_text_means() {
        #[derive(Debug, PartialEq, Deserialize, JsonForm)]
        #[serde(untagged)]
        enum Amount {
            Whole(i64),
            Part(f64),
            Text(String),
        }
        let read = |form: &Form<One<Amount>>, text| form.read_urlencoded(post_of(text)).unwrap().v;
        assert_eq!(read(&in_locale("de"), "48 500"), Amount::Whole(48_500));
        assert_eq!(read(&in_locale("de"), "1.200,5"), Amount::Part(1200.5));
        assert_eq!(read(&in_locale("de"), "1,2,3"), Amount::Text("1,2,3".into()));
        assert_eq!(read(&One::form(), "1,5"), Amount::Text("1,5".into()));
    }

    #[test]
    fn an_unknown_tag_is_an_error() {
        for tag in ["", "xx", "und", "german", "de_CH"] {
            let error = One::<u8>::form().locale(tag).unwrap_err().to_string();
            assert!(error.contains("no known locale"), "{tag}");
        }
    }
}

#[cfg(all(feature = "time-zones", feature = "chrono"))]
mod zones {
    use chrono::{DateTime, Utc};

    use super::*;

    fn in_berlin<T: JsonForm>() -> Form<One<T>> {
        One::form().time_zone("Europe/Berlin").unwrap()
    }

    fn instant(text: &str) -> DateTime<Utc> {
        text.parse().unwrap()
    }

    #[test]
    fn each_time_has_the_offset_of_its_own_date() {
        for (local, utc) in [
            ("2030-01-15T12:00", "2030-01-15T11:00:00Z"),
            ("2030-07-15 12:00:30", "2030-07-15T10:00:30Z"),
            ("2030-10-27T02:30+01:00", "2030-10-27T01:30:00Z"),
            ("1880-01-01T12:00", "1880-01-01T11:06:32Z"),
            ("9999-12-31T12:00", "9999-12-31T11:00:00Z"),
        ] {
            assert_eq!(typed(&in_berlin(), local), Ok(instant(utc)), "{local}");
        }
        let seconds = instant("2030-07-15T10:00:00Z").timestamp();
        #[cfg(feature = "jiff")]
        assert_eq!(
            typed(&in_berlin::<jiff::Timestamp>(), "2030-07-15T12:00").unwrap().as_second(),
            seconds
        );
        #[cfg(feature = "time")]
        assert_eq!(
            typed(&in_berlin::<time::OffsetDateTime>(), "2030-07-15T12:00")
                .unwrap()
                .unix_timestamp(),
            seconds
        );
        assert!(in_berlin::<DateTime<Utc>>().read_json(r#"{"v": "2030-07-15T12:00:00"}"#).is_err());
        assert!(One::<u8>::form().time_zone("Europe/Atlantis").is_err());
    }

    #[test]
    fn a_skipped_or_repeated_time_is_not_guessed_at() {
        let form = in_berlin::<DateTime<Utc>>();
        assert!(typed(&form, "2030-03-31T02:30").unwrap_err().contains("does not exist"));
        assert!(typed(&form, "2030-10-27T02:30").unwrap_err().ends_with("meant: +02:00 / +01:00"));
    }

    #[test]
    fn an_editor_shows_the_local_time_and_keeps_an_untouched_instant() {
        let stored = One { v: instant("2030-07-15T10:00:00.25Z") };
        let form = in_berlin().data(&stored).unwrap().dialect(Dialect::ReactJsonForm);
        let data = envelope(&form)["formData"].take();
        assert_eq!(data["v"], "2030-07-15T12:00");
        assert_eq!(
            envelope(&form)["schema"]["properties"]["v"]["helpText"],
            "Time zone: Europe/Berlin"
        );
        assert_eq!(form.read_value(&data), Ok(stored));
    }

    #[test]
    #[cfg(all(feature = "jiff", feature = "time"))]
    fn the_instants_of_jiff_and_time_are_shown_as_local_times() {
        fn shown<T: JsonForm>(v: T) -> Value {
            let form = in_berlin().data(&One { v }).unwrap().dialect(Dialect::JsonEditor);
            envelope(&form)["formData"]["v"].take()
        }
        let seconds = instant("2030-01-15T11:00:00Z").timestamp();
        assert_eq!(shown(jiff::Timestamp::from_second(seconds).unwrap()), "2030-01-15T12:00");
        let of_time = time::OffsetDateTime::from_unix_timestamp(seconds).unwrap();
        assert_eq!(shown(of_time), "2030-01-15T12:00");
    }

    #[test]
    fn messages_ask_for_a_local_time_and_name_the_zone() {
        let form = field::<DateTime<Utc>>(|it| it.min("2030-07-01T10:00:00Z"));
        let form = form.time_zone("Europe/Berlin").unwrap();
        assert!(typed(&form, "soon").unwrap_err().ends_with("YYYY-MM-DDTHH:MM"));
        let early = typed(&form, "2030-07-01T11:59");
        assert_eq!(early, refused("Must not be before 2030-07-01 12:00 (Europe/Berlin)"));
    }

    #[test]
    fn future_passes_over_the_stored_instant_in_another_offset() {
        let stored = One { v: instant("2001-01-01T10:00:00Z").fixed_offset() };
        let form = field(|it| it.future()).time_zone("Europe/Berlin").unwrap();
        let form = form.instance(stored.clone()).unwrap();
        assert_eq!(typed(&form, "2001-01-01T11:00"), Ok(stored.v));
        assert!(typed(&form, "2001-01-01T10:00").is_err());
    }

    #[test]
    fn today_is_the_day_in_the_zone() {
        let now = std::time::UNIX_EPOCH
            + std::time::Duration::from_secs(instant("2030-07-14T22:30:00Z").timestamp() as u64);
        let form = field::<chrono::NaiveDate>(|it| it.future()).now(now);
        assert!(typed(&form, "2030-07-15").is_ok());
        assert!(typed(&form.time_zone("Europe/Berlin").unwrap(), "2030-07-15").is_err());
    }
}

#[cfg(feature = "multipart")]
mod uploads {
    use jsonform::File;

    use super::*;

    /// Posts one part. `headers` goes on from the field's name.
    fn uploaded<T: Submittable>(
        form: &Form<One<T>>,
        headers: &str,
        bytes: &[u8],
    ) -> Result<T, Errors> {
        let start = format!("--B\r\nContent-Disposition: form-data; name=\"v\"{headers}\r\n\r\n");
        let body = [start.as_bytes(), bytes, b"\r\n--B--\r\n"].concat();
        form.read(&Body::http("multipart/form-data; boundary=B", body)).map(|it| it.v)
    }

    fn named(name: &str, media_type: &str) -> String {
        format!("; filename=\"{name}\"\r\nContent-Type: {media_type}")
    }

    #[test]
    fn accept_knows_what_browsers_call_a_type() {
        for (accept, name, sent, read) in [
            ("application/zip", "a.zip", "application/x-zip-compressed", Some("application/zip")),
            ("image/*", "A.HEIC", "application/octet-stream", Some("image/heic")),
            ("application/rtf", "a.rtf", "application/msword", Some("application/rtf")),
            (
                "application/vnd.rar",
                "a.rar",
                "application/x-compressed",
                Some("application/vnd.rar"),
            ),
            (".heic", "a.heic", "application/octet-stream", Some("application/octet-stream")),
            ("text/xml", "a.xml", "application/xml", Some("text/xml")),
            ("audio/aac", "a.aac", "audio/vnd.dlna.adts", Some("audio/aac")),
            ("application/yaml", "a.yaml", "application/octet-stream", Some("application/yaml")),
            ("image/*", "a.png", "application/msword", None),
            ("image/*", "a.exe", "application/octet-stream", None),
            ("image/*", "a.png", "text/html", None),
        ] {
            let form = field::<File>(|it| it.accept([accept]));
            let file = uploaded(&form, &named(name, sent), b"hi").ok();
            assert_eq!(file.as_ref().map(File::media_type), read, "{name}");
            assert_eq!(typed(&form, &format!("data:{sent};name={name};base64,aGk=")).ok(), file);
            assert!(file.is_none_or(|v| form.validate(&One { v }).is_ok()));
        }
    }

    #[test]
    fn a_part_without_a_file_name_is_a_file_for_a_field_that_takes_one() {
        for (headers, bytes, media_type) in [
            ("", &b"a;b"[..], "text/plain"),
            ("", b"a\r\nb", "text/plain"),
            ("\r\nContent-Type: text/csv; charset=utf-16", b"a\0", "text/csv"),
            ("", b"\xff\xfe", "application/octet-stream"),
        ] {
            let expected = File::new("file", media_type, bytes);
            assert_eq!(uploaded(&One::form(), headers, bytes), Ok(vec![expected.clone()]));
            assert_eq!(uploaded(&One::form(), headers, bytes), Ok(expected));
        }
        let text = uploaded(&One::<String>::form(), "\r\nContent-Type: text/plain", b"a\r\nb");
        assert_eq!(text.unwrap(), "a\nb");
        let binary = uploaded(&One::<String>::form(), "", b"\xff").unwrap_err();
        assert!(binary.to_string().contains("not UTF-8"));
    }

    #[cfg(feature = "image")]
    fn png(width: u32, height: u32) -> Vec<u8> {
        [
            &b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"[..],
            &width.to_be_bytes(),
            &height.to_be_bytes(),
            b"\x08\x02\0\0\0",
        ]
        .concat()
    }

    #[test]
    #[cfg(feature = "image")]
    fn an_image_goes_by_its_content() {
        #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
        struct Avatar(
            #[form(image, min_width = 10, max_height = 100, max_pixels = 5000, accept = ["image/png"])]
             File,
        );

        let form = One::<Avatar>::form();
        let Avatar(file) = uploaded(&form, &named("a.jpg", "text/html"), &png(30, 20)).unwrap();
        assert_eq!((file.media_type(), file.image_size()), ("image/png", Some((30, 20))));
        let as_json = json!({"v": File::new("a.jpg", "text/html", png(30, 20))});
        assert_eq!(form.read_value(&as_json).unwrap().v.0, file);

        let gif = b"GIF89a\x10\0\x10\0\0\0\0\0\0\0".to_vec();
        for (bytes, code) in [
            (png(9, 20), "minWidth"),
            (png(10, 101), "maxHeight"),
            (png(100, 100), "maxPixels"),
            (png(0, 0), "image"),
            (png(30, 20)[..18].to_vec(), "image"),
            (gif, "pattern"),
            (b"<svg xmlns='http://www.w3.org/2000/svg' width='30' height='20'/>".to_vec(), "image"),
            (b"BMW drivers are asked to use their indicators".to_vec(), "image"),
        ] {
            let errors = uploaded(&form, &named("a.png", "image/png"), &bytes).unwrap_err();
            assert_eq!(faults(&errors), [("/v", code)]);
            let as_json = json!({"v": File::new("a.png", "image/png", bytes)});
            assert_eq!(form.read_value(&as_json), Err(errors));
        }
    }

    #[test]
    #[cfg(feature = "image")]
    fn an_image_may_reach_its_limits_but_not_pass_them() {
        let form = field::<File>(|it| it.max_width(30).min_height(20));
        let upload =
            |width, height| uploaded(&form, &named("a.png", "image/png"), &png(width, height));
        assert_eq!(upload(30, 20).unwrap().image_size(), Some((30, 20)));
        assert_eq!(faults(&upload(31, 20).unwrap_err()), [("/v", "maxWidth")]);
        assert_eq!(faults(&upload(30, 19).unwrap_err()), [("/v", "minHeight")]);
    }

    #[test]
    #[cfg(feature = "image")]
    fn a_stored_image_with_another_type_stays_as_it_is() {
        let stored = One { v: File::new("a.png", "image/jpeg", png(1, 1)) };
        let form = field(|it| it.max_width(9)).instance(stored.clone()).unwrap();
        assert_eq!(form.read_value(&form_data(&form)).as_ref(), Ok(&stored));
        assert_eq!(uploaded(&form, "; filename=\"\"", b""), Ok(stored.v));
        assert_eq!(
            faults(&uploaded(&form, &named("a", "image/png"), b"text").unwrap_err()),
            [("/v", "image")]
        );
        assert_eq!(form.ui_schema()["v"]["ui:options"]["accept"], "image/*");
        assert!(One::<String>::form().change("v", |it| it.image()).is_err());
    }
}
