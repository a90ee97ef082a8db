//! The gallery's forms, each with its source. They save nothing.

use std::sync::Arc;

use axum::Extension;
use axum::extract::{Path, Query};
use gallery::Example;
use jsonform::axum::{Page, PageError, Submission};
use jsonform::html::Markup;
use serde::Deserialize;

use super::reader::Reader;
use super::receipt::{self, NOT_SAVED};

pub type Gallery = Arc<[Example]>;

/// It stays on the server, as a stored value does.
const PROJECT: &str = r#"{
    "hooks": [
        {"url": "https://example.com/builds", "secret": "secret-of-builds"},
        {"url": "https://example.com/releases", "secret": "secret-of-releases"}
    ],
    "token": "secret-token",
    "proxy": {"host": "secret.example.com"}
}"#;

#[derive(Deserialize)]
pub struct Editing {
    /// A submission in JSON, whose value the form is to edit. It is for tests with made-up values:
    /// an address ends up in logs and in the browser's history.
    stored: Option<String>,
}

pub async fn try_out(
    Extension(gallery): Extension<Gallery>,
    Path(name): Path<String>,
    Query(Editing { stored }): Query<Editing>,
    reader: Reader,
    body: Submission,
) -> Result<Page, PageError> {
    answer(&gallery, &name, stored.as_deref(), reader, body).await
}

pub async fn edit_secrets(
    Extension(gallery): Extension<Gallery>,
    reader: Reader,
    body: Submission,
) -> Result<Page, PageError> {
    answer(&gallery, "secrets", Some(PROJECT), reader, body).await
}

async fn answer(
    gallery: &[Example],
    name: &str,
    stored: Option<&str>,
    reader: Reader,
    body: Submission,
) -> Result<Page, PageError> {
    let example = gallery.iter().find(|it| it.name == name).ok_or_else(PageError::not_found)?;
    // That one has a catalog of its own, and is German for everyone.
    let is_german = name == "translated";
    let german = (reader.visitor.reads_german() && !is_german).then(|| example.form.in_german());
    let form = german.as_ref().unwrap_or(&example.form);
    let editing =
        stored.map(|it| form.editing(it).map_err(|_| PageError::not_found())).transpose()?;
    let form = match editing.as_ref().unwrap_or(form).read_html(&body).await {
        Ok((json, detail)) => return Ok(receipt::not_saved(&reader, detail?, json)),
        Err(form) => reader.look.dressed(form),
    };
    let edit_link = match (name, stored) {
        ("secrets", None) => format!(
            r#" <a href="/html/gallery/secrets/edit">{}</a>"#,
            reader.say("Edit a project that has secrets")
        ),
        _ => String::new(),
    };
    let main = format!(
        r#"<nav aria-label="{renderers}"><a href="/#/gallery/{name}">React</a> <strong aria-current="page">{html}</strong></nav>
<p>{note}{edit_link}</p><div lang="{language}">{form}</div>
<details><summary>{summary}</summary><pre lang="en">{source}</pre></details>"#,
        renderers = reader.say("Renderers"),
        html = reader.say("HTML, without script"),
        note = reader.say(NOT_SAVED),
        language = if is_german { "de" } else { reader.language().tag() },
        summary = reader.say("The type"),
        source = Markup::text(example.source),
    );
    Ok(Page::around(&form, main))
}
