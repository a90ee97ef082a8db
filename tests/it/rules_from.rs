//! The attributes of validator and garde, with that crate's own verdict as the oracle.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use jsonform::Form;
use regex::Regex;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::support::{assert_has, faults, form_data, messages};

/// `base`, with each change in turn, gets the verdict that the crate gives. Never two errors for one.
fn agrees<T: jsonform::JsonForm + serde::de::DeserializeOwned>(
    base: Value,
    changes: &[(&str, Value)],
    is_valid: fn(&T) -> bool,
) {
    let mut verdicts = BTreeSet::new();
    for (key, value) in changes {
        let mut input = base.clone();
        input[key] = value.clone();
        let expected = is_valid(&serde_json::from_value(input.clone()).unwrap());
        let errors = Form::<T>::new().read_value(&input).err().unwrap_or_default();
        assert_eq!(errors.len(), usize::from(!expected), "{key}: {value}\n{errors}");
        assert!(errors.iter().all(|it| it.path().starts_with(&format!("/{key}"))), "{errors}");
        verdicts.insert(expected);
    }
    assert_eq!(verdicts.len(), 2);
}

mod of_validator {
    use validator::{Validate, ValidationError};

    use super::*;

    const MOST_SEATS: u8 = 8;
    static CODE: LazyLock<Regex> = LazyLock::new(|| Regex::new("^[A-Z]+$").unwrap());

    fn not_admin(name: &str) -> Result<(), ValidationError> {
        if name == "admin" { Err(ValidationError::new("reserved")) } else { Ok(()) }
    }

    fn not_alone(booking: &Booking) -> Result<(), ValidationError> {
        let error = ValidationError::new("alone").with_message("Bring a guest".into());
        if booking.seats == 7 && booking.guests.is_empty() { Err(error) } else { Ok(()) }
    }

    #[derive(Clone, Debug, PartialEq, Deserialize, Validate, jsonform::JsonForm)]
    #[serde(rename_all = "camelCase")]
    #[form(rules_from = "validator")]
    #[validate(schema(function = not_alone))]
    struct Booking {
        #[serde(alias = "host")]
        #[validate(length(min = 3, max = 5, message = "Three to five"), custom(function = not_admin))]
        host_name: String,
        #[validate(range(min = 1, max = MOST_SEATS))]
        seats: u8,
        #[validate(regex(path = *CODE))]
        promo_code: Option<String>,
        #[validate(email, required)]
        email: Option<String>,
        #[validate(url, contains(pattern = "."))]
        site: Option<String>,
        #[validate(range(exclusive_min = 0.1))]
        tip: Option<f32>,
        #[serde(default)]
        #[validate(length(max = 2), nested)]
        guests: Vec<Guest>,
    }

