//! A small member directory. Start it with `cargo run -p service`, or on another port with
//! `cargo run -p service -- PORT`. `cargo run -p service -- --openapi` only prints its document.
//!
//! It listens on loopback and keeps its data in memory.

mod admin;
mod failure;
mod form;
mod model;
mod store;
mod users;

use std::error::Error;
use std::net::Ipv4Addr;

use axum::Router;
use axum::extract::DefaultBodyLimit;
use tokio::net::TcpListener;
use validation::api::RouteErrors;
use validation::api::axum::{ApiRouter, get, swagger_ui};
use validation::{Catalog, Database, OpenApi, Processor, Version};

use crate::store::Store;

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn Error>> {
    env_logger::init();
    let port = match std::env::args().nth(1).as_deref() {
        Some("--openapi") => {
            let (_, document) = routes(processor())?;
            println!("{}", serde_json::to_string_pretty(&document)?);
            return Ok(());
        }
        Some(port) => port.parse().map_err(|_| format!("{port} is not a port"))?,
        None => 3000,
    };
    let store = Store::in_memory().await?;
    let (routes, document) = routes(processor().database(Database::new(store.pool().clone())))?;
    let app = routes
        .merge(swagger_ui("/docs", "/openapi.json", &document))
        .with_state(store);

    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    let address = listener.local_addr()?;
    println!("Sign-up form: http://{address}/");
    println!("API docs:     http://{address}/docs");
    Ok(axum::serve(listener, app).await?)
}

fn routes(processor: Processor) -> Result<(Router<Store>, OpenApi), RouteErrors> {
    let members = ApiRouter::new()
        .tag("Members")
        .route("/", get(users::search).post(users::create))
        .route(
            "/{id}",
            get(users::show).patch(users::update).delete(users::remove),
        )
        .route("/{id}/avatar", get(users::avatar));
    let browser = ApiRouter::new()
        .tag("Browser")
        .route("/", get(form::show).post(form::submit));
    ApiRouter::new()
        .nest("/users", members)
        .merge(browser)
        .processor(processor)
        // The processor's limit takes its place, and is named in the error.
        .layer(DefaultBodyLimit::disable())
        .finish(OpenApi::new(Version::V3_1, "Member directory", "1.0"))
}

fn processor() -> Processor {
    let english = Catalog::new("en").label("terms", "The terms");
    let german = Catalog::new("de")
        .label("name", "Der Name")
        .label("email", "Die E-Mail-Adresse")
        .label("age", "Das Alter")
        .label("bio", "Die Beschreibung")
        .label("avatar", "Das Bild")
        .label("terms", "Die Vereinbarung");
    Processor::new()
        .max_bytes(4 << 20)
        .catalog(english)
        .catalog(german)
}
