//! A schema grows with the number of types, not with that of their uses.

use jsonform::Dialect;

use crate::support::*;

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Address {
    #[form(min_length = 2)]
    street: String,
    city: Option<String>,
    #[form(write_only)]
    door_code: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Four<T> {
    /// The first
    a: T,
    b: Option<T>,
    #[serde(default = "Vec::new")]
    c: Vec<T>,
    d: Option<T>,
}

type Large = Four<Four<Four<Four<Four<Address>>>>>;

fn one(address: Value) -> Value {
    (0..5).fold(address, |inner, _| json!({"a": inner}))
}

#[test]
fn a_small_form_stays_inline() {
    let schema = schema::<Four<Address>>();
    assert_eq!(schema["properties"]["a"]["properties"]["street"]["minLength"], 2);
    assert!(!schema.to_string().contains("u0000"));
}

#[test]
fn a_large_one_has_each_type_once() {
    for schema in [schema::<Large>(), Large::form().export(Dialect::Draft2020)] {
        assert_eq!(schema.to_string().matches("minLength").count(), 1);
        assert!(!schema.to_string().contains("u0000"));
    }
    let expected =
        json!({"$ref": "#/definitions/Address", "title": "A", "description": "The first"});
    assert_eq!(schema::<Large>()["definitions"]["Four_Address"]["properties"]["a"], expected);
    accepts::<Large>(one(json!({"street": "ab"})));
    refuses::<Large>(one(json!({"street": "a"})), &[("/a/a/a/a/a/street", "minLength")]);
}

#[test]
fn an_adjusted_use_has_its_own_rules() {
    let form = Large::form().change("a.a.a.a.a.street", |it| it.min_length(3)).unwrap();
    form.refuses(one(json!({"street": "ab"})), &[("/a/a/a/a/a/street", "minLength")]);
    let mut input = one(json!({"street": "abc"}));
    input["a"]["a"]["a"]["a"]["b"] = json!({"street": "ab"});
    form.accepts(input);
}
