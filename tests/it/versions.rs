//! `Form::version`: nobody overwrites a change that they have not seen.

use std::collections::BTreeMap;

use crate::support::*;

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Note {
    text: String,
    #[serde(flatten)]
    counts: BTreeMap<String, u8>,
}

fn note(text: &str) -> Note {
    Note { text: text.into(), counts: BTreeMap::new() }
}

fn form(version: &str) -> Form<Note> {
    Note::form().instance(note("old")).unwrap().version(version).unwrap()
}

#[test]
fn the_version_goes_out_hidden_and_never_reaches_the_value() {
    let form = form("7");
    assert_eq!(form.ui_schema()["_version"]["ui:widget"], "hidden");
    assert_eq!(form.read_value(&form_data(&form)), Ok(note("old")));
    assert_eq!(form.read_patch(r#"{"_version": "7", "text": "new"}"#), Ok(note("new")));
    assert_eq!(form.read_urlencoded("_version=7&text=new"), Ok(note("new")));
}

#[test]
fn any_other_is_the_only_error() {
    let form = form("8");
    for read in [
        form.read_json(r#"{"_version": "7", "text": 1}"#),
        form.read_patch(r#"{"text": "new"}"#),
        form.read_urlencoded("_version=7&_version=8&text=new"),
    ] {
        assert_eq!(faults(&read.unwrap_err()), [("/_version", "conflict")]);
    }
}

#[test]
fn a_draft_keeps_the_version_that_it_was_made_from() {
    let draft = form("8").read_draft(r#"{"_version": "7", "text": "mine"}"#).unwrap();
    let shown = form_data(&form("8").draft(draft));
    assert_eq!(shown, json!({"_version": "7", "text": "mine"}));
    let unknown = form("8").read_urlencoded_draft("text=mine").unwrap();
    assert_eq!(form_data(&form("9").draft(unknown))["_version"], "");
}

#[test]
fn it_needs_a_place() {
    assert_mistake(u8::form().version("1"), "_version: only a struct");
    assert_mistake(Note::form().version(""), "_version: a version must not be empty");
}
