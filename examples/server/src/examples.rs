//! Each example's source and form. A submission is only read and sent back.

use std::future::ready;
use std::sync::Arc;

use axum::routing::get;
use axum::{Extension, Json, Router};
use gallery::{AnyForm, Example};
use jsonform::FormError;
use jsonform::axum::Problem;
use serde_json::{Value, json};

use crate::openapi;
use crate::visitor::Visitor;

pub fn routes() -> Result<Router, FormError> {
    let examples = gallery::examples()?;
    let index: Value =
        examples.iter().map(|it| json!({"name": it.name, "source": it.source})).collect();
    let mut router = Router::new()
        .route("/gallery", get(Json(index)))
        .route("/openapi.json", get(Json(openapi::document(&examples))));
    for Example { name, form, .. } in examples {
        let form = Arc::<dyn AnyForm>::from(form);
        // That one has a catalog of its own.
        let german = if name == "translated" { form.clone() } else { form.in_german().into() };
        let form_for = move |visitor: &Visitor| {
            if visitor.reads_german() { german.clone() } else { form.clone() }
        };
        let form_to_read = form_for.clone();
        let show = move |Extension(visitor)| ready(Json(form_for(&visitor).envelope()));
        let read = move |Extension(visitor), body: String| {
            ready(form_to_read(&visitor).read(&body).map(Json).map_err(Problem::from))
        };
        router = router.route(&format!("/gallery/{name}"), get(show).post(read));
    }
    Ok(router)
}
