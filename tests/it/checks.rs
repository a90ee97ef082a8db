//! A user's own checks.

use crate::support::*;

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
#[serde(rename_all = "camelCase")]
#[form(validate = in_order)]
struct Stay {
    #[form(min_length = 2, validate(with = is_lower_case, code = "case", message = "Use small letters"))]
    #[form(validate = not_reserved)]
    room_name: Option<String>,
    first: u8,
    last: u8,
}

fn is_lower_case(text: &str) -> bool {
    !text.contains(char::is_uppercase)
}

fn not_reserved(name: &str) -> Result<(), Error> {
    match name.to_lowercase().as_str() {
        "attic" => Err(Error::new("reserved", "Free from {day}").param("day", "Monday")),
        _ => Ok(()),
    }
}

fn in_order(stay: &Stay) -> Result<(), Errors> {
    let mut errors = Errors::new();
    if stay.last < stay.first {
        errors.add("last", Error::new("order", "Too early"));
    }
    errors.into_result()
}

#[test]
fn a_fields_checks_run_when_it_is_valid_even_if_others_are_not() {
    let errors = refuses::<Stay>(
        json!({"roomName": "Attic", "first": 1}),
        &[("/roomName", "case"), ("/roomName", "reserved"), ("/last", "required")],
    );
    assert_eq!(messages(&errors)[..2], ["Use small letters", "Free from Monday"]);
    refuses::<Stay>(json!({"roomName": "A", "first": 1, "last": 1}), &[("/roomName", "minLength")]);
    accepts::<Stay>(json!({"first": 1, "last": 1}));
}

#[test]
fn a_types_check_runs_when_all_its_fields_are_valid() {
    let stays = json!([{"first": 2, "last": 1}, {"roomName": "AB", "first": 2, "last": 1}]);
    Difference::CustomCheck
        .refuses::<Vec<Stay>>(stays, &[("/0/last", "order"), ("/1/roomName", "case")]);
}

#[test]
fn checks_run_on_a_value_built_in_rust() {
    let stays = vec![
        Stay { room_name: None, first: 2, last: 1 },
        Stay { room_name: Some("AB".into()), first: 1, last: 1 },
    ];
    assert_eq!(
        faults(&stays.validate().unwrap_err()),
        [("/0/last", "order"), ("/1/roomName", "case")]
    );
}

#[test]
fn checks_run_on_items_flattened_structs_and_variants() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(tag = "k")]
    enum Booking {
        Hotel {
            #[form(items(validate(with = is_lower_case, code = "case", message = "No")))]
            tags: Vec<String>,
            #[serde(flatten)]
            stay: Stay,
        },
    }
    let expected = [("/tags/1", "case"), ("/last", "order")];
    Difference::CustomCheck.refuses::<Booking>(
        json!({"k": "Hotel", "tags": ["a", "B"], "first": 2, "last": 1}),
        &expected,
    );
    let stay = Stay { room_name: None, first: 2, last: 1 };
    let booking = Booking::Hotel { tags: vec!["a".into(), "B".into()], stay };
    assert_eq!(faults(&booking.validate().unwrap_err()), expected);
}

#[test]
fn a_check_with_a_code_and_a_message_is_announced() {
    assert_eq!(
        ui::<Stay>()["roomName"]["ui:custom-validators"],
        json!([{"code": "case", "message": "Use small letters"}])
    );
}
