//! Collects routes for actix-web, with the operation of each.

use std::fmt;
use std::sync::Arc;

use actix_web::body::MessageBody;
use actix_web::dev::{ServiceRequest, ServiceResponse, Transform};
use actix_web::{Error, Route};
use validation_core::openapi::OpenApi;
use validation_core::processor::Processor;

use super::methods::{RouteService, change_each};
use super::routes::MakeRoute;
use super::{ApiMethodRouter, Routes};
use crate::api::endpoints::Endpoints;
use crate::api::{Operation, RouteErrors, document};

/// Routes for actix-web, with the operation of each.
///
/// Build it once, before the server starts, and give each worker's `App` a clone of the finished
/// [`Routes`]. State goes into the `App`'s `app_data` as usual.
///
/// # Examples
///
/// ```
/// use actix_web::{App, HttpServer};
/// use validation::api::actix::{ApiRouter, get};
/// use validation::api::operation;
/// use validation::web::{Json, Path};
/// use validation::{OpenApi, Version};
///
/// /// Square a number.
/// #[operation]
/// async fn square(Path(number): Path<u8>) -> Json<u16> {
///     Json(u16::from(number).pow(2))
/// }
///
/// let (routes, document) = ApiRouter::new()
///     .route("/squares/{number}", get(square))
///     .finish(OpenApi::new(Version::V3_1, "Squares", "1.0"))?;
/// let server = HttpServer::new(move || App::new().service(routes.clone()));
///
/// let operation = &document.to_value()["paths"]["/squares/{number}"]["get"];
/// assert_eq!(operation["summary"], "Square a number.");
/// # Ok::<(), validation::api::RouteErrors>(())
/// ```
#[must_use]
pub struct ApiRouter {
    pub(super) endpoints: Endpoints<MakeRoute>,
}

impl ApiRouter {
    /// Creates a router with no routes.
    pub fn new() -> Self {
        let endpoints = Endpoints::new();
        Self { endpoints }
    }

    /// Adds the handlers of a path, which is spelled as for actix-web's `web::resource`.
    pub fn route(mut self, path: &str, methods: ApiMethodRouter) -> Self {
        self.endpoints.add(&absolute(path), methods.0);
        self
    }

    /// Adds a route of actix-web's own, which is not in the document:
    /// `.undocumented_route("/health", || web::get().to(health))`.
    pub fn undocumented_route(
        mut self,
        path: &str,
        route: impl Fn() -> Route + Send + Sync + 'static,
    ) -> Self {
        self.endpoints.push(&absolute(path), None, Arc::new(route));
        self
    }

    /// Adds the routes of another router under `prefix`. Its route `/` is the prefix itself.
    pub fn nest(mut self, prefix: &str, other: Self) -> Self {
        (self.endpoints).include(Some(&absolute(prefix)), other.endpoints);
        self
    }

    /// Adds the routes of another router.
    pub fn merge(mut self, other: Self) -> Self {
        self.endpoints.include(None, other.endpoints);
        self
    }

    /// Wraps each route so far in a middleware: `.wrap(Logger::default)`. It runs only if the route
    /// matches, so one that must see every request, as for CORS, belongs on the `App`.
    pub fn wrap<M, B>(mut self, middleware: impl Fn() -> M + Send + Sync + 'static) -> Self
    where
        M: Transform<
                RouteService,
                ServiceRequest,
                Response = ServiceResponse<B>,
                Error = Error,
                InitError = (),
            > + 'static,
        B: MessageBody + 'static,
    {
        let routes = self.endpoints.list.iter_mut().map(|each| &mut each.route);
        change_each(routes, move |route| route.wrap(middleware()));
        self
    }

    /// Sets the processor of all routes, also of those that are added later, except where a nested
    /// or merged router has its own. The document has its error statuses and its error body.
    pub fn processor(mut self, processor: Processor) -> Self {
        self.endpoints.processor = Some(processor);
        self
    }

    /// Adds a tag to all operations, also to those that are added later.
    pub fn tag(mut self, tag: &str) -> Self {
        self.endpoints.tags.push(tag.to_owned());
        self
    }

    /// Adds to the operations so far what a middleware does, such as asking for a token:
    /// `.wrap(|| from_fn(require_admin)).describe(Admin::describe)`.
    pub fn describe(mut self, describe: impl Fn(&mut Operation)) -> Self {
        self.endpoints.describe(describe);
        self
    }

    /// Returns the routes, and `document` with the operations and their schemas.
    ///
    /// # Errors
    ///
    /// With [every mistake](crate::manual::routes#mistakes) in the routes.
    pub fn finish(self, document: OpenApi) -> Result<(Routes, OpenApi), RouteErrors> {
        let endpoints = self.endpoints.into_list();
        let document = document::write(document, &endpoints, 204)?;
        Ok((Routes::new(endpoints), document))
    }
}

/// actix-web takes a path with or without its first slash.
fn absolute(path: &str) -> String {
    format!("/{}", path.strip_prefix('/').unwrap_or(path))
}

impl Default for ApiRouter {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for ApiRouter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ApiRouter").finish_non_exhaustive()
    }
}
