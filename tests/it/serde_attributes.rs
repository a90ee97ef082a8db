//! The form reads what serde reads.

use std::sync::atomic::{AtomicU32, Ordering};

use crate::support::*;

#[test]
fn rename_all_gives_the_names_that_serde_gives() {
    macro_rules! check {
        ($($rule:literal: $field:literal, $variant:literal;)*) => {$({
            #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
            #[serde(rename_all = $rule)]
            struct Fields {
                line_2_text: Variants,
            }
            #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
            #[serde(rename_all = $rule)]
            enum Variants {
                PlainHTML,
            }
            assert_has(&schema::<Fields>()["properties"], json!({$field: {"title": "Line 2 text", "enum": [$variant]}}));
            round_trips(Fields { line_2_text: Variants::PlainHTML });
        })*};
    }
    check! {
        "lowercase": "line_2_text", "plainhtml";
        "UPPERCASE": "LINE_2_TEXT", "PLAINHTML";
        "PascalCase": "Line2Text", "PlainHTML";
        "camelCase": "line2Text", "plainHTML";
        "snake_case": "line_2_text", "plain_h_t_m_l";
        "SCREAMING_SNAKE_CASE": "LINE_2_TEXT", "PLAIN_H_T_M_L";
        "kebab-case": "line-2-text", "plain-h-t-m-l";
        "SCREAMING-KEBAB-CASE": "LINE-2-TEXT", "PLAIN-H-T-M-L";
    }
}

#[test]
fn the_name_for_reading_is_the_one_that_counts() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(rename_all(serialize = "UPPERCASE", deserialize = "camelCase"))]
    struct Item {
        #[serde(rename = "@id")]
        item_id: u8,
        #[serde(rename(serialize = "out", deserialize = "in"))]
        direction: u8,
        #[serde(rename(serialize = "out"))]
        unit_price: u8,
        r#type: u8,
    }
    assert_eq!(schema::<Item>()["required"], json!(["@id", "in", "unitPrice", "type"]));
    assert_eq!(
        accepts::<Item>(json!({"@id": 1, "in": 2, "unitPrice": 3, "type": 4})),
        Item { item_id: 1, direction: 2, unit_price: 3, r#type: 4 }
    );
}

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
struct User {
    #[serde(alias = "mail", alias = "address")]
    #[form(format = "email")]
    email: String,
}

#[test]
fn an_alias_is_read_and_checked_but_not_shown() {
    assert_eq!(ui::<User>()["ui:order"], json!(["email", "*"]));
    assert_has(&schema::<User>()["properties"], json!({"mail": null, "address": null}));
    assert_eq!(
        Difference::Alias.accepts::<User>(json!({"address": "a@example.com"})).email,
        "a@example.com"
    );
    refuses::<User>(json!({"mail": "a"}), &[("/mail", "format")]);
}

#[test]
fn a_field_and_its_alias_together_are_a_duplicate() {
    let both = r#"{"email": "a@example.com", "mail": "b@example.com"}"#;
    Difference::DuplicateKey.refuses::<User>(both, &[("/mail", "syntax")]);
    assert_eq!(
        faults(&User::from_value(&both.parse().unwrap()).unwrap_err()),
        [("/mail", "syntax")]
    );
}

#[test]
fn variants_are_renamed_aliased_and_skipped() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    enum Size {
        #[serde(rename = "s", alias = "little")]
        Small,
        #[serde(skip_deserializing)]
        Legacy,
        #[serde(skip_serializing)]
        Large,
    }
    assert_eq!(schema::<Size>()["enum"], json!(["s", "Large"]));
    assert_eq!(Difference::Alias.accepts::<Size>(json!("little")), Size::Small);
    assert_eq!(accepts::<Size>(json!("Large")), Size::Large);
    refuses::<Size>(json!("Small"), &[("", "enum")]);
    refuses::<Size>(json!("Legacy"), &[("", "enum")]);
    assert_eq!(faults(&Size::Legacy.validate().unwrap_err()), [("", "enum")]);
}

#[test]
fn a_field_with_a_default_may_be_absent_but_not_null() {
    fn eighty() -> u16 {
        80
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Server {
        host: String,
        #[serde(default)]
        retries: u8,
        #[serde(default = "eighty")]
        port: u16,
    }
    assert_eq!(schema::<Server>()["required"], json!(["host"]));
    assert_eq!(
        accepts::<Server>(json!({"host": "a"})),
        Server { host: "a".into(), retries: 0, port: 80 }
    );
    refuses::<Server>(json!({"host": "a", "port": null}), &[("/port", "type")]);
}

#[test]
fn a_default_on_the_struct_covers_every_field() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(default)]
    struct Settings {
        volume: u8,
        sound: bool,
    }
    impl Default for Settings {
        fn default() -> Self {
            Self { volume: 7, sound: true }
        }
    }
    assert_has(&schema::<Settings>(), json!({"required": null}));
    assert_ne!(schema::<Settings>()["properties"]["sound"]["default"], false);
    assert_eq!(accepts::<Settings>(json!({})), Settings::default());
    assert_eq!(accepts::<Settings>(json!({"sound": false})), Settings { volume: 7, sound: false });
}

