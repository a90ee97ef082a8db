//! An editor for an open-data catalog. Start it with `npm --prefix web run demo`.
//! The pages under `/html` need no Node: `cargo run --package jsonform-demo`.
//!
//! `PORT` and `DATABASE` override 3000 and `catalog.sqlite`.

mod collections;
mod datasets;
mod dates;
mod drafts;
mod entry;
mod examples;
mod keywords;
mod openapi;
mod pages;
mod receipts;
mod store;
mod visitor;

use std::env;
use std::error::Error;
use std::net::Ipv4Addr;
use std::path::Path;

use axum::Router;
use axum::middleware::from_fn_with_state;
use axum::response::Redirect;
use axum::routing::get;
use tokio::net::TcpListener;
use tower_http::services::ServeDir;

use crate::store::Store;

const REACT_DEMO: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../web/demo/dist");

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn Error>> {
    let store = Store::open(&env::var("DATABASE").unwrap_or("catalog.sqlite".into()))?;
    store.with(drafts::migrate)?;
    store.with(|db| db.execute_batch(receipts::TABLE))?;
    let api = datasets::routes()
        .merge(keywords::routes())
        .with_state(store.clone())
        .merge(examples::routes()?);
    let app = Router::new()
        .nest("/api", api)
        .nest("/html", pages::routes(store)?)
        .route("/html/", get(async || Redirect::to("/html")))
        .layer(from_fn_with_state(visitor::Settings::load()?, visitor::identify));
    let app = match Path::new(REACT_DEMO).exists() {
        true => app.fallback_service(ServeDir::new(REACT_DEMO)),
        false => app.route("/", get(async || Redirect::to("/html"))),
    };

    let port = env::var("PORT").map_or(Ok(3000), |port| port.parse())?;
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    println!("http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, app).await?)
}
