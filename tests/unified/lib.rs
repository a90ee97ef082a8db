//! Reading stays the same when another crate of a build turns on features of ours.
//!
//! Cargo unifies features within a workspace, so these tests have one of their own.
#![cfg(test)]

use jsonform::JsonForm;
use rust_decimal::Decimal;
use serde::Deserialize;
use serde_json::{Value, json};
use time::OffsetDateTime;
use time::macros::datetime;

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
#[serde(tag = "kind")]
enum Event {
    Sale {
        at: OffsetDateTime,
        price: Decimal,
        #[form(max = 10)]
        count: u8,
        details: Value,
    },
}

const BODY: &str = r#"{"kind": "Sale", "at": "2030-05-06T07:08:09Z", "price": "0.10", "count": 3,
    "details": {"pi": 3.14159265358979323846264338}}"#;

#[test]
fn values_are_read_exactly() {
    let Event::Sale { at, price, details, .. } = Event::from_json(BODY).unwrap();
    assert_eq!(at, datetime!(2030-05-06 07:08:09 UTC));
    assert_eq!(price.to_string(), "0.10");
    assert_eq!(details["pi"].to_string(), "3.14159265358979323846264338");
}

#[test]
fn an_edit_form_shows_and_keeps_them() {
    let stored = Event::from_json(BODY).unwrap();
    let form = Event::form().data(&stored).unwrap();
    let shown = Value::from(form.envelope())["formData"].take();
    assert_eq!((&shown["at"], &shown["price"]), (&json!("2030-05-06T07:08:09Z"), &json!("0.10")));
    assert_eq!(form.read_value(&shown).as_ref(), Ok(&stored));
    assert_eq!(form.read_patch("{}"), Ok(stored));
}

#[test]
fn serde_jsons_private_keys_do_not_spell_a_value() {
    for key in ["$serde_json::private::Number", "$serde_json::private::RawValue"] {
        let read = Value::from_json(json!({ key: "99" }).to_string());
        assert_ne!(read, Ok(json!(99)));
    }
}
