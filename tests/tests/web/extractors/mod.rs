//! One set of handlers, served by axum and by actix-web, and one set of requests to both.

mod bodies;
mod client;
mod handlers;
mod options;
mod servers;
mod urls;
