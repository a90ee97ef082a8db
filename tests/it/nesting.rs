//! Structs within structs, newtypes, generics and recursion.

use std::collections::BTreeMap;
use std::marker::PhantomData;

use crate::support::*;

#[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
struct Address {
    #[form(min_length = 1, placeholder = "Oslo")]
    city: String,
}

#[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
struct Order {
    #[form(help = "Where it goes")]
    shipping: Address,
    billing: Option<Address>,
}

#[test]
fn a_nested_struct_is_written_in_place() {
    let shipping = json!({"title": "Shipping", "type": "object", "required": ["city"]});
    assert_has(
        &schema::<Order>(),
        json!({"properties": {"shipping": shipping}, "required": ["shipping"], "definitions": null, "$id": null}),
    );
    assert_has(
        &ui::<Order>()["shipping"],
        json!({"ui:help": "Where it goes", "city": {"ui:placeholder": "Oslo"}}),
    );
    refuses::<Order>(json!({}), &[("/shipping", "required")]);
    refuses::<Order>(json!({"shipping": {}}), &[("/shipping/city", "required")]);
}

#[test]
fn an_optional_struct_is_a_choice_between_none_and_the_struct() {
    let branches =
        json!([{"type": "null", "title": "None"}, {"type": "object", "required": ["city"]}]);
    assert_has(
        &schema::<Order>()["properties"]["billing"],
        json!({"title": "Billing", "oneOf": branches}),
    );
    assert_eq!(ui::<Order>()["billing"]["oneOf"][1]["city"]["ui:placeholder"], "Oslo");

    let address = || Address { city: "Oslo".into() };
    round_trips(Order { shipping: address(), billing: None });
    round_trips(Order { shipping: address(), billing: Some(address()) });
    refuses::<Order>(
        json!({"shipping": address(), "billing": {"city": ""}}),
        &[("/billing/city", "minLength")],
    );
}

#[test]
fn a_struct_is_not_read_from_a_list() {
    assert!(serde_json::from_str::<Address>(r#"["Oslo"]"#).is_ok());
    refuses::<Address>(json!(["Oslo"]), &[("", "type")]);
}

#[test]
fn a_newtype_carries_its_rules_and_look_to_each_use() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[form(pattern = r"^\+\d+$", max_length = 8, placeholder = "+47")]
    struct Phone(String);
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Contact {
        home: Phone,
        #[form(min_length = 4, max_length = 20, placeholder = "+1")]
        work: Option<Phone>,
    }
    assert_has(
        &schema::<Contact>()["properties"],
        json!({"home": {"title": "Home", "type": "string", "minLength": null}, "work": {"minLength": 4, "maxLength": 8}}),
    );
    assert_has(
        &ui::<Contact>(),
        json!({"home": {"ui:placeholder": "+47"}, "work": {"ui:placeholder": "+1"}}),
    );
    assert_eq!(accepts::<Contact>(json!({"home": "+1"})).home, Phone("+1".into()));
    refuses::<Contact>(
        json!({"home": "1", "work": "+123456789"}),
        &[("/home", "pattern"), ("/work", "maxLength")],
    );
}

#[test]
fn tuple_and_unit_structs_are_lists_and_null() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    struct Point(#[form(label = "Latitude", min = -90, max = 90)] f64, f64);
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    struct Marker;

    assert_eq!(schema::<Point>()["items"][0]["title"], "Latitude");
    round_trips(Point(59.9, 10.7));
    refuses::<Point>(json!([91, 91]), &[("/0", "maximum")]);
    round_trips(Marker);
    refuses::<Marker>(json!({}), &[("", "type")]);
}

#[test]
fn each_instance_of_a_generic_type_has_its_own_form() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    struct Page<T> {
        rows: Vec<T>,
    }
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    struct Both {
        numbers: Page<u8>,
        words: Page<String>,
    }
    assert_eq!(schema::<Page<u8>>()["properties"]["rows"]["items"]["type"], "integer");
    assert_eq!(schema::<Page<String>>()["properties"]["rows"]["items"]["type"], "string");
    round_trips(Page { rows: vec![Page { rows: vec![true] }] });
    refuses::<Both>(
        json!({"numbers": {"rows": ["a"]}, "words": {"rows": [1]}}),
        &[("/numbers/rows/0", "type"), ("/words/rows/0", "type")],
    );
}

