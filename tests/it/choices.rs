//! Unit enums, `choices` and their titles.

use std::collections::BTreeSet;

use crate::support::*;

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonForm)]
#[serde(rename_all = "lowercase")]
enum Plan {
    Free,
    #[form(label = "Professional")]
    Pro,
}

#[test]
fn a_unit_enum_is_a_list_of_strings_with_nothing_preselected() {
    assert_has(
        &schema::<Plan>(),
        json!({"type": "string", "enum": ["free", "pro"], "oneOf": null, "default": null}),
    );
    assert_eq!(ui::<Plan>()["ui:enumNames"], json!(["Free", "Professional"]));
    round_trips(Plan::Pro);
    assert_eq!(
        messages(&refuses::<Plan>(json!("Pro"), &[("", "enum")])),
        ["Must be one of the offered choices"]
    );
}

#[test]
fn a_unit_enum_has_no_other_spelling() {
    assert!(serde_json::from_value::<Plan>(json!({"pro": null})).is_ok());
    for json in [json!({"pro": null}), json!(1), json!(null)] {
        refuses::<Plan>(json, &[("", "type")]);
    }
}

#[test]
fn an_optional_enum_ends_in_none() {
    assert_has(
        &schema::<Option<Plan>>(),
        json!({"type": ["string", "null"], "enum": ["free", "pro", null]}),
    );
    assert_eq!(ui::<Option<Plan>>()["ui:enumNames"], json!(["Free", "Professional", "None"]));
    round_trips(None::<Plan>);
    round_trips(Some(Plan::Free));
}

#[test]
fn titles_on_a_field_override_those_of_the_type_for_that_field_only() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[form(enum_titles = ["S", "L"])]
    enum Size {
        Small,
        Large,
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Outfit {
        #[form(widget = "radio", enum_titles = ["Slim", "Wide"])]
        shirt: Size,
        hat: Size,
        #[form(items(enum_titles = ["Short", "Long"]))]
        socks: Vec<Size>,
    }
    assert_has(
        &ui::<Outfit>(),
        json!({
            "shirt": {"ui:widget": "radio", "ui:enumNames": ["Slim", "Wide"]},
            "hat": {"ui:enumNames": ["S", "L"]},
            "socks": {"items": {"ui:enumNames": ["Short", "Long"]}},
        }),
    );
}

#[test]
fn a_bool_takes_a_title_for_true_and_one_for_false() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Reply {
        #[form(widget = "radio", enum_titles = ["I will come", "I cannot come"])]
        attends: bool,
    }
    assert_has(
        &ui::<Reply>()["attends"],
        json!({"ui:widget": "radio", "ui:enumNames": ["I will come", "I cannot come"]}),
    );
    assert!(accepts::<Reply>(json!({"attends": true})).attends);
    assert!(!accepts::<Reply>(json!({"attends": false})).attends);
}

#[test]
fn choices_restrict_strings_and_numbers() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    struct Print {
        #[form(choices = ["a4", "letter"], enum_titles = ["A4", "US Letter"])]
        paper: String,
        #[form(choices = [150, 300])]
        dpi: u16,
        #[form(choices = [-0.5, 1.5])]
        shift: Option<f64>,
    }
    assert_has(
        &schema::<Print>()["properties"],
        json!({"paper": {"enum": ["a4", "letter"]}, "dpi": {"enum": [150, 300]}, "shift": {"enum": [-0.5, 1.5, null]}}),
    );
    assert_eq!(ui::<Print>()["paper"]["ui:enumNames"], json!(["A4", "US Letter"]));
    assert_ne!(ui::<Print>()["shift"]["ui:widget"], "updown");
    round_trips(Print { paper: "a4".into(), dpi: 150, shift: None });
    assert_eq!(accepts::<Print>(json!({"paper": "letter", "dpi": 300.0, "shift": -0.5})).dpi, 300);
    refuses::<Print>(
        json!({"paper": "A4", "dpi": 200, "shift": 1}),
        &[("/paper", "enum"), ("/dpi", "enum"), ("/shift", "enum")],
    );
}

#[test]
fn a_set_of_enum_values_is_a_group_of_checkboxes() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Filter {
        plans: BTreeSet<Plan>,
        #[form(widget = "checkboxes", items(choices = ["new", "old"]))]
        ages: Option<Vec<String>>,
    }
    assert_has(
        &schema::<Filter>()["properties"],
        json!({"plans": {"uniqueItems": true, "items": {"enum": ["free", "pro"]}}, "ages": {"uniqueItems": true}}),
    );
    assert_has(
        &ui::<Filter>(),
        json!({"plans": {"ui:widget": "checkboxes"}, "ages": {"ui:widget": "checkboxes"}}),
    );
    assert_eq!(
        accepts::<Filter>(json!({"plans": ["pro", "free"]})).plans,
        [Plan::Free, Plan::Pro].into()
    );
    refuses::<Filter>(json!({"plans": [], "ages": ["new", "new"]}), &[("/ages", "uniqueItems")]);

    // One checkbox of a group has no place for a message.
    let errors = refuses::<Filter>(json!({"plans": ["gold"]}), &[("/plans/0", "enum")]);
    assert_eq!(
        errors.to_rjsf(),
        json!({"plans": {"__errors": ["Must be one of the offered choices"]}})
    );
}
