//! The router for axum.

mod layer;
mod methods;
mod router;

pub use methods::{ApiMethodRouter, delete, get, head, options, patch, post, put, trace};
pub use router::ApiRouter;

/// Serves Swagger UI at `page_path`, and the document at `document_path`. Its files are compiled
/// into the program, so nothing is downloaded.
///
/// # Panics
///
/// If a path does not start with `/`, as any route of axum does.
///
/// # Examples
///
/// ```
/// use validation::api::axum::{ApiRouter, swagger_ui};
/// use validation::{OpenApi, Version};
///
/// let (routes, document) = ApiRouter::new().finish(OpenApi::new(Version::V3_1, "Shop", "1"))?;
/// let app: axum::Router = routes.merge(swagger_ui("/docs", "/openapi.json", &document));
/// # Ok::<(), validation::api::RouteErrors>(())
/// ```
#[cfg(feature = "swagger-ui")]
pub fn swagger_ui<S: Clone + Send + Sync + 'static>(
    page_path: &str,
    document_path: &str,
    document: &validation_core::openapi::OpenApi,
) -> axum::Router<S> {
    use axum::body::Body;
    use axum::response::AppendHeaders;

    let files = super::swagger_ui::files(page_path, document_path, document);
    files.into_iter().fold(axum::Router::new(), |router, file| {
        let serve = || async { (AppendHeaders(file.headers), Body::from(file.content)) };
        router.route(&file.path, axum::routing::get(serve))
    })
}
