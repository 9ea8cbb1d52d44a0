//! One set of handlers, served by axum and by actix-web, and one set of requests to both.

mod bodies;
pub mod client;
mod conventions;
mod handlers;
mod options;
pub mod servers;
mod urls;
