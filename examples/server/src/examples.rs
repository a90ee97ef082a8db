//! Each example's source and form. A submission is only read and sent back.

use std::sync::Arc;

use axum::routing::get;
use axum::{Json, Router};
use jsonform::FormError;
use jsonform::axum::Problem;
use serde_json::{Value, json};

use crate::openapi;

pub fn routes() -> Result<Router, FormError> {
    let examples = gallery::examples()?;
    let index: Value =
        examples.iter().map(|it| json!({"name": it.name, "source": it.source})).collect();
    let mut router = Router::new()
        .route("/gallery", get(Json(index)))
        .route("/openapi.json", get(Json(openapi::document(&examples))));
    for example in examples {
        let (envelope, form) = (example.form.envelope(), Arc::new(example.form));
        let read = |body: String| async move { form.read(&body).map(Json).map_err(Problem::from) };
        router =
            router.route(&format!("/gallery/{}", example.name), get(Json(envelope)).post(read));
    }
    Ok(router)
}
