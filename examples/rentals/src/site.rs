//! The layout, signing in, and the public booking form.

use askama::Template;
use axum::Router;
use axum::extract::{Path, State};
use axum::http::request::Parts;
use axum::response::{IntoResponse, Redirect};
use axum::routing::{any, get};
use axum_extra::extract::CookieJar;
use axum_extra::extract::cookie::{Cookie, SameSite};
use jsonform::JsonForm;
use jsonform::axum::{Content, Layout, Page, PageError, Submission};
use jsonform::html::{Html, SCRIPT, STYLESHEET};
use serde::Deserialize;

use crate::db::Db;
use crate::editor::Editor;
use crate::models::{Booking, Model};
use crate::visitor::{Staff, Visitor};

pub fn routes() -> Router<Db> {
    let style = [STYLESHEET, include_str!("../site.css")].concat();
    Router::new()
        .route("/", get(Redirect::to("/rentals")))
        .route("/style.css", get(([("content-type", "text/css")], style)))
        .route("/form.js", get(([("content-type", "text/javascript")], SCRIPT)))
        .route("/language/{tag}/{*page}", get(choose_language))
        .route("/sign-in", any(sign_in))
        .route("/book", any(book))
        .route("/thanks", get(thank))
        .route("/bookings/{id}/photo", get(photo))
}

#[derive(Template)]
#[template(path = "layout.html")]
struct Frame<'f> {
    visitor: Visitor,
    path: &'f str,
    content: Content,
}

pub fn layout() -> Layout {
    let draw = |request: &Parts, content: Content| {
        let content = content.map_form(Html::title_as_h1);
        Frame { visitor: Visitor::of(request), path: request.uri.path(), content }.to_string()
    };
    Layout::new(draw).translator(|request| Visitor::of(request).translator())
}

/// `SameSite` keeps other sites from posting to the API in a visitor's name.
fn cookie(name: &'static str, value: String) -> Cookie<'static> {
    Cookie::build((name, value)).path("/").http_only(true).same_site(SameSite::Lax).build()
}

async fn choose_language(
    jar: CookieJar,
    Path((tag, page)): Path<(String, String)>,
) -> impl IntoResponse {
    // Anything else could lead to another site.
    let is_own = page.split('/').all(|part| {
        !part.is_empty() && part.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'-')
    });
    (
        jar.add(cookie("language", tag)),
        Redirect::to(&format!("/{}", if is_own { &page } else { "" })),
    )
}

/// This only picks a role. A real application has a login here.
#[derive(Deserialize, JsonForm)]
struct SignIn {
    #[form(widget = "radio", choices = ["Clerk", "Manager"], help = "A clerk cannot change prices or delete.")]
    role: String,
}

async fn sign_in(
    request: Parts,
    jar: CookieJar,
    body: Submission,
) -> Result<impl IntoResponse, PageError> {
    let form = Visitor::of(&request).form::<SignIn>()?.submit_text("Sign in");
    let role = cookie("role", body.read_html(&form).await?.role);
    // A form that is open in another tab keeps working.
    let token =
        jar.get("token").map_or_else(|| uuid::Uuid::new_v4().to_string(), |it| it.value().into());
    Ok((jar.add(role).add(cookie("token", token)), Redirect::to("/")))
}

async fn book(
    State(db): State<Db>,
    request: Parts,
    body: Submission,
) -> Result<Redirect, PageError> {
    let editor = Editor::<Booking>::open(db, Visitor::of(&request), None)?;
    editor.write(Some(&body.read_html(&editor.form.clone().steps()).await?))?;
    Ok(Redirect::to("/thanks"))
}

async fn thank(request: Parts) -> Page {
    let title = Visitor::of(&request).text("Thank you. We will be in touch.");
    Page::titled(&title, format!("<h1>{title}</h1>"))
}

async fn photo(
    State(db): State<Db>,
    _: Staff,
    Path(id): Path<i64>,
) -> Result<impl IntoResponse, PageError> {
    let photo = db.load::<Booking>(Booking::TABLE, id)?.data.photo;
    Ok(([("content-type", photo.media_type().to_owned())], photo.into_bytes()))
}
