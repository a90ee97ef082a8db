//! Which fields must be sent, and what the others become.

use crate::support::*;

#[test]
fn a_field_is_required_when_serde_requires_it() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Note {
        text: String,
        tags: Vec<String>,
        author: Option<String>,
    }
    assert_eq!(schema::<Note>()["required"], json!(["text", "tags"]));
    accepts::<Note>(json!({"text": "", "tags": []}));
    let errors = refuses::<Note>(json!({}), &[("/text", "required"), ("/tags", "required")]);
    assert_eq!(messages(&errors), ["This field is required"; 2]);
}

#[test]
fn a_checkbox_is_never_required_and_defaults_to_false() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Options {
        newsletter: bool,
    }
    assert_has(
        &schema::<Options>(),
        json!({"properties": {"newsletter": {"default": false}}, "required": null}),
    );
    assert!(!accepts::<Options>(json!({})).newsletter);
    assert!(accepts::<Options>(json!({"newsletter": true})).newsletter);
    refuses::<Options>(json!({"newsletter": null}), &[("/newsletter", "type")]);
}

#[test]
fn a_required_option_is_neither_absent_nor_null() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Draft {
        #[form(required)]
        title: Option<String>,
    }
    assert_has(
        &schema::<Draft>(),
        json!({"properties": {"title": {"type": "string"}}, "required": ["title"]}),
    );
    assert_eq!(accepts::<Draft>(json!({"title": "a"})).title.as_deref(), Some("a"));
    refuses::<Draft>(json!({}), &[("/title", "required")]);
    refuses::<Draft>(json!({"title": null}), &[("/title", "required")]);
}

#[test]
fn a_default_is_published_and_supplied() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    #[serde(rename_all = "lowercase")]
    enum Side {
        Front,
        Both,
    }
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    struct Job {
        #[form(default = 2)]
        copies: u8,
        #[form(default = "A4")]
        paper: String,
        #[form(default = true)]
        color: bool,
        #[form(default = Side::Both)]
        side: Side,
        #[form(default = vec![1, 2])]
        pages: Vec<u8>,
    }
    let defaults =
        json!({"copies": 2, "paper": "A4", "color": true, "side": "both", "pages": [1, 2]});
    let schema = schema::<Job>();
    for (key, default) in defaults.as_object().unwrap() {
        assert_eq!(&schema["properties"][key]["default"], default);
    }
    assert_has(&schema, json!({"required": null}));
    assert_eq!(json!(accepts::<Job>(json!({}))), defaults);
    round_trips(Job {
        copies: 0,
        paper: String::new(),
        color: false,
        side: Side::Front,
        pages: vec![],
    });
}

#[test]
fn null_is_not_replaced_by_a_default() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Search {
        #[form(default = 10)]
        limit: Option<u8>,
    }
    assert_eq!(accepts::<Search>(json!({})).limit, Some(10));
    assert_eq!(accepts::<Search>(json!({"limit": null})).limit, None);
}

#[test]
fn a_constant_takes_one_value() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    struct Header {
        #[form(constant = 2)]
        version: u8,
        #[form(constant = "memo")]
        kind: Option<String>,
    }
    round_trips(Header { version: 2, kind: Some("memo".into()) });
    round_trips(Header { version: 2, kind: None });
    let errors = refuses::<Header>(
        json!({"version": 1, "kind": "note"}),
        &[("/version", "const"), ("/kind", "const")],
    );
    assert_eq!(messages(&errors), ["Must be 2", "Must be memo"]);
}

#[test]
fn a_consent_box_starts_empty_and_must_be_ticked() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Consent {
        #[form(must_accept)]
        terms: bool,
    }
    let schema = schema::<Consent>();
    assert_has(
        &schema,
        json!({"properties": {"terms": {"enum": [true], "const": null}}, "required": ["terms"]}),
    );
    assert_ne!(schema["properties"]["terms"]["default"], true);
    assert!(accepts::<Consent>(json!({"terms": true})).terms);
    assert_eq!(
        messages(&refuses::<Consent>(json!({"terms": false}), &[("/terms", "enum")])),
        ["Must be accepted"]
    );
    assert_eq!(
        messages(&refuses::<Consent>(json!({}), &[("/terms", "required")])),
        ["Must be accepted"]
    );
}