#[test]
fn only_the_types_of_inputs_need_to_be_forms() {
    #[derive(Debug, PartialEq)]
    struct Users;
    trait Table {
        type Key;
    }
    impl Table for Users {
        type Key = u8;
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Reference<T: Table> {
        key: T::Key,
        #[serde(skip)]
        table: PhantomData<T>,
    }
    assert_eq!(accepts::<Reference<Users>>(json!({"key": 1})).key, 1);
    refuses::<Reference<Users>>(json!({"key": 256}), &[("/key", "maximum")]);
}

#[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
struct Menu {
    #[form(min_length = 1, help = "Shown in the bar")]
    name: String,
    #[serde(default)]
    entries: Vec<Menu>,
}

#[test]
fn a_recursive_type_refers_to_its_definition() {
    let entries = json!({"entries": {"items": {"$ref": "#/definitions/Menu"}}});
    assert_has(
        &schema::<Menu>(),
        json!({"properties": entries, "definitions": {"Menu": {"properties": entries}}}),
    );
    assert_has(
        &ui::<Menu>()["ui:definitions"]["#/definitions/Menu"],
        json!({"name": {"ui:help": "Shown in the bar"}, "ui:order": ["name", "entries", "*"]}),
    );
    round_trips(Menu {
        name: "File".into(),
        entries: vec![Menu { name: "Open".into(), entries: vec![] }],
    });
    refuses::<Menu>(
        json!({"name": "a", "entries": [{"name": "b", "entries": [{"name": ""}]}]}),
        &[("/entries/0/entries/0/name", "minLength")],
    );
}

#[test]
fn an_optional_self_starts_as_none() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    struct Chain {
        id: u8,
        next: Option<Box<Self>>,
    }
    let branches = json!([{"type": "null"}, {"$ref": "#/definitions/Chain"}]);
    assert_has(&schema::<Chain>()["properties"]["next"], json!({"oneOf": branches}));
    round_trips(Chain { id: 1, next: Some(Box::new(Chain { id: 2, next: None })) });
    refuses::<Chain>(
        json!({"id": 1, "next": {"id": 2, "next": {}}}),
        &[("/next/next/id", "required")],
    );
}

#[test]
fn types_may_contain_each_other() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Team {
        members: BTreeMap<String, Member>,
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Member {
        age: u8,
        leads: Option<Team>,
    }
    let team =
        |age: i32| json!({"members": {"a": {"age": 1, "leads": {"members": {"b": {"age": age}}}}}});
    accepts::<Team>(team(2));
    refuses::<Team>(team(-1), &[("/members/a/leads/members/b/age", "minimum")]);
    refuses::<Member>(
        json!({"age": 1, "leads": team(-1)}),
        &[("/leads/members/a/leads/members/b/age", "minimum")],
    );
}

#[test]
fn a_newtype_may_contain_itself() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    #[form(max_items = 1)]
    struct Nest(Vec<Nest>);

    round_trips(Nest(vec![Nest(vec![Nest(vec![])])]));
    refuses::<Nest>(json!([[[[], []]]]), &[("/0/0", "maxItems")]);
}

#[test]
fn recursive_types_of_one_name_stay_apart() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Menu<T> {
        value: T,
        below: Vec<Menu<T>>,
    }
    type Menus = (Menu<u8>, Menu<bool>, self::Menu);

    assert_eq!(schema::<Menus>()["definitions"].as_object().unwrap().len(), 3);
    let menu =
        |top: Value, below: Value| json!({"value": top, "below": [{"value": below, "below": []}]});
    accepts::<Menus>(
        json!([menu(json!(1), json!(2)), menu(json!(true), json!(false)), {"name": "a"}]),
    );
    refuses::<Menus>(
        json!([menu(json!(1), json!(true)), menu(json!(true), json!(1)), {"name": "a", "entries": [{}]}]),
        &[
            ("/0/below/0/value", "type"),
            ("/1/below/0/value", "type"),
            ("/2/entries/0/name", "required"),
        ],
    );
}

#[test]
fn a_definition_may_have_any_rust_name() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    struct Größe {
        parts: Vec<Größe>,
    }
    round_trips(Größe { parts: vec![Größe { parts: vec![] }] });
    refuses::<Größe>(json!({"parts": [{}]}), &[("/parts/0/parts", "required")]);
}
