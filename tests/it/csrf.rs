//! The CSRF token.

use std::collections::BTreeMap;

use crate::support::*;

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
#[serde(deny_unknown_fields)]
struct Note {
    text: String,
}

#[test]
fn the_token_is_sent_hidden_and_must_come_back() {
    let form = Note::form().csrf_token("abc").unwrap();
    assert_has(
        &envelope(&form),
        json!({"formData": {"_token": "abc"}, "uiSchema": {"_token": {"ui:widget": "hidden"}}}),
    );
    form.accepts(json!({"text": "a", "_token": "abc"}));

    let errors = form.refuses(json!({"text": 1}), &[("/_token", "csrf")]);
    assert!(errors.to_rjsf()["__errors"].is_array());
    for wrong in ["abd", "ab", "abcd", ""] {
        let body = json!({"text": "a", "_token": wrong});
        form.refuses_for(Difference::Request, &body, &[("/_token", "csrf")]);
        assert!(
            form.read_draft(body.to_string()).is_err()
                && form.read_patch(body.to_string()).is_err()
        );
    }
    assert!(form.read_json(r#"{"text": "a", "_token": "abc", "_token": "abc"}"#).is_err());
}

#[test]
fn neither_the_value_nor_a_draft_gets_the_token() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Open {
        #[serde(flatten)]
        all: BTreeMap<String, Value>,
    }
    let form = Open::form().csrf_token("abc").unwrap();
    assert!(form.accepts(json!({"_token": "abc"})).all.is_empty());
    assert_eq!(form.read_draft(r#"{"_token": "abc", "a": 1}"#), Ok(json!({"a": 1})));
    assert_eq!(envelope(&form.draft(json!({"_token": "old"})))["formData"]["_token"], "abc");
}

#[test]
fn a_token_that_could_protect_nothing_is_a_mistake() {
    assert_mistake(Note::form().csrf_token(""), "_token: a CSRF token must not be empty");
    assert_mistake(<Vec<Note>>::form().csrf_token("abc"), "_token: only a struct");
}
