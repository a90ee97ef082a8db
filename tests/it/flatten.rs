//! `#[serde(flatten)]` on structs, maps and enums.

use std::collections::BTreeMap;

use crate::support::*;

#[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
struct Net {
    #[form(min = 1)]
    port: u16,
}

#[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
enum At {
    Never,
    Daily(u8),
    Once(String),
}

#[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
#[serde(tag = "via")]
enum Via {
    Mail { to: String },
    Log,
}

#[test]
fn a_structs_fields_stand_in_its_place() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    #[serde(deny_unknown_fields)]
    struct Server {
        on: bool,
        #[serde(flatten)]
        net: Net,
        name: String,
    }
    assert_eq!(ui::<Server>()["ui:order"], json!(["on", "port", "name", "*"]));
    round_trips(Server { on: true, net: Net { port: 80 }, name: "a".into() });
    refuses::<Server>(
        json!({"port": 0, "x": 1}),
        &[("/port", "minimum"), ("/name", "required"), ("/x", "unknownField")],
    );
}

#[test]
fn a_map_takes_the_other_keys() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    struct Scores {
        name: String,
        #[serde(flatten)]
        #[form(items(max = 10))]
        rest: BTreeMap<String, u8>,
    }
    round_trips(Scores { name: "a".into(), rest: [("maths".into(), 9)].into() });
    refuses::<Scores>(json!({"name": "a", "a/b": 11}), &[("/a~1b", "maximum")]);
    Difference::DuplicateKey
        .refuses::<Scores>(r#"{"name": "a", "x": 1, "x": 2}"#, &[("/x", "syntax")]);
}

#[test]
fn an_enums_branches_allow_the_parents_fields() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    struct Job {
        id: u8,
        #[serde(flatten)]
        at: At,
    }
    for at in [At::Never, At::Daily(7), At::Once("noon".into())] {
        round_trips(Job { id: 1, at });
    }
    refuses::<Job>(json!({"id": 1, "Daily": "x"}), &[("/Daily", "type")]);
    refuses::<Job>(json!({"id": 1}), &[("", "oneOf")]);
    refuses::<Job>(json!({"id": 1, "Daily": 7, "Once": "noon"}), &[("", "oneOf")]);
}

#[test]
fn a_faulty_optional_enum_is_reported_instead_of_becoming_none() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    struct Job {
        #[serde(flatten)]
        at: Option<At>,
        #[serde(flatten)]
        via: Option<Via>,
    }
    assert_eq!(accepts::<Job>(json!({})), Job { at: None, via: None });
    round_trips(Job { at: Some(At::Daily(1)), via: Some(Via::Log) });
    refuses::<Job>(json!({"Daily": "x"}), &[("/Daily", "type")]);
    refuses::<Job>(json!({"via": "Mail"}), &[("/to", "required")]);
    refuses::<Job>(json!({"via": "Fax"}), &[("/via", "enum")]);
}

#[test]
fn a_faulty_optional_struct_is_reported_instead_of_becoming_none() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    struct Server {
        #[serde(flatten)]
        net: Option<Net>,
    }
    round_trips(Server { net: None });
    round_trips(Server { net: Some(Net { port: 1 }) });
    refuses::<Server>(json!({"port": "x"}), &[("/port", "type")]);
}

#[test]
fn several_enums_and_a_map_share_one_object() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    #[serde(tag = "when")]
    enum When {
        Now,
        Later { hours: u8 },
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Alert {
        #[serde(flatten)]
        via: Via,
        #[serde(flatten)]
        when: When,
        #[serde(flatten)]
        rest: BTreeMap<String, Value>,
    }
    assert_eq!(ui::<Alert>()["ui:order"], json!(["via", "to", "when", "hours", "*"]));
    let alert = accepts::<Alert>(json!({"via": "Log", "when": "Later", "hours": 2, "x": 1}));
    assert_eq!(
        (alert.via, alert.when, &alert.rest["x"]),
        (Via::Log, When::Later { hours: 2 }, &json!(1))
    );
    refuses::<Alert>(
        json!({"via": "Mail", "when": "Later"}),
        &[("/to", "required"), ("/hours", "required")],
    );

    let stale = accepts::<Alert>(json!({"via": "Log", "to": 5, "when": "Now"}));
    assert!(!stale.rest.contains_key("to"));
}

#[test]
fn an_unknown_tag_is_read_as_the_other_variant() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(tag = "kind")]
    enum Kind {
        Known,
        #[serde(other)]
        Other,
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Entry {
        #[serde(flatten)]
        kind: Kind,
    }
    assert_eq!(Difference::Alias.accepts::<Entry>(json!({"kind": "New"})).kind, Kind::Other);
}
