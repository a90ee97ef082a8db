//! Partial updates.

use std::collections::BTreeMap;

use crate::support::*;

#[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
struct Shop {
    #[form(read_only, default = 0)]
    id: u8,
    #[serde(alias = "title")]
    name: String,
    #[form(write_only, min_length = 9)]
    key: String,
    #[form(default = "open")]
    sign: Option<String>,
    #[form(requires(sign))]
    sale: bool,
    tags: Vec<u8>,
    stock: BTreeMap<String, u8>,
    pay: Pay,
}

#[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
#[serde(tag = "k")]
enum Pay {
    Card { no: u8, limit: u8 },
    Bank { no: u8 },
}

fn stored() -> Shop {
    let (stock, pay) = ([("a".into(), 1), ("b".into(), 2)].into(), Pay::Card { no: 1, limit: 2 });
    let (name, key, sign) = ("Test".into(), "old".into(), Some("shut".into()));
    Shop { id: 7, name, key, sign, sale: true, tags: vec![1, 2], stock, pay }
}

fn patched(patch: Value) -> Result<Shop, Errors> {
    Shop::form().data(&stored()).unwrap().read_patch(patch.to_string())
}

#[test]
fn what_is_left_out_stays() {
    assert_eq!(patched(json!({"id": 1})), Ok(stored()));
    assert_eq!(patched(json!({"title": "New"})), Ok(Shop { name: "New".into(), ..stored() }));
}

#[test]
fn objects_are_merged_and_lists_replaced() {
    let shop = patched(
        json!({"tags": [3], "stock": {"a": null, "c": 3}, "pay": {"limit": 9}, "sign": null, "sale": false}),
    );
    assert_has(
        &json!(shop.unwrap()),
        json!({"tags": [3], "stock": {"a": null, "b": 2, "c": 3}, "pay": {"k": "Card", "no": 1, "limit": 9}, "sign": null}),
    );
}

#[test]
fn the_whole_is_checked() {
    for (patch, expected) in [
        (json!({"sign": null}), &[("/sign", "required")][..]),
        (json!({"name": null, "key": "new"}), &[("/name", "type"), ("/key", "minLength")]),
        (json!({"pay": {"k": "Bank"}}), &[("/pay/no", "required")]),
        (json!({"Sign": "x"}), &[("/Sign", "unknownField")]),
        (json!([]), &[("", "type")]),
    ] {
        assert_eq!(faults(&patched(patch).unwrap_err()), expected);
    }
}

#[test]
fn a_patch_to_another_variant_may_delete_a_field_that_is_only_shown() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    enum Inner {
        Named(String),
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(tag = "t", content = "c")]
    enum Outer {
        New(Inner),
        Old {
            #[serde(skip_deserializing)]
            id: u8,
        },
    }
    let form = Outer::form().instance(Outer::Old { id: 1 }).unwrap();
    let read = form.read_patch(r#"{"t": "New", "c": {"id": null, "Named": "n"}}"#);
    assert_eq!(read, Ok(Outer::New(Inner::Named("n".into()))));
}

#[test]
fn free_json_is_patched_as_rfc_7396_says() {
    for (stored, patch, expected) in [
        (json!({"x": 1, "y": 2}), json!({"x": 3, "z": 4}), json!({"x": 3, "y": 2, "z": 4})),
        (json!({"x": 1, "y": 2}), json!({"x": null, "gone": null}), json!({"y": 2})),
        (json!({"x": [1]}), json!({"x": 2}), json!({"x": 2})),
        (json!({"x": 2}), json!({"x": [1]}), json!({"x": [1]})),
        (json!({"x": {"y": 1}}), json!({"x": {"y": 2, "z": null}}), json!({"x": {"y": 2}})),
        (json!({"x": [{"y": 1}]}), json!({"x": [{"z": null}]}), json!({"x": [{"z": null}]})),
        (json!([1, 2]), json!([3]), json!([3])),
        (json!({"x": 1}), json!([3]), json!([3])),
        (json!({"x": 1}), json!(null), json!(null)),
        (json!({"x": 1}), json!("text"), json!("text")),
        (json!({"x": null}), json!({"y": 1}), json!({"x": null, "y": 1})),
        (json!([1, 2]), json!({"x": 1, "y": null}), json!({"x": 1})),
        (json!({}), json!({"x": {"y": {"z": null}}}), json!({"x": {"y": {}}})),
    ] {
        let form = Value::form().data(&stored).unwrap();
        assert_eq!(form.read_patch(patch.to_string()), Ok(expected), "{stored} with {patch}");
    }
}

#[test]
fn a_patch_to_another_variant_keeps_the_entries_of_a_nested_flattened_map() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(tag = "unit", content = "sizes")]
    enum Sizes {
        Metres {
            #[serde(flatten)]
            by_name: BTreeMap<String, u8>,
        },
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(tag = "kind", content = "details")]
    enum Shape {
        Dot {
            name: String,
        },
        Box {
            #[serde(flatten)]
            sizes: Sizes,
        },
    }
    let form = Shape::form().instance(Shape::Dot { name: "a".into() }).unwrap();
    let details = json!({"name": null, "unit": "Metres", "sizes": {"depth": 2}});
    let patch = json!({"kind": "Box", "details": details});
    let sizes = Sizes::Metres { by_name: BTreeMap::from([("depth".into(), 2)]) };
    assert_eq!(form.read_patch(patch.to_string()), Ok(Shape::Box { sizes }));
}

#[test]
fn a_stored_value_that_a_patch_reveals_is_checked() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Courier {
        #[form(min = 3)]
        days: u8,
        #[form(write_only, min_length = 8)]
        key: String,
        #[form(read_only, min = 1, default = 1)]
        fee: u8,
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Order {
        is_sent: bool,
        #[form(when(field = is_sent))]
        courier: Option<Courier>,
    }
    let order = |is_sent, days| Order {
        is_sent,
        courier: Some(Courier { days, key: "short".into(), fee: 0 }),
    };
    let form = |days| {
        let form = Order::form().instance(order(false, days)).unwrap();
        form.check("courier.days", |days: &u8| *days != 7).unwrap()
    };
    let reveal = |days| form(days).read_patch(r#"{"is_sent": true}"#);
    assert_eq!(faults(&reveal(1).unwrap_err()), [("/courier/days", "minimum")]);
    assert_eq!(faults(&reveal(7).unwrap_err()), [("/courier/days", "type")]);
    let in_part = form(1).read_patch(r#"{"is_sent": true, "courier": {"key": "long enough"}}"#);
    assert_eq!(faults(&in_part.unwrap_err()), [("/courier/days", "minimum")]);
    // The rules of the values that a person cannot mend or must not learn still do not apply.
    assert_eq!(reveal(3), Ok(order(true, 3)));
    assert_eq!(form(1).read_patch("{}"), Ok(order(false, 1)));
}

#[test]
fn the_entries_of_a_map_that_a_patch_reveals_are_checked() {
    #[derive(Clone, Debug, Deserialize, JsonForm)]
    struct Order {
        is_sent: bool,
        #[form(when(field = is_sent), items(min = 3))]
        days: Option<std::collections::BTreeMap<u8, u8>>,
    }
    let form =
        Order::form().instance(Order { is_sent: false, days: Some([(7, 1)].into()) }).unwrap();
    let errors = form.read_patch(r#"{"is_sent": true, "days": {"8": 3}}"#).unwrap_err();
    assert_eq!(faults(&errors), [("/days/7", "minimum")]);
}
