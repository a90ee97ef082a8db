//! The outputs for other renderers. `support` holds the 2020-12 one to every test's verdict.

use std::collections::{BTreeMap, BTreeSet};

use jsonform::{Catalog, Dialect};

use crate::support::*;

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
struct Order {
    #[form(placeholder = "Who", help = "In full", rows = 2)]
    name: String,
    #[form(widget = "radio", enum_titles = ["Small one", "Large one"])]
    size: Size,
    #[form(when(field = size, equals = "Large"), required, group = "More")]
    #[form(ui(currency = "EUR", options = {"scale": 2}))]
    fee: Option<f64>,
    #[form(requires(name))]
    sizes: Option<BTreeSet<Size>>,
    corner: (u8, String),
    #[form(read_only, default = 1)]
    id: u8,
    notes: BTreeMap<String, String>,
    parts: Vec<Part>,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, JsonForm)]
enum Size {
    Small,
    Large,
}

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
#[serde(tag = "k")]
enum Part {
    Kit { parts: Vec<Part> },
}

fn errors() -> Errors {
    let mut errors = Errors::new();
    errors.add("", Error::new("a", "Whole"));
    errors.add("/parts/0/a~1b", Error::new("b", "Deep"));
    errors
}

#[test]
fn liform_has_order_widgets_and_titles_in_the_schema() {
    let titles = json!(["Small one", "Large one"]);
    assert_has(
        &Order::form().export(Dialect::Liform)["properties"],
        json!({
            "name": {"propertyOrder": 1, "widget": "textarea", "attr": {"placeholder": "Who"}},
            "size": {"propertyOrder": 2, "widget": "choice-expanded", "enum_titles": titles, "options": {"enum_titles": titles}},
            "fee": {"propertyOrder": 3, "type": "number", "options": {"dependencies": {"size": ["Large"]}}},
        }),
    );
    assert_eq!(
        errors().export(Dialect::Liform),
        json!({"errors": ["Whole"], "children": {"parts": {"children": {"0": {"children": {"a/b": {"errors": ["Deep"]}}}}}}})
    );
}

#[test]
fn draft_2020_keeps_all_that_is_not_standard_under_options() {
    let schema = Order::form().schema_id("urn:order").action("/o").export(Dialect::Draft2020);
    assert_has(
        &schema,
        json!({
            "$id": "urn:order",
            "if": null,
            "options": {"form": {"method": "POST", "action": "/o"}, "layout": {"groups": [{"title": "More", "fields": ["fee"]}]}},
            "properties": {
                "name": {"options": {"widget": "textarea", "attr": {"placeholder": "Who", "rows": 2}}},
                "sizes": {"options": {"choice": {"enumTitles": ["Small", "Large"], "expanded": true, "multiple": true}}},
                "corner": {"prefixItems": [{"type": "integer"}, {"type": "string"}], "items": false},
                "id": {"readOnly": true},
                "parts": {"items": {"$ref": "#/$defs/Part"}, "options": {"collection": {"allowAdd": true, "allowDelete": true}}},
            },
            "$defs": {"Part": {"oneOf": [{"properties": {"k": {"const": "Kit", "default": null}}}]}},
            "allOf": [
                {"then": {"properties": {"fee": {"options": {"currency": "EUR", "scale": 2}}}}},
                {"then": {"dependentRequired": {"sizes": ["name"]}}},
            ],
        }),
    );
}

#[test]
fn django_has_titled_choices_and_a_type_for_everything() {
    let schema = Order::form().export(Dialect::DjangoJsonform);
    assert_has(
        &schema,
        json!({
            "properties": {
                "name": {"widget": "textarea", "helpText": "In full", "placeholder": "Who"},
                "size": {"choices": [{"title": "Small one", "value": "Small"}, {"title": "Large one", "value": "Large"}]},
                "sizes": {"type": "array", "items": {"widget": "multiselect"}},
                "notes": {"properties": {}, "additionalProperties": {"type": "string"}},
            },
            "$defs": {"Part": {"oneOf": [{"title": "Choose…"}, {"properties": {"k": {"const": "Kit", "widget": "hidden"}}}]}},
        }),
    );
    #[cfg(feature = "preserve_order")]
    assert_eq!(
        Vec::from_iter(schema["properties"].as_object().unwrap().keys())[..3],
        ["name", "size", "fee"]
    );
    assert_eq!(
        errors().export(Dialect::DjangoJsonform),
        json!({"": ["Whole"], "parts§0§a/b": ["Deep"]})
    );
}

#[test]
fn json_forms_has_scopes_groups_and_rules() {
    #[derive(JsonForm)]
    struct Outer {
        #[serde(rename = "a/b")]
        _order: Order,
    }
    let group = &Outer::form().export(Dialect::JsonForms)["uischema"]["elements"][0];
    assert_has(
        &group["elements"][0],
        json!({"type": "Control", "scope": "#/properties/a~1b/properties/name", "options": {"multi": true}}),
    );
    assert_has(
        &group["elements"][2],
        json!({"type": "Group", "label": "More", "elements": [{"rule": {"effect": "SHOW", "condition": {"scope": "#/properties/a~1b"}}}]}),
    );
    assert_has(
        &errors().export(Dialect::JsonForms)[1],
        json!({"instancePath": "/parts/0/a~1b", "message": "Deep"}),
    );
}

