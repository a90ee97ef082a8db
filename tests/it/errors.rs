//! What `Errors` holds, and the shapes in which it leaves the server.

use std::collections::BTreeMap;

use crate::support::*;

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
#[serde(rename_all = "camelCase")]
struct Invoice {
    #[form(min_length = 2)]
    sent_to: String,
    lines: Vec<Line>,
    #[form(min = 18)]
    due_days: u8,
}

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
struct Line {
    #[form(pattern = "^[A-Z]+$")]
    sku: String,
    count: u8,
}

fn two_errors() -> Errors {
    refuses::<Invoice>(
        json!({"sentTo": "a", "lines": [{"sku": "A", "count": 1}, {"sku": "b", "count": 1}], "dueDays": 30}),
        &[("/sentTo", "minLength"), ("/lines/1/sku", "pattern")],
    )
}

#[test]
fn every_error_comes_at_once_in_field_order() {
    refuses::<Invoice>(
        r#"{"dueDays": 3, "lines": [{"count": "x", "sku": "a"}, {}]}"#,
        &[
            ("/sentTo", "required"),
            ("/lines/0/sku", "pattern"),
            ("/lines/0/count", "type"),
            ("/lines/1/sku", "required"),
            ("/lines/1/count", "required"),
            ("/dueDays", "minimum"),
        ],
    );
}

#[test]
fn a_value_gets_an_error_for_each_rule_but_only_one_for_a_wrong_type() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[form(min_length = 6, format = "email")]
    struct Email(String);

    refuses::<Email>(json!("a"), &[("", "minLength"), ("", "format")]);
    refuses::<Email>(json!(1), &[("", "type")]);
}

#[test]
fn paths_escape_slashes_and_tildes() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Paths {
        #[serde(rename = "a/b")]
        map: BTreeMap<String, u8>,
    }
    refuses::<Paths>(json!({}), &[("/a~1b", "required")]);
    let errors = refuses::<Paths>(
        json!({"a/b": {"": -1, "x.y": -1, "~1/": -1}}),
        &[("/a~1b/", "minimum"), ("/a~1b/x.y", "minimum"), ("/a~1b/~01~1", "minimum")],
    );
    let leaf = json!({"__errors": ["Must be at least 0"]});
    assert_eq!(errors.to_rjsf(), json!({"a/b": {"": leaf, "x.y": leaf, "~1/": leaf}}));
}

#[test]
fn no_rendering_repeats_a_submitted_value() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    enum Role {
        Admin,
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(deny_unknown_fields)]
    struct Login {
        #[form(min_length = 9, pattern = r"\d", format = "email")]
        text: String,
        number: u8,
        #[form(constant = "a")]
        constant: String,
        role: Role,
        #[form(unique_items)]
        list: Vec<String>,
        small: u8,
    }
    let body = json!({
        "text": "plum", "number": "plum", "constant": "plum", "role": "plum", "list": ["plum", "plum"],
        "small": 7391, "extra": "plum",
    });
    let broken = [
        r#"{"text": plum}"#,
        r#"{"text": "plum"#,
        r#"{"text": "plum", "text": "plum"}"#,
        "[7391e999]",
    ];
    assert_eq!(Login::from_value(&body).unwrap_err().len(), 9);
    for body in broken.into_iter().chain([&*body.to_string()]) {
        let errors = Login::from_json(body).unwrap_err();
        let all = format!("{errors} {errors:?} {} {}", json!(errors), errors.to_rjsf());
        assert!(!all.contains("plum") && !all.contains("7391"), "{all}");
    }
}

#[test]
fn errors_serialize_as_a_list() {
    assert_eq!(
        json!(two_errors()),
        json!([
            {"path": "/sentTo", "code": "minLength", "message": "Must be at least 2 characters", "params": {"limit": 2}},
            {
                "path": "/lines/1/sku",
                "code": "pattern",
                "message": "Is not in the expected format",
                "params": {"pattern": "^[A-Z]+$"},
            },
        ])
    );
}

#[test]
fn errors_are_a_std_error_with_one_line_each() {
    let error: Box<dyn std::error::Error + Send + Sync> = two_errors().into();
    assert_eq!(
        error.to_string(),
        "/sentTo: Must be at least 2 characters\n/lines/1/sku: Is not in the expected format"
    );

    let errors = refuses::<BTreeMap<String, u8>>(json!({"a\nb": -1}), &[("/a\nb", "minimum")]);
    assert_eq!(errors.to_string(), "/a\u{fffd}b: Must be at least 0");
}

#[test]
fn the_rjsf_tree_has_objects_for_lists() {
    assert_eq!(
        two_errors().to_rjsf(),
        json!({
            "sentTo": {"__errors": ["Must be at least 2 characters"]},
            "lines": {"1": {"sku": {"__errors": ["Is not in the expected format"]}}},
        })
    );
    assert_eq!(Errors::new().to_rjsf(), json!({}));
}

#[test]
fn a_key_named_like_the_list_of_messages_is_reported_on_its_parent() {
    let errors = refuses::<BTreeMap<String, Vec<u8>>>(
        json!({"__errors": [-1]}),
        &[("/__errors/0", "minimum")],
    );
    assert_eq!(errors.to_rjsf(), json!({"__errors": ["Must be at least 0"]}));
}

#[test]
fn a_handler_adds_errors_of_its_own() {
    let mut errors = two_errors();
    errors.add("/sentTo", Error::new("unknown", "No such customer"));
    errors.add("", Error::new("closed", "Try again in {hours} hours").param("hours", 2));

    assert_eq!(faults(&errors)[2..], [("/sentTo", "unknown"), ("", "closed")]);
    assert_has(
        &errors.to_rjsf(),
        json!({
            "__errors": ["Try again in 2 hours"],
            "sentTo": {"__errors": ["Must be at least 2 characters", "No such customer"]},
        }),
    );
    assert_eq!(errors.clone().into_result(), Err(errors));
    assert_eq!(Errors::new().into_result(), Ok(()));
}
