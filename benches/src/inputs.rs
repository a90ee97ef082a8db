//! Submissions: a valid one, and the same with ten errors.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

pub struct Input {
    pub valid: String,
    pub faulty: String,
}

/// Both have their fields in the order of `T`, as a form sends them.
fn input<T: Serialize + DeserializeOwned>(mut json: Value, faults: &[(&str, Value)]) -> Input {
    let value = T::deserialize(&json).unwrap();
    let valid = serde_json::to_string(&value).unwrap();
    json = json!(value);
    for (pointer, fault) in faults {
        *json.pointer_mut(pointer).unwrap() = fault.clone();
    }
    Input { faulty: in_order_of(&valid, &json), valid }
}

fn in_order_of(model: &str, json: &Value) -> String {
    match json {
        Value::Array(items) => {
            format!("[{}]", Vec::from_iter(items.iter().map(|it| in_order_of(model, it))).join(","))
        }
        Value::Object(members) => {
            let mut members: Vec<_> =
                members.iter().map(|(key, value)| (format!("{}:", json!(key)), value)).collect();
            members.sort_by_key(|(key, _)| model.find(key));
            let member = |(key, value): (String, _)| {
                let own = &model[model.find(&key).unwrap_or_default()..];
                key + &in_order_of(own, value)
            };
            format!("{{{}}}", Vec::from_iter(members.into_iter().map(member)).join(","))
        }
        _ => json.to_string(),
    }
}

pub fn sign_up() -> Input {
    let json = json!({
        "fullName": "Test User", "userName": "test_user", "email": "user@example.com",
        "password": "a long passphrase", "age": 30, "plan": "Pro", "newsletter": true,
    });
    // Seven fields have no room for ten errors, so this has eight.
    let faults = [
        ("/fullName", json!("")),
        ("/userName", json!("A")),
        ("/email", json!("user")),
        ("/password", json!("short")),
        ("/age", json!(3)),
        ("/plan", json!("Gold")),
        ("/newsletter", json!(1)),
    ];
    input::<crate::forms::SignUp>(json, &faults)
}

pub fn lines(count: usize) -> Value {
    let line = |n: usize| json!({"sku": format!("ABC-{:04}", n % 10_000), "name": "A thing to order", "quantity": n % 9 + 1, "price": 19.99});
    (0..count).map(line).collect()
}

pub fn order(count: usize) -> Input {
    let json = json!({
        "customer": "Test User", "email": "user@example.com", "note": "Please ring twice",
        "address": {"street": "1 Example Road", "city": "Berlin", "postcode": "10115"},
        "lines": lines(count),
    });
    let faults = [
        ("/customer", json!("")),
        ("/email", json!("user")),
        ("/address/city", json!("")),
        ("/address/postcode", json!("1")),
        ("/lines/0/sku", json!("a")),
        ("/lines/0/price", json!(-1)),
        ("/lines/1/name", json!("")),
        ("/lines/1/quantity", json!(0)),
        ("/lines/2/sku", json!(2)),
        ("/lines/2/quantity", json!("1")),
    ];
    input::<crate::forms::Order>(json, &faults)
}

/// The same JSON with its keys sorted, as an edit form's data has them.
pub fn sorted(json: &str) -> String {
    json.parse::<Value>().unwrap().to_string()
}

/// The same JSON as a plain HTML form posts it.
pub fn posted(json: &str) -> String {
    fn pairs(name: &str, value: &Value) -> Vec<String> {
        let below =
            |step: &str| if name.is_empty() { step.into() } else { format!("{name}%5B{step}%5D") };
        match value {
            Value::Object(all) => all.iter().flat_map(|(key, it)| pairs(&below(key), it)).collect(),
            Value::Array(all) => (0..)
                .zip(all)
                .flat_map(|(row, it): (u32, _)| pairs(&below(&row.to_string()), it))
                .collect(),
            Value::String(text) => {
                vec![format!("{name}={}", text.replace(' ', "+").replace('@', "%40"))]
            }
            single => vec![format!("{name}={single}")],
        }
    }
    pairs("", &json.parse().unwrap()).join("&")
}

pub fn dataset() -> Input {
    let catalog: Value =
        serde_json::from_str(include_str!("../../examples/server/gallery/catalog.json")).unwrap();
    let faults = [
        "/title",
        "/description",
        "/identifier",
        "/modified",
        "/publisher/name",
        "/contactPoint/hasEmail",
        "/accessLevel",
        "/bureauCode/0",
        "/distribution/0/downloadURL",
        "/license",
    ];
    input::<crate::forms::Dataset>(
        catalog["dataset"][0].clone(),
        &faults.map(|pointer| (pointer, json!(""))),
    )
}
