//! Forms that the server draws as HTML.

mod dataset;
mod examples;
mod index;
mod layout;
mod orders;
mod reader;
mod receipt;
mod records;
mod rental;
mod sign_up;

use axum::middleware::map_response;
use axum::routing::{any, get};
use axum::{Extension, Router};
use jsonform::axum::PageError;

use crate::store::Store;

pub fn routes(store: Store) -> Result<Router, Box<dyn std::error::Error>> {
    store.with(|db| db.execute_batch(records::TABLE))?;
    records::seed(&store, &dataset::sample()?)?;
    records::seed(&store, &rental::sample())?;
    let router = Router::new()
        .route("/", get(index::show))
        .route("/sign-up", any(sign_up::create))
        .route("/orders/new", any(orders::edit))
        .route("/orders/{id}", any(orders::edit))
        .route("/dataset", any(dataset::edit))
        .route("/rental", any(rental::edit))
        .route("/gallery/{name}", any(examples::try_out))
        .route("/gallery/secrets/edit", any(examples::edit_secrets))
        .merge(layout::assets())
        .fallback(async || PageError::not_found())
        .layer(Extension(examples::Gallery::from(gallery::examples()?)))
        .layer(layout::layout());
    Ok(router.layer(map_response(layout::with_strict_policy)).with_state(store))
}