    #[derive(
        Clone, Debug, PartialEq, Deserialize, serde::Serialize, Validate, jsonform::JsonForm,
    )]
    #[serde(rename_all = "camelCase")]
    #[form(rules_from = "validator")]
    struct Guest {
        #[validate(length(min = 1), custom(function = not_admin))]
        first_name: String,
    }

    fn valid() -> Value {
        json!({"hostName": "Ann", "seats": 1, "email": "a@example.com"})
    }

    #[test]
    fn what_a_schema_can_say_is_published() {
        let properties = json!({
            "hostName": {"minLength": 3, "maxLength": 5}, "seats": {"minimum": 1, "maximum": 8},
            "email": {"format": "email", "type": "string"}, "site": {"format": "uri", "pattern": r"\."},
            "tip": {"exclusiveMinimum": 0.1}, "guests": {"maxItems": 2},
        });
        let expected =
            json!({"properties": properties, "required": ["hostName", "seats", "email"]});
        assert_has(&Form::<Booking>::new().json_schema(), expected);
    }

    #[test]
    fn each_rule_means_what_it_means_there() {
        let guests = |name: &str| json!([{"firstName": "Bo"}, {"firstName": name}]);
        let emails =
            ["a@localhost", "a..b@example.com", "a@münchen.de", "a@[192.0.2.1]", "a b@c", "a@", ""];
        let mut changes = Vec::from(emails.map(|it| ("email", json!(it))));
        changes.extend(["ééé", "ab", "admin", "   "].map(|it| ("hostName", json!(it))));
        changes.extend(
            ["https://example.com/é f", "example.com", "http://.:x"].map(|it| ("site", json!(it))),
        );
        changes.extend(["Cy", "", "admin"].map(|it| ("guests", guests(it))));
        changes.extend([0.1, 0.100_000_001, 0.11].map(|it| ("tip", json!(it))));
        changes.extend([("email", Value::Null), ("seats", json!(9)), ("promoCode", json!("a"))]);
        agrees::<Booking>(valid(), &changes, |it| it.validate().is_ok());
    }

    #[test]
    fn all_errors_come_at_once_in_order_under_the_names_that_were_sent() {
        let guests = json!([{"firstName": "admin"}, {"firstName": ""}]);
        let input = json!({"guests": guests, "email": "a b@c", "promoCode": "secret", "seats": 0, "host": "admin"});
        let errors = Form::<Booking>::new().read_value(&input).unwrap_err();
        let expected = [
            ("/host", "reserved"),
            ("/seats", "minimum"),
            ("/promoCode", "regex"),
            ("/email", "format"),
            ("/guests/0/firstName", "reserved"),
            ("/guests/1/firstName", "minLength"),
        ];
        assert_eq!(faults(&errors), expected);
        assert!(!json!(errors).to_string().contains("secret"));
    }

    #[test]
    fn its_messages_are_kept_in_posts_and_for_values() {
        let form = Form::<Booking>::new();
        let post = |pairs: &str| form.read_urlencoded(format!("email=a@b&{pairs}"));
        assert_eq!(messages(&post("hostName=A&seats=1").unwrap_err()), ["Three to five"]);
        assert_eq!(post("hostName=Ann&seats=7").unwrap_err().to_string(), "Bring a guest");
        let errors = post("hostName=Ann&seats=1&guests[7][firstName]=admin").unwrap_err();
        assert_eq!(faults(&errors), [("/guests/7/firstName", "reserved")]);
        let value = Booking { host_name: "admin".into(), ..post("hostName=Ann&seats=1").unwrap() };
        assert_eq!(faults(&form.validate(&value).unwrap_err()), [("/hostName", "reserved")]);
    }

    #[test]
    fn a_kept_value_is_not_judged_and_a_repeated_secret_is_not_sent() {
        #[derive(Clone, Debug, PartialEq, Deserialize, Validate, jsonform::JsonForm)]
        #[form(rules_from = "validator")]
        struct Account {
            #[validate(custom(function = not_admin))]
            name: String,
            #[form(write_only)]
            #[validate(length(max = 8), regex(path = *CODE))]
            password: String,
            #[validate(must_match(other = "password"))]
            again: String,
            #[serde(skip)]
            id: u8,
        }
        let hash = || "a long hash".to_owned();
        let stored = Account { name: "a".into(), password: hash(), again: hash(), id: 3 };
        let form = Form::new().instance(stored.clone()).unwrap();
        assert!(!form_data(&form).to_string().contains("hash"));
        assert_eq!(form.read_json(r#"{"name": "b"}"#), Ok(Account { name: "b".into(), ..stored }));
        let errors =
            form.read_patch(r#"{"name": "admin", "password": "a", "again": "a"}"#).unwrap_err();
        assert_eq!(faults(&errors), [("/name", "reserved"), ("/password", "regex")]);
    }

    #[test]
    fn errors_inside_other_shapes_come_once() {
        #[derive(Debug, Deserialize, Validate, jsonform::JsonForm)]
        #[form(rules_from = "none")]
        struct Silent {
            #[serde(rename = "n")]
            #[validate(length(min = 1))]
            name: String,
        }
        #[derive(Debug, Deserialize, Validate, jsonform::JsonForm)]
        #[form(rules_from = "validator")]
        struct Party {
            #[serde(flatten)]
            #[validate(nested)]
            host: Guest,
            #[validate(nested)]
            by_room: BTreeMap<String, Guest>,
            #[validate(nested)]
            silent: Option<Silent>,
        }
        let input = json!({"firstName": "admin", "by_room": {"0": {"firstName": "Bo"}, "-": {"firstName": "admin"}}, "silent": {"n": ""}});
        let errors = Form::<Party>::new().read_value(&input).unwrap_err();
        let mut found = faults(&errors);
        found.sort();
        assert_eq!(
            found,
            [
                ("/by_room/-/firstName", "reserved"),
                ("/firstName", "reserved"),
                ("/silent/n", "minLength")
            ]
        );
        Form::<Silent>::new().read_json(r#"{"n": ""}"#).unwrap();
    }

    #[test]
    fn a_check_of_the_whole_is_not_skipped_in_silence() {
        fn in_order((from, to): (u8, u8)) -> Result<(), ValidationError> {
            if from <= to { Ok(()) } else { Err(ValidationError::new("order")) }
        }
        macro_rules! stay {
            ($name:ident, $check:ident, $skips:literal) => {
                fn $check(stay: &$name) -> Result<(), ValidationError> {
                    in_order((stay.from, stay.to))
                }
                #[derive(Debug, Deserialize, Validate, jsonform::JsonForm)]
                #[form(rules_from = "validator")]
                #[validate(schema(function = $check, skip_on_field_errors = $skips))]
                struct $name {
                    #[serde(skip)]
                    #[validate(range(min = 1))]
                    id: u32,
                    from: u8,
                    to: u8,
                }
            };
        }
        stay!(Skipping, of_skipping, true);
        stay!(Thorough, of_thorough, false);
        let backwards = r#"{"from": 9, "to": 1}"#;
        assert_eq!(
            faults(&Form::<Skipping>::new().read_json(backwards).unwrap_err()),
            [("", "form")]
        );
        assert_eq!(
            faults(&Form::<Thorough>::new().read_json(backwards).unwrap_err()),
            [("", "order")]
        );
        Form::<Thorough>::new().read_json(r#"{"from": 1, "to": 9}"#).unwrap();
    }

    #[test]
    fn each_message_stays_with_its_rule_and_a_refused_default_makes_a_field_required() {
        #[derive(Debug, Deserialize, Validate, jsonform::JsonForm)]
        #[form(rules_from = "validator")]
        struct Handle {
            #[serde(default)]
            #[validate(
                contains(pattern = "@", message = "Needs an @"),
                non_control_character(message = "One line")
            )]
            text: String,
        }
        let form = Form::<Handle>::new();
        assert_eq!(form.json_schema()["required"], json!(["text"]));
        let said = |input| form.read_json(input).unwrap_err().to_string();
        assert_eq!(
            [said("{}"), said(r#"{"text": "@\n"}"#)],
            ["/text: Needs an @", "/text: One line"]
        );
    }
}

mod of_garde {
    use garde::Validate;

    use super::*;

    fn is_even(number: &u8, (): &()) -> garde::Result {
        if number.is_multiple_of(2) { Ok(()) } else { Err(garde::Error::new("is odd")) }
    }

    #[derive(Debug, Deserialize, Validate, jsonform::JsonForm)]
    #[form(rules_from = "garde")]
    struct Tags(#[garde(length(max = 2), inner(length(chars, min = 2), prefix("#")))] Vec<String>);

    #[derive(Debug, Deserialize, Validate, jsonform::JsonForm)]
    #[form(rules_from = "garde")]
    enum Seat {
        Row(#[garde(range(max = 9), custom(is_even))] u8),
        Box {
            #[serde(rename = "no")]
            #[garde(custom(is_even))]
            number: u8,
        },
    }

    #[derive(Debug, Deserialize, Validate, jsonform::JsonForm)]
    #[garde(allow_unvalidated)]
    #[form(rules_from = "garde")]
    struct Profile {
        #[garde(length(min = 3, max = 4))]
        bytes: Option<String>,
        #[garde(length(graphemes, equal = 1))]
        symbol: Option<String>,
        #[garde(pattern(r"^\d+.$"))]
        pin: Option<String>,
        #[garde(pattern("(?i-u)^a$"))]
        letter: Option<String>,
        #[garde(inner(length(min = 1), inner(range(min = -1, max = self.limit))))]
        scores: Option<Vec<i8>>,
        #[garde(if(cond = self.limit == 0, alphanumeric))]
        free: Option<String>,
        #[garde(dive)]
        tags: Option<Tags>,
        #[garde(dive)]
        seats: Option<BTreeMap<String, Seat>>,
        limit: i8,
    }

    #[test]
    fn only_what_is_no_stricter_is_published() {
        let expected = json!({
            "bytes": {"minLength": null, "maxLength": 4}, "symbol": {"minLength": 1, "maxLength": null},
            "pin": {"pattern": r"^\p{Nd}+[^\n]$"}, "letter": {"pattern": null}, "free": {"pattern": null},
            "scores": {"minItems": null}, "tags": {"maxItems": 2, "items": {"minLength": 2, "pattern": "^#"}},
        });
        let schema = Form::<Profile>::new().json_schema();
        assert_has(&schema["properties"], expected);
        let scores = json!({"minItems": 1, "items": {"minimum": -1, "maximum": 127}});
        assert_has(&schema["properties"]["scores"]["oneOf"][1], scores);
    }

    #[test]
    fn each_rule_means_what_it_means_there() {
        let mut changes = Vec::from(["éé", "ab", "ééé", "abcde"].map(|it| ("bytes", json!(it))));
        changes.extend(["e\u{301}", "", "ab"].map(|it| ("symbol", json!(it))));
        changes.extend(["٣\r", "3\n", "x"].map(|it| ("pin", json!(it))));
        changes.extend([("letter", json!("A")), ("letter", json!("b")), ("free", json!("-"))]);
        changes
            .extend([json!([]), json!([5]), json!([0, 6]), json!([-2])].map(|it| ("scores", it)));
        changes.extend(
            [json!(["#a"]), json!(["#a", "bb"]), json!(["#a", "#b", "#c"])].map(|it| ("tags", it)),
        );
        changes.extend([2, 3, 10].map(|it| ("seats", json!({"a.b": {"Row": it}}))));
        agrees::<Profile>(json!({"limit": 5}), &changes, |it| it.validate().is_ok());
    }

    #[test]
    fn a_patch_cannot_get_past_a_rule_between_fields() {
        #[derive(Clone, Debug, PartialEq, Deserialize, Validate, jsonform::JsonForm)]
        #[form(rules_from = "garde")]
        struct Span {
            #[garde(skip)]
            start: u8,
            #[garde(range(min = self.start))]
            end: u8,
            #[garde(custom(is_even))]
            step: u8,
        }
        let form = Form::new().instance(Span { start: 1, end: 5, step: 1 }).unwrap();
        assert_eq!(form.read_patch(r#"{"start": 2}"#), Ok(Span { start: 2, end: 5, step: 1 }));
        assert_eq!(faults(&form.read_patch(r#"{"start": 9}"#).unwrap_err()), [("/end", "invalid")]);
        let errors = form.remove("end").unwrap().read_patch(r#"{"start": 9}"#).unwrap_err();
        assert_eq!(faults(&errors), [("", "invalid")]);
    }

    #[test]
    fn an_error_reaches_its_place_in_a_variant() {
        let input = r#"{"limit": 5, "scores": [6, -2], "seats": {"a": {"Box": {"no": 1}}, "b": {"Row": 1}}}"#;
        let errors = Form::<Profile>::new().read_json(input).unwrap_err();
        let expected = "/scores/0: greater than 5\n/scores/1: Must be at least -1\n/seats/a/Box/no: is odd\n/seats/b/Row: is odd";
        assert_eq!(errors.to_string(), expected);
    }
}

#[test]
fn an_exempt_error_does_not_hide_a_nested_schema_check() {
    use validator::{Validate, ValidationError};

    fn is_ordered(span: &Span) -> Result<(), ValidationError> {
        if span.from <= span.to { Ok(()) } else { Err(ValidationError::new("order")) }
    }
    #[derive(Clone, Debug, Deserialize, Validate, jsonform::JsonForm)]
    #[form(rules_from = "none")]
    #[validate(schema(function = is_ordered))]
    struct Span {
        #[serde(skip)]
        #[validate(range(min = 1))]
        id: u32,
        from: u8,
        to: u8,
    }
    #[derive(Clone, Debug, Deserialize, Validate, jsonform::JsonForm)]
    #[form(rules_from = "validator")]
    struct Trip {
        #[validate(nested)]
        span: Span,
    }
    let errors = Form::<Trip>::new().read_json(r#"{"span": {"from": 9, "to": 1}}"#).unwrap_err();
    assert_eq!(errors.iter().map(|it| it.path()).collect::<Vec<_>>(), ["/span"]);
    let stored = Trip { span: Span { id: 7, from: 1, to: 2 } };
    let form = Form::<Trip>::new().instance(stored).unwrap();
    assert_eq!(form.read_patch(r#"{"span": {"to": 3}}"#).unwrap().span.to, 3);
    assert!(form.read_patch(r#"{"span": {"from": 3}}"#).is_err());
}

#[test]
fn many_exempt_errors_do_not_refuse_a_value() {
    #[derive(Debug, Deserialize, garde::Validate, jsonform::JsonForm)]
    #[form(rules_from = "garde")]
    struct Item {
        #[serde(skip)]
        #[garde(range(min = 1))]
        id: u32,
    }
    #[derive(Debug, Deserialize, garde::Validate, jsonform::JsonForm)]
    #[form(rules_from = "garde")]
    struct Items {
        #[garde(dive)]
        by_name: BTreeMap<String, Item>,
    }
    let by_name: BTreeMap<_, _> = (0..12_000).map(|it| (format!("k{it}"), json!({}))).collect();
    let items = Form::<Items>::new().read_value(&json!({ "by_name": by_name })).unwrap();
    assert_eq!(items.by_name.len(), 12_000);
}

#[test]
fn the_name_of_a_rule_is_not_the_name_of_a_field() {
    #[derive(Clone, Debug, Deserialize, garde::Validate, jsonform::JsonForm)]
    #[form(rules_from = "garde")]
    struct Account {
        #[form(write_only)]
        #[garde(skip)]
        ascii: String,
        #[garde(ascii)]
        name: String,
    }
    let stored = Account { ascii: "kept".into(), name: "a".into() };
    let saved =
        Form::<Account>::new().instance(stored).unwrap().read_patch(r#"{"name": "b"}"#).unwrap();
    assert_eq!((saved.ascii.as_str(), saved.name.as_str()), ("kept", "b"));
}

#[test]
fn paths_match_as_their_type_compares_them() {
    #[derive(Debug, Deserialize, jsonform::JsonForm, garde::Validate)]
    #[form(rules_from = "garde")]
    #[garde(allow_unvalidated)]
    struct Folders {
        first: std::path::PathBuf,
        #[garde(matches(first))]
        second: std::path::PathBuf,
    }
    assert!(Form::<Folders>::new().read_json(r#"{"first": "a/b", "second": "a//b/"}"#).is_ok());
    let errors =
        Form::<Folders>::new().read_json(r#"{"first": "a/b", "second": "a/c"}"#).unwrap_err();
    assert_eq!(errors.iter().map(jsonform::Error::path).collect::<Vec<_>>(), ["/second"]);
}

#[test]
fn the_library_judges_a_default_that_a_patch_reveals() {
    #[derive(Clone, Debug, Deserialize, jsonform::JsonForm, garde::Validate)]
    #[form(rules_from = "garde")]
    #[garde(allow_unvalidated)]
    struct Gift {
        is_wrapped: bool,
        #[form(when(field = is_wrapped))]
        #[serde(default)]
        #[garde(length(min = 2))]
        paper: String,
    }
    let form = Form::new().instance(Gift { is_wrapped: false, paper: String::new() }).unwrap();
    let errors = form.read_patch(r#"{"is_wrapped": true}"#).unwrap_err();
    assert_eq!(errors.iter().map(jsonform::Error::path).collect::<Vec<_>>(), ["/paper"]);
}
