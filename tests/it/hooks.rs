//! A hook over what is emitted.

use std::sync::{Arc, Mutex};

use crate::support::*;

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
struct Post {
    #[form(rows = 3, max_length = 3)]
    body: String,
    #[serde(default)]
    #[form(items(widget = "textarea"))]
    notes: Vec<String>,
    #[serde(default)]
    replies: Vec<Post>,
}

#[test]
fn a_hook_sees_each_value_innermost_first() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&seen);
    let form = Post::form().hook(move |field| log.lock().unwrap().push(field.path.clone()));
    assert_eq!((form.json_schema(), form.ui_schema()), (Post::json_schema(), Post::ui_schema()));
    assert_eq!(
        seen.lock().unwrap()[..7],
        ["body", "notes[]", "notes", "replies[]", "replies", "", "#Post.body"]
    );
}

#[test]
fn every_text_area_can_become_another_widget() {
    let form = Post::form().hook(|field| {
        if field.ui_schema.get("ui:widget").is_some_and(|widget| widget == "textarea") {
            field.ui_schema.insert("ui:widget".into(), "RichText".into());
            field.ui_schema.remove("ui:options");
        }
    });
    let ui = form.ui_schema();
    assert_eq!(ui["body"], json!({"ui:widget": "RichText"}));
    assert!(!ui.to_string().contains("textarea"));
}

#[test]
fn the_server_follows_a_hooks_rules() {
    let form = Post::form().hook(|field| {
        if field.schema.get("type").is_some_and(|name| name == "string") {
            field.schema.remove("maxLength");
            field.schema.insert("minLength".into(), 1.into());
        }
    });
    form.accepts(json!({"body": "longer"}));
    form.refuses(
        json!({"body": "a", "replies": [{"body": ""}]}),
        &[("/replies/0/body", "minLength")],
    );
}
