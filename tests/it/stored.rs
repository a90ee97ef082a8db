//! What keeps its stored value in an edit form.

use crate::support::*;

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Employee {
    #[form(read_only, default = 0)]
    number: u64,
    name: String,
    salary: u32,
    #[form(widget = "password", min_length = 4)]
    pin: String,
}

fn stored() -> Employee {
    Employee { number: 7, name: "Test".into(), salary: 100, pin: "plum".into() }
}

#[test]
fn read_only_and_removed_fields_keep_their_values_whatever_is_sent() {
    let form = Employee::form().data(&stored()).unwrap().remove("salary").unwrap();
    assert_has(
        &envelope(&form),
        json!({"formData": {"number": 7, "salary": null}, "schema": {"properties": {"salary": null}}}),
    );
    assert_eq!(form.accepts(json!({"number": 1, "name": "Test", "salary": "more"})), stored());
    assert_eq!(
        form.accepts_for(Difference::IgnoredValue, json!({"number": "x", "name": "Test"})),
        stored()
    );
}

#[test]
fn a_blank_secret_keeps_its_value_and_a_new_one_is_checked() {
    let form = Employee::form().data(&stored()).unwrap();
    let with_pin = |pin| json!({"name": "Test", "salary": 100, "pin": pin});
    assert_eq!(form.json_schema()["required"], json!(["name", "salary"]));
    assert_eq!(form.accepts_for(Difference::IgnoredValue, with_pin("")), stored());
    assert_eq!(form.accepts(with_pin("pear")).pin, "pear");
    form.refuses(with_pin("x"), &[("/pin", "minLength")]);
    refuses::<Employee>(json!({"name": "Test", "salary": 1}), &[("/pin", "required")]);
}

#[test]
fn leaving_out_a_struct_does_not_reset_what_is_protected_in_it() {
    #[derive(Debug, Default, PartialEq, Deserialize, JsonForm)]
    struct Rights {
        #[form(read_only)]
        banned: bool,
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct User {
        #[serde(default)]
        rights: Rights,
    }
    let form = User::form().data(&User { rights: Rights { banned: true } }).unwrap();
    assert!(form.accepts(json!({})).rights.banned);
}

#[test]
fn a_wide_integer_survives_the_browsers_rounding() {
    let form = <Vec<u64>>::form().data(&vec![u64::MAX, 9_007_199_254_740_993]).unwrap();
    assert_eq!(
        form.read_json("[18446744073709552000, 9007199254740992]"),
        Ok(vec![u64::MAX, 9_007_199_254_740_993])
    );
    assert_eq!(form.read_json("[18446744073709551614]"), Ok(vec![u64::MAX - 1]));
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Line {
    sku: String,
    #[serde(default)]
    price: u8,
}

fn lines() -> Form<Vec<Line>> {
    let line = |(sku, price): (&str, u8)| Line { sku: sku.into(), price };
    <Vec<Line>>::form().data(&[("a", 1), ("b", 2), ("c", 3)].map(line).into()).unwrap()
}

fn prices(lines: Vec<Line>) -> Vec<u8> {
    lines.iter().map(|line| line.price).collect()
}

#[test]
fn a_hidden_value_follows_its_row() {
    let form = lines().remove("[].price").unwrap();
    let rows = |skus: &str| Value::from_iter(skus.chars().map(|sku| json!({"sku": sku})));
    for (skus, expected) in [
        ("cab", &[3, 1, 2][..]),
        ("bc", &[2, 3]),
        ("aXc", &[1, 2, 3]),
        ("abXY", &[1, 2, 3, 0]),
        ("Xabc", &[0, 1, 2, 3]),
    ] {
        assert_eq!(prices(form.accepts(rows(skus))), expected, "{skus}");
    }
    for unclear in ["Xc", "bcX"] {
        form.refuses_for(Difference::Request, rows(unclear), &[("", "items")]);
    }
}

#[test]
fn a_read_only_value_tells_rows_apart_and_cannot_be_set() {
    let form = lines().change("price", Field::read_only).unwrap();
    let moved = json!([{"sku": "Z", "price": 3}, {"sku": "new"}, {"sku": "X", "price": 1}]);
    assert_eq!(prices(form.accepts(moved)), [3, 0, 1]);
    let forged = json!([{"sku": "a", "price": 9}, {"sku": "b", "price": 2}, {"sku": "c", "price": 9}, {"sku": "d", "price": 9}]);
    assert_eq!(prices(form.accepts(forged)), [1, 2, 3, 0]);
    assert_eq!(prices(form.accepts(json!([{"sku": "X"}, {"sku": "b"}, {"sku": "c"}]))), [1, 2, 3]);
}

#[test]
fn a_new_row_cannot_do_without_a_removed_field() {
    let form = lines().remove("sku").unwrap();
    let rows = json!([{"price": 1}, {"price": 2}, {"price": 3}, {"price": 4}]);
    form.refuses_for(Difference::Request, rows, &[("/3", "required")]);
}
