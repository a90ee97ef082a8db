//! Suggestions for the autocomplete widget.

use axum::extract::{Query, State};
use axum::routing::get;
use axum::{Extension, Json, Router};
use jsonform::JsonForm;
use jsonform::axum::{Problem, Submission};
use serde::Deserialize;

use crate::store::Store;
use crate::visitor::Visitor;

#[derive(Deserialize)]
struct Search {
    q: String,
}

#[derive(Deserialize, JsonForm)]
struct Keyword {
    #[form(min_length = 1, max_length = 60)]
    title: String,
}

pub fn routes() -> Router<Store> {
    Router::new().route("/keywords", get(search).post(create))
}

async fn search(
    State(store): State<Store>,
    Query(search): Query<Search>,
) -> Result<Json<Vec<String>>, Problem> {
    store.keywords(&search.q).map(Json)
}

async fn create(
    State(store): State<Store>,
    Extension(visitor): Extension<Visitor>,
    body: Submission,
) -> Result<Json<String>, Problem> {
    let Keyword { title } = body.read(&visitor.form()?)?;
    store.add_keyword(&title).map(|()| Json(title))
}
