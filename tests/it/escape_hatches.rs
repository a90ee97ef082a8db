//! `wire`, `ui(..)` and `schema(..)`.

use serde::Deserializer;
use serde::de::Error as _;

use crate::support::*;

fn from_hex<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<u8>, D::Error> {
    let text = String::deserialize(deserializer)?;
    u8::from_str_radix(&text, 16)
        .map(Some)
        .map_err(|_| D::Error::custom(format!("{text} is not hex")))
}

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
struct Pixel {
    #[serde(deserialize_with = "from_hex")]
    #[form(wire = String, min_length = 2)]
    gray: Option<u8>,
    #[serde(default, deserialize_with = "from_hex")]
    #[form(wire = String)]
    alpha: Option<u8>,
}

#[test]
fn the_form_shows_and_checks_the_wire_type() {
    assert_has(&schema::<Pixel>()["properties"]["gray"], json!({"type": "string", "minLength": 2}));
    assert_eq!(accepts::<Pixel>(json!({"gray": "ff"})), Pixel { gray: Some(255), alpha: None });
    refuses::<Pixel>(
        json!({"gray": "f", "alpha": 1}),
        &[("/gray", "minLength"), ("/alpha", "type")],
    );
}

#[test]
fn an_option_read_by_a_function_is_required_unless_it_has_a_default() {
    assert_eq!(schema::<Pixel>()["required"], json!(["gray"]));
    refuses::<Pixel>(json!({}), &[("/gray", "required")]);
}

#[test]
fn what_the_function_refuses_is_reported_without_its_message() {
    let errors = Difference::RustType.refuses::<Pixel>(
        json!({"gray": "plum", "alpha": "pear"}),
        &[("/gray", "format"), ("/alpha", "format")],
    );
    assert_eq!(messages(&errors), ["This value is not valid"; 2]);
}

#[test]
fn raw_keys_are_merged_last() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[form(ui("ui:submitButtonOptions" = json!({"submitText": "Send"})))]
    struct Message {
        #[form(ui("ui:help" = "Raw", "ui:emptyValue" = ""), help = "Plain")]
        #[form(schema(title = "Raw", examples = ["Hello"], "x-rank" = 3), label = "Plain")]
        text: String,
    }
    assert_has(
        &schema::<Message>()["properties"]["text"],
        json!({"type": "string", "title": "Raw", "examples": ["Hello"], "x-rank": 3}),
    );
    assert_has(
        &ui::<Message>(),
        json!({"ui:submitButtonOptions": {"submitText": "Send"}, "text": {"ui:help": "Raw", "ui:emptyValue": ""}}),
    );
}

#[test]
fn a_raw_rule_is_enforced_by_the_server_too() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[form(schema(maxLength = 2))]
    struct Short(String);

    accepts::<Short>(json!("ab"));
    refuses::<Short>(json!("abc"), &[("", "maxLength")]);
}
