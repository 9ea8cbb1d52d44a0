//! axum's router, with the operation of each route.

use std::any::Any;
use std::convert::Infallible;
use std::fmt;

use axum::extract::Request;
use axum::handler::Handler;
use axum::response::IntoResponse;
use axum::routing::{MethodRouter, Route};
use axum::{Extension, Router};
use tower_layer::Layer;
use tower_service::Service;
use validation_core::openapi::OpenApi;
use validation_core::processor::Processor;

use super::ApiMethodRouter;
use super::layer::with_processor;
use crate::api::endpoints::Endpoints;
use crate::api::{Operation, RouteErrors, document};

/// axum's `Router`, with the operation of each route. Methods with the names of axum's do what
/// those do, and panic where those do.
///
/// # Examples
///
/// ```
/// use validation::api::axum::{ApiRouter, get};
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
/// let (app, document): (axum::Router, _) = ApiRouter::new()
///     .route("/squares/{number}", get(square))
///     .finish(OpenApi::new(Version::V3_1, "Squares", "1.0"))?;
///
/// let operation = &document.to_value()["paths"]["/squares/{number}"]["get"];
/// assert_eq!(operation["summary"], "Square a number.");
/// assert_eq!(operation["parameters"][0]["schema"]["maximum"], 255);
/// # Ok::<(), validation::api::RouteErrors>(())
/// ```
#[must_use]
pub struct ApiRouter<S = ()> {
    router: Router<S>,
    endpoints: Endpoints<()>,
}

impl<S: Clone + Send + Sync + 'static> ApiRouter<S> {
    /// Creates a router with no routes.
    pub fn new() -> Self {
        Router::new().into()
    }

    /// Adds the handlers of a path.
    #[track_caller]
    pub fn route(mut self, path: &str, methods: ApiMethodRouter<S>) -> Self {
        self.router = self.router.route(path, methods.router);
        self.endpoints.add(path, methods.methods);
        self
    }

    /// Adds axum's own handlers or services, which are not in the document.
    #[track_caller]
    pub fn undocumented_route(mut self, path: &str, methods: MethodRouter<S>) -> Self {
        self.router = self.router.route(path, methods);
        self
    }

    /// Adds the routes of another router under `prefix`. Those of a plain `Router` are not in the
    /// document.
    #[track_caller]
    pub fn nest(mut self, prefix: &str, other: impl Into<Self>) -> Self {
        let (router, endpoints) = other.into().into_parts();
        self.router = self.router.nest(prefix, router);
        self.endpoints.include(Some(prefix), endpoints);
        self
    }

    /// Adds the routes of another router. Those of a plain `Router` are not in the document.
    #[track_caller]
    pub fn merge(mut self, other: impl Into<Self>) -> Self {
        let (router, endpoints) = other.into().into_parts();
        self.router = self.router.merge(router);
        self.endpoints.include(None, endpoints);
        self
    }

    /// Sets the handler for requests that match no route. It is not in the document.
    #[track_caller]
    pub fn fallback<T: 'static>(mut self, handler: impl Handler<T, S>) -> Self {
        self.router = self.router.fallback(handler);
        self
    }

    /// Applies a layer to the routes so far. The document follows a `Processor` in an `Extension`.
    pub fn layer<L>(mut self, layer: L) -> Self
    where
        L: Layer<Route> + Clone + Send + Sync + 'static,
        L::Service: Service<Request> + Clone + Send + Sync + 'static,
        <L::Service as Service<Request>>::Response: IntoResponse + 'static,
        <L::Service as Service<Request>>::Error: Into<Infallible> + 'static,
        <L::Service as Service<Request>>::Future: Send + 'static,
    {
        if let Some(Extension(processor)) = (&layer as &dyn Any).downcast_ref() {
            self.endpoints.fall_back_to(processor);
            self.router = with_processor(self.router, processor);
        } else {
            self.router = self.router.layer(layer);
        }
        self
    }

    /// Applies a layer to the routes so far, which runs only if one of them matches.
    #[track_caller]
    pub fn route_layer<L>(mut self, layer: L) -> Self
    where
        L: Layer<Route> + Clone + Send + Sync + 'static,
        L::Service: Service<Request> + Clone + Send + Sync + 'static,
        <L::Service as Service<Request>>::Response: IntoResponse + 'static,
        <L::Service as Service<Request>>::Error: Into<Infallible> + 'static,
        <L::Service as Service<Request>>::Future: Send + 'static,
    {
        self.router = self.router.route_layer(layer);
        self
    }

    /// Provides the state. One that is a `Processor` also becomes the router's.
    pub fn with_state<S2>(mut self, state: S) -> ApiRouter<S2> {
        if let Some(processor) = (&state as &dyn Any).downcast_ref::<Processor>() {
            self.endpoints.processor.get_or_insert(processor.clone());
        }
        ApiRouter {
            router: self.router.with_state(state),
            endpoints: self.endpoints,
        }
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

    /// Adds to the operations so far what a layer does, such as asking for a token:
    /// `.route_layer(from_extractor::<Admin>()).describe(Admin::describe)`.
    pub fn describe(mut self, describe: impl Fn(&mut Operation)) -> Self {
        self.endpoints.describe(describe);
        self
    }

    /// Returns axum's router, and `document` with the operations and their schemas.
    ///
    /// # Errors
    ///
    /// With [every mistake](crate::manual::routes#mistakes) in the routes.
    pub fn finish(self, document: OpenApi) -> Result<(Router<S>, OpenApi), RouteErrors> {
        let (router, endpoints) = self.into_parts();
        let document = document::write(document, &endpoints.into_list(), 200)?;
        Ok((router, document))
    }

    fn into_parts(self) -> (Router<S>, Endpoints<()>) {
        let router = match &self.endpoints.processor {
            Some(processor) => with_processor(self.router, processor),
            None => self.router,
        };
        (router, self.endpoints)
    }
}

impl<S: Clone + Send + Sync + 'static> Default for ApiRouter<S> {
    fn default() -> Self {
        Self::new()
    }
}

/// The routes of the `Router` are not in the document.
impl<S> From<Router<S>> for ApiRouter<S> {
    fn from(router: Router<S>) -> Self {
        let endpoints = Endpoints::new();
        Self { router, endpoints }
    }
}

impl<S> fmt::Debug for ApiRouter<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ApiRouter").field(&self.router).finish()
    }
}
