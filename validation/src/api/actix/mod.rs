//! The router for actix-web.

mod methods;
mod router;
mod routes;

pub use methods::{ApiMethodRouter, delete, get, head, options, patch, post, put, trace};
pub use router::ApiRouter;
pub use routes::Routes;

/// Serves Swagger UI at `page_path`, and the document at `document_path`. Its files are compiled
/// into the program, so nothing is downloaded.
///
/// # Examples
///
/// ```
/// use validation::api::actix::{ApiRouter, swagger_ui};
/// use validation::{OpenApi, Version};
///
/// let (routes, document) = ApiRouter::new().finish(OpenApi::new(Version::V3_1, "Shop", "1"))?;
/// let docs = swagger_ui("/docs", "/openapi.json", &document);
/// let app = actix_web::App::new().service(routes).service(docs);
/// # Ok::<(), validation::api::RouteErrors>(())
/// ```
#[cfg(feature = "swagger-ui")]
pub fn swagger_ui(
    page_path: &str,
    document_path: &str,
    document: &validation_core::openapi::OpenApi,
) -> Routes {
    use actix_web::{HttpResponse, web};

    let mut router = ApiRouter::new();
    for file in super::swagger_ui::files(page_path, document_path, document) {
        let path = file.path.clone();
        let serve = move || {
            let mut response = HttpResponse::Ok();
            for &header in &file.headers {
                response.insert_header(header);
            }
            std::future::ready(response.body(file.content.clone()))
        };
        router = router.undocumented_route(&path, move || web::get().to(serve.clone()));
    }
    Routes::new(router.endpoints.list)
}
