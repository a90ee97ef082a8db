//! The format and regex cases of the official JSON Schema test suite, through derived types.
//!
//! The suite is the judge here, so the `jsonschema` crate is not asked.

use std::collections::HashMap;

use crate::support::*;

#[derive(Deserialize)]
struct Group {
    schema: Value,
    tests: Vec<Case>,
}

#[derive(Deserialize)]
struct Case {
    description: String,
    data: Value,
    valid: bool,
}

fn groups(name: &str) -> Vec<Group> {
    serde_json::from_str(&public_data(&format!("json-schema-test-suite/{name}.json"))).unwrap()
}

/// A derived string type with one rule.
struct Subject {
    schema: Value,
    accepts: fn(&Value) -> bool,
    accepts_keys: fn(&Value) -> bool,
}

fn is_accepted<T: Submittable>(json: &Value) -> bool {
    let result = T::from_json(json.to_string());
    assert_eq!(T::from_value(json), result);
    result.is_ok()
}

macro_rules! subjects {
    ($key:ident: $($value:literal),* $(,)?) => {
        [$({
            #[derive(Debug, PartialEq, Eq, Hash, Deserialize, JsonForm)]
            #[form($key = $value)]
            struct Text(String);
            Subject {
                schema: schema::<Text>(),
                accepts: is_accepted::<Text>,
                accepts_keys: is_accepted::<HashMap<Text, Value>>,
            }
        }),*]
    };
}

/// The suite's verdict, or `None` where this project may differ from it.
fn verdict(format: &str, text: &str, valid: bool) -> Option<bool> {
    match format {
        // A browser's time input sends no offset.
        "time" if matches!(text, "12:00:00" | "12:00:00.52") => Some(true),
        "time" | "date-time" if valid && text.contains(":60") => None,
        // Punycode is not decoded.
        "hostname" if !valid && text.to_lowercase().contains("xn--") => None,
        _ => Some(valid),
    }
}

#[test]
#[ignore = "reads JSONFORM_TEST_DATA"]
fn formats() {
    let mut wrong = Vec::new();
    for subject in subjects!(format: "date", "date-time", "email", "hostname", "ipv4", "ipv6", "time", "uri", "uuid")
    {
        let format = subject.schema["format"].as_str().unwrap();
        let cases: Vec<_> =
            groups(&format!("format-{format}")).into_iter().flat_map(|group| group.tests).collect();
        assert!(cases.len() >= 20, "{format} has too few cases");
        for case in cases {
            // The suite's schemas have no `type`, and a derived one takes only strings.
            let expected =
                case.data.as_str().map_or(Some(false), |text| verdict(format, text, case.valid));
            if expected.is_some_and(|expected| (subject.accepts)(&case.data) != expected) {
                wrong.push(format!("{format}: {}: {}", case.description, case.data));
            }
        }
    }
    assert_eq!(wrong, [""; 0]);
}

#[test]
#[ignore = "reads JSONFORM_TEST_DATA"]
fn patterns() {
    let subjects = subjects!(
        pattern: "^abc$", r"^\t$", r"^\cC$", r"^\cc$", r"^\d$", r"^\D$", r"^\w$", r"^\W$", r"^\s$", r"^\S$",
        r"\p{Letter}cole", r"\wcole", "[a-z]cole", r"^\d+$", r"^\p{digit}+$", "^🐲*$",
    );
    let groups: Vec<_> =
        ["ecmascript-regex", "non-bmp-regex"].into_iter().flat_map(groups).collect();
    assert_eq!(groups.len(), 22);
    for Group { schema, tests } in groups {
        let key_pattern =
            schema["patternProperties"].as_object().and_then(|patterns| patterns.keys().next());
        let pattern = key_pattern.map(String::as_str).or(schema["pattern"].as_str()).unwrap();
        let Some(subject) = subjects.iter().find(|subject| subject.schema["pattern"] == pattern)
        else {
            assert!(
                jsonform_pattern::parse(pattern).is_err(),
                "no derived type has the pattern {pattern}"
            );
            continue;
        };
        for case in tests {
            let is_valid = match key_pattern {
                None => (subject.accepts)(&case.data),
                Some(_) if schema["additionalProperties"] == false => {
                    (subject.accepts_keys)(&case.data)
                }
                // Here a matching key must have an integer, and any other key is free.
                Some(_) => (case.data.as_object().unwrap().iter())
                    .all(|(key, value)| value.is_i64() || !(subject.accepts)(&json!(key))),
            };
            assert_eq!(is_valid, case.valid, "{pattern}: {}", case.description);
        }
    }
}
