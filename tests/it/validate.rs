//! `validate`, for values that were built in Rust.

use std::collections::BTreeMap;

use crate::support::*;

#[test]
fn a_value_gets_the_errors_that_its_json_gets() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    #[serde(rename_all = "camelCase")]
    struct Team {
        #[form(min_length = 2, pattern = "^[a-z]+$")]
        short_name: String,
        #[form(choices = [5, 11])]
        size: Option<u8>,
        #[form(unique_items, items(format = "email"))]
        contacts: Vec<String>,
        #[form(items(max = 9))]
        scores: BTreeMap<String, u8>,
        #[form(must_accept)]
        fair_play: bool,
    }
    let team = Team {
        short_name: "A".into(),
        size: Some(6),
        contacts: vec!["a@example.com".into(), "a@example.com".into()],
        scores: [("a/b".into(), 10)].into(),
        fair_play: false,
    };
    let errors = refuses::<Team>(
        json!(team),
        &[
            ("/shortName", "minLength"),
            ("/shortName", "pattern"),
            ("/size", "enum"),
            ("/contacts", "uniqueItems"),
            ("/scores/a~1b", "maximum"),
            ("/fairPlay", "enum"),
        ],
    );
    assert_eq!(team.validate(), Err(errors));
}

#[test]
fn it_needs_neither_serde_nor_owned_data() {
    #[derive(JsonForm)]
    struct Login<'a> {
        #[form(widget = "password", min_length = 4)]
        password: &'a str,
        #[form(required)]
        code: Option<u8>,
    }
    let password = String::from("plum");
    assert_eq!(Login { password: &password, code: Some(1) }.validate(), Ok(()));
    let errors = Login { password: &password[1..], code: None }.validate().unwrap_err();
    assert_eq!(faults(&errors), [("/password", "minLength"), ("/code", "required")]);
}

#[test]
fn numbers_that_json_cannot_spell_are_refused() {
    #[derive(JsonForm)]
    struct Reading {
        #[form(min = 0, max = 1)]
        bounded: f64,
        free: Option<f32>,
    }
    for (bounded, free) in [(f64::NAN, f32::NAN), (f64::INFINITY, f32::NEG_INFINITY)] {
        let errors = Reading { bounded, free: Some(free) }.validate().unwrap_err();
        assert_eq!(faults(&errors), [("/bounded", "type"), ("/free", "type")]);
    }
}
