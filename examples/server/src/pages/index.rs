//! The first page: what each example shows, and whether it saves.

use axum::Extension;
use axum::extract::State;
use jsonform::axum::{Page, PageError};

use super::examples::Gallery;
use super::orders;
use super::reader::Reader;
use crate::store::Store;

/// Each has a path, a title and what it shows.
const SAVING: [[&str; 3]; 5] = [
    ["orders/new", "New order", "Rows to add and move, and a field that depends on another"],
    ["dataset", "Edit a DCAT-US dataset", "A large standard, on a copy of a sample dataset"],
    ["rental", "Edit a rental", "A search among 20,000 customers, a photo and a secret"],
    ["rental?steps=true", "The rental in steps", "One group of fields at a time"],
    ["rental?script=true", "The rental with the script", "Buttons act without a new page"],
];

const TRYING: [[&str; 3]; 2] = [
    ["sign-up", "Sign up", "The server refuses taken@example.com"],
    ["gallery/secrets/edit", "Edit a project that has secrets", "They are kept, and never drawn"],
];

pub async fn show(
    State(store): State<Store>,
    Extension(gallery): Extension<Gallery>,
    reader: Reader,
) -> Result<Page, PageError> {
    let card = |[path, title, about]: [&str; 3]| {
        let (title, about) = (reader.say(title), reader.say(about));
        format!(r#"<li><a href="/html/{path}">{title}</a> {about}</li>"#)
    };
    let section = |title, note, cards: String| {
        let (title, note) = (reader.say(title), reader.say(note));
        format!(r#"<h2>{title}</h2><p>{note}</p><ul class="cards">{cards}</ul>"#)
    };
    let examples = gallery.iter().map(|example| {
        let title = example.name[..1].to_uppercase() + &example.name[1..].replace('_', " ");
        card([&format!("gallery/{}", example.name), &title, example.about])
    });
    let intro = "The server draws each of these forms from a Rust type. None needs JavaScript.";
    let main = [
        format!("<p>{}</p>", reader.say(intro)),
        section(
            "Forms that save",
            "They write to SQLite. Edit one record in two tabs to see how a conflict is settled.",
            SAVING.map(card).concat(),
        ),
        format!("<h3>{}</h3>{}", reader.say("Saved orders"), orders::table(&store, &reader)?),
        section(
            "Forms to try out",
            "They show what the server has read, and save nothing.",
            TRYING.map(card).concat(),
        ),
        section(
            "Gallery",
            "Each form comes with its type. These save nothing either.",
            examples.collect(),
        ),
    ];
    Ok(Page::titled(&reader.text("Forms without script"), main.concat()))
}
