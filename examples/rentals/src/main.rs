//! The back office of an equipment-rental firm. Start it with `cargo run --package rentals`.
//!
//! `PORT` and `DATABASE` override 3000 and `rentals.sqlite`.

mod api;
mod db;
mod editor;
mod list;
mod models;
mod pages;
mod site;
#[cfg(test)]
mod tests;
mod visitor;

use std::env;
use std::net::Ipv4Addr;

use axum::routing::get;
use axum::{Json, Router};
use tokio::net::TcpListener;
use utoipa::openapi::{Info, OpenApi, Paths};

use crate::db::Db;
use crate::models::{Booking, Customer, Equipment, Rental};

fn app(db: Db) -> Result<Router, jsonform::axum::Problem> {
    let mut document = OpenApi::new(Info::new("Rentals", "1"), Paths::new());
    let router = site::routes()
        .merge(pages::routes::<Customer>().merge(api::routes::<Customer>(&mut document)?))
        .merge(pages::routes::<Equipment>().merge(api::routes::<Equipment>(&mut document)?))
        .merge(pages::routes::<Rental>().merge(api::routes::<Rental>(&mut document)?))
        .merge(pages::routes::<Booking>().merge(api::routes::<Booking>(&mut document)?))
        .route("/api/openapi.json", get(Json(document)));
    Ok(router.layer(site::layout()).with_state(db))
}

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let app = app(Db::open(&env::var("DATABASE").unwrap_or("rentals.sqlite".into()))?)?;
    let port = env::var("PORT").map_or(Ok(3000), |port| port.parse())?;
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    println!("http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, app).await?)
}