#[test]
fn every_dialect_follows_adjustments_and_translations() {
    let german = Catalog::from_json(r#"{"Small one": "Klein"}"#).unwrap();
    let form = Order::form().remove("fee").unwrap().translate(&german).csrf_token("t0ken").unwrap();
    for dialect in
        [Dialect::Liform, Dialect::Draft2020, Dialect::DjangoJsonform, Dialect::JsonForms]
    {
        let text = form.export(dialect).to_string();
        assert!(
            text.contains("Klein") && text.contains("t0ken") && !text.contains("fee"),
            "{text}"
        );
    }
    assert!(!form.typescript().contains("fee"));
}

#[test]
fn blanks_can_be_taken_for_absent() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Row {
        size: Option<Size>,
        count: u8,
    }
    let errors = <Vec<Row>>::form()
        .ignore_blanks()
        .read_json(r#"[{"size": "", "count": null}]"#)
        .unwrap_err();
    assert_eq!(faults(&errors), [("/0/count", "required")]);
    let errors = Row::form().ignore_blanks().read_patch(r#"{"count": null}"#).unwrap_err();
    assert_eq!(faults(&errors), [("/count", "type")]);
}

#[test]
fn blanks_that_are_data_stay() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Settings {
        #[form(default = "x")]
        preset: Option<String>,
        motto: String,
        texts: BTreeMap<String, String>,
        free: Value,
        nothing: (),
        #[serde(flatten)]
        schedule: Schedule,
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    enum Schedule {
        Never,
        Daily(u8),
    }
    let body = json!({"preset": null, "motto": "", "texts": {"a": ""}, "free": {"b": null}, "nothing": null, "Never": null});
    let stored = Settings::from_value(&body).unwrap();
    let form = Settings::form().ignore_blanks();
    assert_eq!(faults(&form.read_value(&body).unwrap_err()), [("/motto", "required")]);
    assert_eq!(form.data(&stored).unwrap().read_value(&body), Ok(stored));
}

#[test]
fn an_editor_gets_texts_and_numbered_variants_and_errors_at_its_inputs() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Job {
        note: String,
        pair: (u64, Option<bool>),
        #[serde(flatten)]
        plan: Plan,
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(tag = "kind")]
    enum Plan {
        Once { at: String },
        Often { at: u8 },
    }
    let stored = Job { note: "a\nb".into(), pair: (u64::MAX, None), plan: Plan::Often { at: 5 } };
    let form = Job::form().instance(stored.clone()).unwrap().dialect(Dialect::JsonEditor);
    let mut data = envelope(&form)["formData"].take();
    let plan = json!({"_variant": "1", "kind": "Often", "at": "5"});
    assert_eq!(
        data,
        json!({"note": "a\nb", "pair": {"0": "18446744073709551615", "1": ""}, "_variant_plan": plan})
    );
    // An input of one line drops the break.
    data["note"] = "ab".into();
    assert_eq!(form.read_value(&data), Ok(stored));
    data["_variant_plan"]["at"] = "five".into();
    let errors = form.read_value(&data).unwrap_err();
    assert_eq!(faults(&errors), [("/at", "type")]);
    assert_eq!(form.export_errors(&errors)[0]["path"], "root._variant_plan.at");
}

#[test]
fn an_editor_shows_untagged_values_and_a_moved_row_keeps_its_line_breaks() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(untagged)]
    enum Id {
        Number(u8),
        Name(String),
    }
    let stored = vec![Id::Number(6), Id::Name("a\nb".into())];
    let form = Form::new().instance(stored).unwrap().dialect(Dialect::JsonEditor);
    assert_eq!(envelope(&form)["formData"][0], json!({"_variant": "0", "value": "6"}));
    assert_eq!(
        form.read_json(r#"[{"_variant": "1", "value": "ab"}]"#).unwrap(),
        [Id::Name("a\nb".into())]
    );
}

#[test]
fn what_json_forms_has_emptied_does_not_get_its_default() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Page {
        #[form(default = "x")]
        motto: String,
        section: Option<Section>,
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Section {
        title: String,
    }
    let stored = Page { motto: "mine".into(), section: Some(Section { title: "t".into() }) };
    let form = Page::form().instance(stored).unwrap().dialect(Dialect::JsonForms);
    assert_eq!(
        form.read_json(r#"{"section": {}}"#),
        Ok(Page { motto: String::new(), section: None })
    );
}

#[test]
fn clearing_a_secret_in_json_forms_keeps_its_section() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Login {
        #[form(write_only)]
        token: Option<String>,
    }
    let stored = One { v: Some(Login { token: Some("plum".into()) }) };
    let form = One::form().instance(stored).unwrap().dialect(Dialect::JsonForms);
    let read = form.read_json(r#"{"v": {"_clear_stored_token": true}}"#).unwrap();
    assert_eq!(read.v, Some(Login { token: None }));
}

#[test]
fn emptying_every_input_of_an_optional_flattened_struct_in_json_forms_gives_none() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Address {
        city: String,
        #[serde(default)]
        floor: String,
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Person {
        name: String,
        #[serde(flatten)]
        address: Option<Address>,
    }
    let address = Some(Address { city: "Ulm".into(), floor: "2".into() });
    let form = Person::form().instance(Person { name: "A".into(), address }).unwrap();
    let read = form.dialect(Dialect::JsonForms).read_value(&json!({"name": "A"}));
    assert_eq!(read.unwrap().address, None);
}
