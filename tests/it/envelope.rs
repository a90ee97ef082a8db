//! What a client is sent.

use crate::support::*;

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
struct Account {
    #[form(read_only, default = "guest")]
    role: String,
    #[form(min_length = 2)]
    name: String,
    #[form(widget = "password")]
    password: String,
    #[form(equals = password)]
    again: String,
    #[form(required)]
    motto: Option<String>,
    #[serde(skip_deserializing)]
    id: u32,
    settings: Settings,
}

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
struct Settings {
    #[form(default = 20)]
    page_size: u8,
    dark: bool,
}

fn account() -> Account {
    let (password, settings) = ("plum".to_owned(), Settings { page_size: 5, dark: true });
    let (role, name) = ("admin".into(), "Test".into());
    Account { role, name, again: password.clone(), password, motto: None, id: 7, settings }
}

#[test]
fn a_blank_form_carries_its_defaults() {
    let sent = envelope(&Account::form());
    assert_eq!(
        sent,
        json!({
            "wording": sent["wording"],
            "schema": Account::json_schema(),
            "uiSchema": Account::ui_schema(),
            "formData": {"role": "guest", "settings": {"page_size": 20, "dark": false}},
            "errors": {},
            "action": "",
            "method": "POST",
        })
    );
}

#[test]
fn the_page_is_told_where_and_how_to_submit() {
    let form = Account::form()
        .action("/a/7")
        .method("PUT")
        .reload_url("/r")
        .id_prefix("b")
        .submit_text("Save");
    assert_has(
        &envelope(&form),
        json!({
            "action": "/a/7", "method": "PUT", "reloadUrl": "/r", "idPrefix": "b",
            "uiSchema": {"ui:rootFieldId": "b", "ui:submitButtonOptions": {"submitText": "Save"}},
        }),
    );
}

#[test]
fn an_edit_form_has_the_stored_value_without_its_secrets() {
    let sent = envelope(&Account::form().data(&account()).unwrap());
    assert_eq!(
        sent["formData"],
        json!({"role": "admin", "name": "Test", "id": 7, "settings": {"page_size": 5, "dark": true}})
    );
    assert_eq!(sent["schema"]["properties"].get("id"), None);
    assert!(!sent.to_string().contains("plum"));
}

#[test]
fn after_a_failure_it_has_the_errors_and_what_was_typed() {
    let form = Account::form().data(&account()).unwrap();
    let body =
        r#"{"role": "root", "name": "T", "password": "pear", "Again": "pear", "settings": 3}"#;
    let (errors, draft) = (form.read_json(body).unwrap_err(), form.read_draft(body).unwrap());
    assert_eq!(draft, json!({"role": "root", "name": "T", "settings": 3}));

    let sent = envelope(&form.draft(serde_json::from_str(body).unwrap()).errors(errors));
    assert_eq!(sent["formData"], json!({"role": "admin", "id": 7, "name": "T", "settings": 3}));
    assert_eq!(sent["errors"]["name"]["__errors"][0], "Must be at least 2 characters");
}

#[test]
fn secrets_are_left_out_of_every_container() {
    #[derive(Deserialize, JsonForm)]
    #[serde(untagged)]
    enum Login {
        Key {
            user: String,
            #[form(write_only)]
            key: String,
        },
    }
    #[derive(Deserialize, JsonForm)]
    struct Vault {
        logins: std::collections::BTreeMap<String, Vec<(u8, Login)>>,
        #[form(items(write_only))]
        codes: Vec<String>,
        inner: Option<Box<Vault>>,
    }
    let level = |inner| json!({"logins": {"a": [[1, {"user": "u", "key": "plum"}]]}, "codes": ["plum"], "inner": inner});
    let vault = Vault::from_value(&level(level(json!(null)))).unwrap();
    let sent = envelope(&Vault::form().data(&vault).unwrap());
    assert_has(
        &sent["formData"]["inner"],
        json!({"logins": {"a": [[1, {"user": "u", "key": null}]]}, "codes": null}),
    );
    assert!(!sent.to_string().contains("plum"));
}

#[test]
fn a_file_name_in_a_draft_is_cleaned_before_it_is_shown() {
    #[derive(JsonForm)]
    struct Upload {
        #[form(format = "data-url")]
        _file: String,
    }
    let form = Upload::form().draft(json!({"_file": "data:text/plain;name=%3Cu%3Ea;base64,aGk="}));
    assert_eq!(envelope(&form)["formData"]["_file"], "data:text/plain;name=_u_a;base64,aGk=");
}

