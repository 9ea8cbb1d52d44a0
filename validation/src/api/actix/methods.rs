//! The handlers of one path in actix-web.

use std::fmt;
use std::sync::Arc;

use actix_service::boxed::BoxService;
use actix_web::body::MessageBody;
use actix_web::dev::{ServiceRequest, ServiceResponse, Transform};
use actix_web::http::Method;
use actix_web::{Error, FromRequest, Handler, Responder, Route, web};

use super::routes::MakeRoute;
use crate::api::endpoints::{Methods, for_each_method};
use crate::api::{Operation, OperationHandler};

/// The handlers of one path, each with its operation. Start with [`get`], [`post`] or another
/// function of this module.
#[must_use]
pub struct ApiMethodRouter(pub(super) Methods<MakeRoute>);

macro_rules! method {
    ($name:ident $method:ident) => {
        #[doc = concat!("Routes ", stringify!($method), " requests to `handler`.")]
        pub fn $name<H, A>(handler: H) -> ApiMethodRouter
        where
            H: OperationHandler<A> + Handler<A, Output: Responder + 'static> + Send + Sync,
            A: FromRequest + 'static,
        {
            ApiMethodRouter(Methods(Vec::new())).$name(handler)
        }

        impl ApiMethodRouter {
            #[doc = concat!("Also routes ", stringify!($method), " requests, to `handler`.")]
            pub fn $name<H, A>(mut self, handler: H) -> Self
            where
                H: OperationHandler<A> + Handler<A, Output: Responder + 'static> + Send + Sync,
                A: FromRequest + 'static,
            {
                let route = Arc::new(move || web::method(Method::$method).to(handler.clone()));
                self.0.0.push((stringify!($method), H::operation(), route));
                self
            }
        }
    };
}

for_each_method!(method);

impl ApiMethodRouter {
    /// Sets the `operationId` of the handler that was added last, for one that has several routes.
    pub fn operation_id(mut self, id: &str) -> Self {
        self.0.rename_last(id);
        self
    }

    /// Adds to the operations so far what a middleware does, as
    /// [`ApiRouter::describe`](super::ApiRouter::describe) does.
    pub fn describe(mut self, describe: impl Fn(&mut Operation)) -> Self {
        self.0.describe(describe);
        self
    }

    /// Wraps the handlers so far in a middleware, as [`ApiRouter::wrap`](super::ApiRouter::wrap)
    /// does.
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
        let routes = self.0.0.iter_mut().map(|(_, _, route)| route);
        change_each(routes, move |route| route.wrap(middleware()));
        self
    }
}

/// What a middleware around a route calls.
pub(super) type RouteService = BoxService<ServiceRequest, ServiceResponse, Error>;

pub(super) fn change_each<'a>(
    routes: impl Iterator<Item = &'a mut MakeRoute>,
    change: impl Fn(Route) -> Route + Send + Sync + 'static,
) {
    let change = Arc::new(change);
    for route in routes {
        let (make, change) = (Arc::clone(route), Arc::clone(&change));
        *route = Arc::new(move || change(make()));
    }
}

impl fmt::Debug for ApiMethodRouter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ApiMethodRouter").finish_non_exhaustive()
    }
}