#[test]
fn a_default_that_changes_is_not_frozen_into_the_form() {
    fn next_id() -> u32 {
        static NEXT: AtomicU32 = AtomicU32::new(1);
        NEXT.fetch_add(1, Ordering::Relaxed)
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Draft {
        #[serde(default = "next_id")]
        id: u32,
    }
    assert_has(
        &schema::<Draft>(),
        json!({"properties": {"id": {"default": null}}, "required": null}),
    );
    assert_ne!(Draft::from_json("{}").unwrap(), Draft::from_json("{}").unwrap());
}

#[test]
fn only_what_serde_reads_is_an_input() {
    #[derive(Debug, Default, PartialEq)]
    struct NoForm;
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    struct Account {
        #[serde(skip)]
        cache: NoForm,
        #[serde(skip_deserializing)]
        id: u32,
        #[serde(skip_serializing)]
        secret: String,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        roles: Vec<String>,
    }
    assert_has(
        &schema::<Account>(),
        json!({"properties": {"cache": null}, "required": ["secret", "roles"]}),
    );
    assert_eq!(accepts::<Account>(json!({"id": 9, "cache": 1, "secret": "x", "roles": []})).id, 0);
    refuses::<Account>(json!({}), &[("/secret", "required"), ("/roles", "required")]);
}

#[test]
fn a_closed_struct_ignores_a_field_that_it_only_writes() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    #[serde(deny_unknown_fields)]
    struct Row {
        #[serde(skip_deserializing)]
        id: u32,
    }
    round_trips(Row { id: 0 });
    assert_eq!(accepts::<Row>(json!({"id": 9})), Row { id: 0 });
}

#[test]
fn a_read_only_value_is_dropped_unchecked() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Row {
        #[serde(default)]
        #[form(read_only)]
        id: u32,
    }
    assert_eq!(accepts::<Row>(json!({"id": 9})), Row { id: 0 });
    assert_eq!(Difference::IgnoredValue.accepts::<Row>(json!({"id": "nine"})), Row { id: 0 });
}

#[test]
fn a_transparent_struct_is_its_field() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    #[serde(transparent)]
    struct Code {
        #[serde(skip)]
        hits: u8,
        #[form(min_length = 2)]
        text: String,
    }
    assert_has(&schema::<Code>(), json!({"type": "string", "minLength": 2}));
    round_trips(Code { hits: 0, text: "ab".into() });
    refuses::<Code>(json!("a"), &[("", "minLength")]);
    refuses::<Code>(json!({"text": "ab"}), &[("", "type")]);
}

#[test]
fn a_wrapped_option_may_be_absent_only_where_serde_allows_it() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(transparent)]
    struct Transparent(Option<u8>);
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Newtype(Option<u8>);
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Both {
        transparent: Transparent,
        newtype: Newtype,
    }
    assert!(serde_json::from_str::<Both>(r#"{"transparent": null}"#).is_err());
    refuses::<Both>(json!({}), &[("/newtype", "required")]);
    accepts::<Both>(json!({"newtype": null}));
}

#[test]
fn unknown_keys_are_ignored_unless_denied() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(deny_unknown_fields)]
    struct Closed {
        owner: User,
    }
    assert_has(
        &schema::<Closed>(),
        json!({"additionalProperties": false, "properties": {"owner": {"additionalProperties": null}}}),
    );
    let owner = json!({"email": "a@example.com", "extra": 1});
    accepts::<Closed>(json!({"owner": owner}));
    let errors = refuses::<Closed>(
        json!({"owner": owner, "x": 1, "y": null}),
        &[("/x", "unknownField"), ("/y", "unknownField")],
    );
    assert_eq!(messages(&errors)[0], "This field is not part of the form");
}

#[test]
fn a_misspelt_key_is_not_dropped_silently() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(rename_all = "camelCase")]
    struct Name {
        last_name: String,
        middle_name: Option<String>,
    }
    for key in ["middle_name", "MiddleName", "middle-name", "Middle name"] {
        let expected = [(&*format!("/{key}"), "unknownField")];
        let errors =
            Difference::MisspeltKey.refuses::<Name>(json!({"lastName": "a", key: "b"}), &expected);
        assert_eq!(
            messages(&errors),
            ["This field is not part of the form; did you mean \"middleName\"?"]
        );
    }
    refuses::<Name>(
        json!({"last_name": "a"}),
        &[("/lastName", "required"), ("/last_name", "unknownField")],
    );
    assert_eq!(
        accepts::<Name>(json!({"lastName": "a", "last_name": "b", "middle": "c"})).last_name,
        "a"
    );
}