#[test]
fn a_draft_is_held_to_the_limits_alone() {
    let form = Account::form().max_bytes(30).max_depth(2).max_errors(1);
    assert_eq!(form.read_draft(r#"{"name": [1]}"#), Ok(json!({"name": [1]})));
    for body in [r#"{"name": [[1]]}"#.to_owned(), json!({"name": "x".repeat(30)}).to_string()] {
        assert_eq!(faults(&form.read_draft(body).unwrap_err()), [("", "limit")]);
    }
    form.refuses(json!({}), &[("/name", "required"), ("", "limit")]);
}

#[test]
fn a_value_that_json_cannot_hold_is_no_stored_value() {
    assert_mistake(<Vec<f64>>::form().data(&vec![0.0, f64::NAN]), "/1: JSON cannot hold");
    assert_mistake(u128::form().data(&u128::MAX), "JSON cannot hold");

    #[derive(Deserialize, JsonForm)]
    #[serde(from = "u8")]
    struct OneWay;
    impl From<u8> for OneWay {
        fn from(_: u8) -> Self {
            Self
        }
    }
    assert_mistake(OneWay::form().data(&OneWay), "this value has no way back to JSON");
}

#[test]
fn a_form_can_be_shared_between_threads() {
    fn assert_shared<T: Clone + Send + Sync>() {}
    assert_shared::<Form<std::rc::Rc<str>>>();
    assert!(!format!("{:?}", Account::form().data(&account())).contains("plum"));
}

#[test]
fn a_draft_without_tags_is_scrubbed_in_one_pass_and_of_stale_secrets_too() {
    #[derive(JsonForm)]
    #[serde(tag = "k")]
    #[expect(dead_code, reason = "only its form is used")]
    enum Step {
        Left {
            next: Box<Step>,
            #[form(write_only)]
            code: String,
        },
        Right {
            next: Box<Step>,
            code: String,
            #[form(write_only)]
            key: String,
        },
    }
    let nested = |last| r#"{"next":"#.repeat(100) + last + &"}".repeat(100);
    let draft = |json: &str| Step::form().read_draft(json).unwrap().to_string();
    assert_eq!(draft(&nested(r#"{"code": "plum"}"#)), nested("{}"));
    assert_eq!(draft(r#"{"k": "Left", "key": "plum"}"#), r#"{"k":"Left"}"#);
    assert!(draft(r#"{"k": "Right", "code": "open"}"#).contains("open"));
}

#[test]
fn a_removed_flattened_enum_is_neither_sent_nor_changed() -> Result<(), FormError> {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(tag = "level")]
    enum Level {
        Guest,
        Admin { since: u16 },
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct User {
        #[serde(flatten)]
        level: Level,
    }
    let form = User::form().data(&User { level: Level::Admin { since: 1 } })?.remove("level")?;
    assert_eq!(envelope(&form)["formData"], json!({}));
    assert_eq!(form.accepts(json!({"level": "Guest"})).level, Level::Admin { since: 1 });
    Ok(())
}

#[cfg(feature = "languages")]
#[test]
fn the_wording_is_reworded_and_translated() {
    #[derive(Deserialize, JsonForm)]
    struct Address {
        #[form(pattern = r"^\d{5}$", messages(pattern = "Five digits"))]
        postcode: String,
    }
    let wording =
        envelope(&Address::form().translate(&jsonform::Language::German))["wording"].take();
    let test = json!({"schema": {"pattern": r"^\d{5}$"}, "message": "Five digits"});
    assert_eq!(wording["values"][0]["tests"], json!([test]));
    assert_eq!(wording["values"][0]["wrongType"], "Muss ein Text sein");
    assert_eq!(wording["words"]["Move up"], "Nach oben");
}

#[test]
fn a_draft_keeps_the_clients_note_of_its_changes_and_does_not_show_it() {
    let form = Account::form();
    let draft = form.read_draft(r#"{"name": "a", "_changes": "[]"}"#).unwrap();
    assert_eq!(draft, json!({"name": "a", "_changes": "[]"}));
    assert_eq!(envelope(&form.draft(draft))["formData"].get("_changes"), None);
}

#[test]
fn the_client_does_not_refuse_capitals_that_the_server_lowers() {
    #[derive(Debug, Deserialize, JsonForm)]
    struct Article {
        #[form(lowercase, format = "slug", max_length = 9)]
        slug: String,
    }
    assert_eq!(Article::from_json(r#"{"slug": "Owls"}"#).unwrap().slug, "owls");
    let wording = envelope(&Article::form())["wording"].take();
    let test = json!({"schema": {"maxLength": 9}, "message": "Must be at most 9 characters"});
    assert_eq!(wording["values"][0]["tests"], json!([test]));
}
