//! A small member directory. Start it with `cargo run -p service`, or on another port with
//! `cargo run -p service -- PORT`.
//!
//! It listens on loopback and keeps its data in memory.

mod api;
mod failure;
mod form;
mod model;
mod openapi;
mod store;

use std::error::Error;
use std::net::Ipv4Addr;

use axum::extract::DefaultBodyLimit;
use axum::routing::get;
use axum::{Extension, Router};
use tokio::net::TcpListener;
use utoipa_swagger_ui::{Config, SwaggerUi};
use validation::{Database, Processor};

use crate::store::Store;

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn Error>> {
    env_logger::init();
    let port = match std::env::args().nth(1) {
        Some(port) => port.parse().map_err(|_| format!("{port} is not a port"))?,
        None => 3000,
    };
    let app = router(Store::in_memory().await?);
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    let address = listener.local_addr()?;
    println!("Sign-up form: http://{address}/");
    println!("API docs:     http://{address}/docs/");
    Ok(axum::serve(listener, app).await?)
}

fn router(store: Store) -> Router {
    let processor = Processor::new().database(Database::new(store.pool().clone()));
    // Without `none`, the page would show a badge from swagger.io.
    let docs = SwaggerUi::new("/docs").config(Config::from("/openapi.json").validator_url("none"));
    Router::new()
        .route("/", get(form::show).post(form::submit))
        .route("/users", get(api::search).post(api::create))
        .route("/users/{id}", get(api::show).patch(api::update))
        .route("/users/{id}/avatar", get(api::avatar))
        .route("/openapi.json", get(axum::Json(openapi::document())))
        .merge(docs)
        .layer(Extension(processor))
        .layer(DefaultBodyLimit::max(4 << 20))
        .with_state(store)
}
