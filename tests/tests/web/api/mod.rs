//! The routers: one API on both frameworks, its document, and what it answers.

mod document;
mod error_bodies;
mod mistakes;
mod requests;
mod shop;
mod signatures;

use serde_json::Value;
use validation::{OpenApi, Version};

pub fn blank() -> OpenApi {
    OpenApi::new(Version::V3_1, "Shop", "1.0")
}

/// Evaluates `$routes` with the names of each framework's router, and finishes both.
macro_rules! finish_both {
    ($document:expr, $routes:expr) => {{
        let axum: Result<(axum::Router, _), _> = {
            use validation::api::axum::*;
            $routes.finish($document)
        };
        let actix = {
            use validation::api::actix::*;
            $routes.finish($document)
        };
        (axum, actix)
    }};
}

/// Serves `$routes` on both frameworks, and returns the servers and their one document.
macro_rules! serve_both {
    ($routes:expr) => {{
        let (axum, actix) = $crate::api::finish_both!($crate::api::blank(), $routes);
        let ((router, document), (routes, other)) = (axum.unwrap(), actix.unwrap());
        assert_eq!(
            document.to_value(),
            other.to_value(),
            "axum, then actix-web"
        );
        let servers = $crate::extractors::servers::Servers::of(router, move |config| {
            config.service(routes.clone());
        });
        (servers, document.to_value())
    }};
}

pub(crate) use {finish_both, serve_both};

/// The keys of an object, in alphabetical order.
fn keys(object: &Value) -> Vec<&str> {
    let mut keys: Vec<_> = object
        .as_object()
        .unwrap()
        .keys()
        .map(|key| &**key)
        .collect();
    keys.sort_unstable();
    keys
}

/// Asserts that the document lists the status and the media type of a response, and that its schema
/// takes the body.
#[track_caller]
fn assert_documented(
    document: &Value,
    (method, path): (&str, &str),
    response: &crate::extractors::client::Response,
) {
    let listed = &document["paths"][path][method]["responses"][response.status.to_string()];
    assert!(listed.is_object(), "{method} {path}: {response:?}");
    if response.content_type.is_empty() {
        return assert!(listed.get("content").is_none(), "{listed}");
    }
    let media_type = response.content_type.split(';').next().unwrap();
    let mut schema = listed["content"][media_type]["schema"].clone();
    assert!(schema.is_object(), "{media_type} is not in {listed}");
    schema["components"] = document["components"].clone();
    let validator = jsonschema::draft202012::new(&schema).unwrap();
    assert!(validator.is_valid(&response.body), "{response:?}");
}
