//! A tenant's adjustments from a file.

use std::collections::BTreeMap;

use jsonform::Adjustments;

use crate::support::*;

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
struct Customer {
    name: String,
    fax: Option<String>,
    #[serde(flatten)]
    extra: BTreeMap<String, Value>,
}

/// Users keep such files, so this one must stay readable as it is.
const VERSION_1: &str = r#"{
  "version": 1,
  "adjustments": [
    {"add": "instagram", "type": "string", "label": "Instagram", "pattern": "^@", "required": true},
    {"add": "tier", "type": "integer", "choices": [1, {"value": 2, "title": "Gold"}], "default": 1, "widget": "radio"},
    {"add": "tags", "type": "strings", "max_items": 1},
    {"change": "name", "min_length": 2, "ui": {"ui:autofocus": true}, "schema": {"maxLength": 3}},
    {"remove": "fax"},
    {"order": "", "fields": ["tier"]}
  ]
}"#;

fn adjusted(file: &str) -> Result<Form<Customer>, FormError> {
    Customer::form().apply(&Adjustments::from_json(file)?)
}

#[test]
fn a_file_of_version_1_changes_what_is_shown_and_accepted() {
    let form = adjusted(&format!("\u{feff}{VERSION_1}")).unwrap();
    assert_has(
        &form.ui_schema(),
        json!({"ui:order": ["tier", "name", "instagram", "tags", "*"], "tier": {"ui:enumNames": ["1", "Gold", "None"]}}),
    );
    let customer = form.accepts(json!({"name": "ab", "fax": "1", "instagram": "@a"}));
    assert_eq!(
        (customer.fax, json!(customer.extra)),
        (None, json!({"instagram": "@a", "tier": 1}))
    );
    form.refuses(
        json!({"tier": 3, "name": "abcd", "tags": ["a", "b"]}),
        &[
            ("/tier", "enum"),
            ("/name", "maxLength"),
            ("/instagram", "required"),
            ("/tags", "maxItems"),
        ],
    );
}

#[test]
fn an_error_names_its_place_in_the_file() {
    for (old, new, expected) in [
        (r#""version": 1"#, r#""version": 2"#, "/version: this release reads only version 1"),
        (r#""version": 1,"#, "", r#"the key "version" is missing"#),
        (r#""version": 1,"#, r#""version": 1"#, "The data is not valid JSON"),
        ("min_length", "minLength", "/adjustments/3/minLength: unknown key"),
        (r#": 2, "ui""#, r#": "2", "ui""#, "/adjustments/3/min_length: must be a whole number"),
        ("integer", "int", "/adjustments/1/type: must be string"),
        (r#""title""#, r#""label""#, "/adjustments/1/choices/1/label: unknown key"),
        (r#""fax""#, r#""fox""#, "/adjustments/4: `fox`: there is no such field"),
        (
            r#""fax""#,
            r#""fax", "remove": "name""#,
            "/adjustments/4/remove: This field was sent more than once",
        ),
        (r#""remove""#, r#""Remove""#, "/adjustments/4: must have exactly one of"),
    ] {
        assert_mistake(adjusted(&VERSION_1.replace(old, new)), expected);
    }
}

fn file_of(adjustments: impl IntoIterator<Item = Value>) -> Result<Adjustments, FormError> {
    let list = Vec::from_iter(adjustments);
    Adjustments::from_json(json!({"version": 1, "adjustments": list}).to_string())
}

#[test]
fn a_file_has_limits() {
    #[derive(Debug, Deserialize, JsonForm)]
    #[serde(tag = "op")]
    #[allow(dead_code)]
    enum Filter {
        And { parts: Vec<Filter> },
        Or { parts: Vec<Filter> },
        Has { word: String },
    }
    let mistake = |steps| {
        let file = file_of([json!({"change": "parts.".repeat(steps) + "word", "label": "Word"})]);
        Filter::form().apply(&file.unwrap()).err().map(|it| it.to_string()).unwrap_or_default()
    };
    assert_eq!(mistake(3), "");
    assert!(mistake(20).contains("more than 200 times"));
    assert!(mistake(5000).contains("at most 64 steps"));
    let long = file_of(vec![json!({"remove": "a"}); 2001]);
    assert_mistake(long, "/adjustments: a file can have at most 2000");
}

#[test]
fn a_file_has_every_rule() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Visit {
        from: String,
        until: String,
        guests: Vec<String>,
        agreed: bool,
    }
    let file = file_of([
        json!({"change": "from", "min": "2030-01-01", "format": "date"}),
        json!({"change": "until", "after": "from", "format": "date", "trim": true}),
        json!({"change": "guests", "unique_items": true}),
        json!({"change": "agreed", "must_accept": true}),
    ]);
    let form = Visit::form().apply(&file.unwrap()).unwrap();
    let body = json!({"from": "2029-12-31", "until": " 2029-12-31", "guests": ["a", "a"], "agreed": false});
    let expected = [
        ("/from", "formatMinimum"),
        ("/until", "after"),
        ("/guests", "uniqueItems"),
        ("/agreed", "enum"),
    ];
    form.refuses(body, &expected);
    let unfit = file_of([json!({"change": "from", "max_digits": 3})]).unwrap();
    assert_mistake(
        Visit::form().apply(&unfit),
        "/adjustments/0: `from`: this rule is for a `Decimal`",
    );
}
