//! Lists, sets, maps, arrays and tuples, and their rules.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, LinkedList, VecDeque};

use serde_json::Map;

use crate::support::*;

#[test]
fn a_list_checks_each_item() {
    assert_has(
        &schema::<Vec<u8>>(),
        json!({"type": "array", "items": {"type": "integer"}, "uniqueItems": null}),
    );
    round_trips(vec![1_u8, 1, 2]);
    round_trips(VecDeque::from([Some(true), None]));
    round_trips(LinkedList::from(['a']));
    round_trips(Box::<[u8]>::from([7]));
    refuses::<Vec<Vec<u8>>>(
        json!([[1], [2, "x", 300], 4]),
        &[("/1/1", "type"), ("/1/2", "maximum"), ("/2", "type")],
    );
}

#[test]
fn a_set_refuses_duplicates_instead_of_dropping_them() {
    assert_has(&schema::<HashSet<String>>(), json!({"type": "array", "uniqueItems": true}));
    round_trips(HashSet::from(["a".to_owned(), "A".to_owned()]));
    refuses::<HashSet<String>>(r#"["a", "\u0061"]"#, &[("", "uniqueItems")]);
    refuses::<BTreeSet<u8>>("[1, 2, 1.0]", &[("", "uniqueItems")]);
}

#[test]
fn a_set_refuses_items_that_only_rust_finds_equal() {
    #[derive(Debug, PartialEq, Eq, Hash, Deserialize, JsonForm)]
    struct Tag {
        note: Option<String>,
    }
    Difference::RustType
        .refuses::<HashSet<Tag>>(json!([{}, {"note": null}]), &[("", "uniqueItems")]);
}

#[test]
fn unique_items_compares_values_rather_than_spellings() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Distinct(#[form(unique_items)] Vec<Value>);

    accepts::<Distinct>(json!([0, false, null, "0", [], {}, [1, 2], [2, 1], {"a": null}]));
    let errors = refuses::<Distinct>(
        r#"[{"a": 1, "b": [2]}, {"b": [2.0], "a": 1}]"#,
        &[("", "uniqueItems")],
    );
    assert_eq!(messages(&errors), ["Must not have the same item twice"]);

    let mut many: Vec<u32> = (0..500).collect();
    accepts::<Distinct>(json!(many));
    many.push(250);
    refuses::<Distinct>(json!(many), &[("", "uniqueItems")]);
}

#[test]
fn an_array_has_a_fixed_number_of_rows() {
    assert_has(
        &schema::<[u8; 2]>(),
        json!({"items": {"type": "integer"}, "minItems": 2, "maxItems": 2}),
    );
    assert_has(&ui::<[u8; 2]>(), json!({"ui:options": {"addable": false, "removable": false}}));
    round_trips([1_u8, 2]);
    refuses::<[u8; 2]>(json!([1]), &[("", "minItems")]);
    refuses::<[u8; 2]>(json!([1, 2, 3]), &[("", "maxItems")]);
}

#[test]
fn a_tuple_has_a_type_for_each_place() {
    type Pair = (String, u8);
    let items = json!([{"type": "string"}, {"type": "integer"}]);
    assert_has(
        &schema::<Pair>(),
        json!({"type": "array", "items": items, "minItems": 2, "maxItems": 2}),
    );
    round_trips(("a".to_owned(), 1_u8));
    refuses::<Pair>(json!([1, "a"]), &[("/0", "type"), ("/1", "type")]);
    refuses::<Pair>(json!(["a"]), &[("", "minItems")]);
    refuses::<Pair>(json!(["a", 1, 2]), &[("", "maxItems")]);
}

#[test]
fn a_map_checks_each_value() {
    type Stock = HashMap<String, u8>;
    assert_has(
        &schema::<Stock>(),
        json!({"type": "object", "additionalProperties": {"type": "integer"}}),
    );
    round_trips(Stock::from([("nails".into(), 3), (String::new(), 0)]));
    refuses::<Stock>(json!({"a": -1, "b": 1, "c": null}), &[("/a", "minimum"), ("/c", "type")]);
    refuses::<Stock>(json!([["a", 1]]), &[("", "type")]);
}

#[test]
fn a_json_map_takes_any_object() {
    let json = json!({"a": [1, {"b": null}]});
    assert_eq!(Value::from(accepts::<Map<String, Value>>(&json)), json);
    refuses::<Map<String, Value>>(json!([]), &[("", "type")]);
}

#[test]
fn integer_keys_have_one_spelling() {
    round_trips(BTreeMap::from([(-3_i8, true), (0, false), (127, true)]));
    for key in ["x", "", "1.5", "01", "+1", " 1", "-1"] {
        refuses::<BTreeMap<u8, bool>>(json!({key: true}), &[(&format!("/{key}"), "propertyNames")]);
    }
    Difference::RustType
        .refuses::<BTreeMap<u8, bool>>(json!({"256": true}), &[("/256", "propertyNames")]);
}

#[test]
fn keys_follow_the_rules_of_their_type() {
    #[derive(Debug, PartialEq, Eq, Hash, Serialize, Deserialize, JsonForm)]
    enum Day {
        Sat,
        Sun,
    }
    #[derive(Debug, PartialEq, Eq, Hash, Serialize, Deserialize, JsonForm)]
    #[form(pattern = "^[a-z]{2}$")]
    struct Language(String);

    assert_has(&schema::<HashMap<Day, u8>>(), json!({"propertyNames": {"enum": ["Sat", "Sun"]}}));
    round_trips(HashMap::from([(Day::Sat, 1_u8), (Day::Sun, 2)]));
    refuses::<HashMap<Day, u8>>(json!({"Mon": 1}), &[("/Mon", "propertyNames")]);
    round_trips(HashMap::from([(Language("de".into()), 1_u8)]));
    refuses::<HashMap<Language, u8>>(json!({"german": 1}), &[("/german", "propertyNames")]);
    round_trips(HashMap::from([(true, 1_u8)]));
    refuses::<HashMap<bool, u8>>(json!({"yes": 1}), &[("/yes", "propertyNames")]);
}

#[test]
fn min_and_max_items_count_elements_and_entries() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Basket {
        #[form(min_items = 1, max_items = 2)]
        list: Vec<u8>,
        #[form(min_items = 1, max_items = 2)]
        map: BTreeMap<String, u8>,
    }
    assert_has(
        &schema::<Basket>()["properties"],
        json!({"list": {"minItems": 1, "maxItems": 2}, "map": {"minProperties": 1, "maxProperties": 2}}),
    );
    accepts::<Basket>(json!({"list": [1], "map": {"a": 1, "b": 2}}));
    accepts::<Basket>(json!({"list": [1, 2], "map": {"a": 1}}));

    let few = refuses::<Basket>(
        json!({"list": [], "map": {}}),
        &[("/list", "minItems"), ("/map", "minProperties")],
    );
    assert_eq!(messages(&few), ["Must have at least 1 item", "Must have at least 1 entry"]);
    let many = refuses::<Basket>(
        json!({"list": [1, 2, 3], "map": {"a": 1, "b": 2, "c": 3}}),
        &[("/list", "maxItems"), ("/map", "maxProperties")],
    );
    assert_eq!(messages(&many), ["Must have at most 2 items", "Must have at most 2 entries"]);
}

#[test]
fn items_describes_elements_and_map_values() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Survey {
        #[form(items(label = "Address", format = "email", placeholder = "you@example.com"))]
        emails: Option<Vec<String>>,
        #[form(items(max = 5, help = "Out of five"))]
        scores: BTreeMap<String, u8>,
        #[form(items(max_items = 2, items(min = 1)))]
        grid: Vec<Vec<u8>>,
    }
    assert_has(
        &schema::<Survey>()["properties"]["emails"]["items"],
        json!({"title": "Address", "format": "email"}),
    );
    assert_has(
        &ui::<Survey>(),
        json!({
            "emails": {"items": {"ui:placeholder": "you@example.com"}},
            "scores": {"additionalProperties": {"ui:help": "Out of five"}},
        }),
    );
    accepts::<Survey>(
        json!({"emails": ["a@example.com"], "scores": {"food": 5}, "grid": [[1, 2]]}),
    );
    refuses::<Survey>(
        json!({"emails": ["a"], "scores": {"food": 6}, "grid": [[1, 2, 3], [0]]}),
        &[
            ("/emails/0", "format"),
            ("/scores/food", "maximum"),
            ("/grid/0", "maxItems"),
            ("/grid/1/0", "minimum"),
        ],
    );
}
