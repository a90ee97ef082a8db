//! The page after a valid submission, which says whether that was saved.

use jsonform::axum::Page;
use jsonform::html::{Detail, Markup};
use serde_json::Value;

use super::reader::Reader;

pub const NOT_SAVED: &str = "This form is only for trying out. Nothing is saved.";

pub fn saved(reader: &Reader, detail: Detail, json: Value) -> Page {
    page(reader, "Saved", "This is in the database now.", detail, json)
}

pub fn not_saved(reader: &Reader, detail: Detail, json: Value) -> Page {
    page(reader, "Valid, but not saved", NOT_SAVED, detail, json)
}

/// The JSON shows a developer what the handler has got. A real application would leave it out, as
/// it has the secrets that `detail` withholds.
fn page(reader: &Reader, title: &str, note: &str, detail: Detail, mut json: Value) -> Page {
    shorten(&mut json);
    let main = format!(
        r#"<h2>{heading}</h2><p>{note}</p>{detail}
<nav><a href="">{again}</a> <a href="/html">{home}</a></nav>
<details><summary>{summary}</summary><pre id="read">{json}</pre></details>"#,
        heading = reader.say(title),
        note = reader.say(note),
        detail = detail.theme(reader.look.theme()),
        again = reader.say("Back to the form"),
        home = reader.say("All examples"),
        summary = reader.say("What the server has read, as JSON"),
        json = Markup::text(&format!("{json:#}")),
    );
    Page::titled(&reader.text(title), main)
}

/// A file is one text of megabytes, and a browser hangs while it wraps that.
fn shorten(json: &mut Value) {
    match json {
        Value::String(text) if text.len() > 2000 => {
            *text = text.chars().take(200).chain(['…']).collect();
        }
        Value::Array(items) => items.iter_mut().for_each(shorten),
        Value::Object(members) => members.values_mut().for_each(shorten),
        _ => {}
    }
}
