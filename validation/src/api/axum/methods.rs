//! The handlers of one path in axum.

use std::convert::Infallible;
use std::fmt;

use axum::extract::Request;
use axum::handler::Handler;
use axum::response::IntoResponse;
use axum::routing::{MethodRouter, Route};
use tower_layer::Layer;
use tower_service::Service;

use crate::api::endpoints::{Methods, for_each_method};
use crate::api::{Operation, OperationHandler};

/// axum's `MethodRouter`, with the operation of each handler. Start one with [`get`], [`post`] or
/// another function of this module.
#[must_use]
pub struct ApiMethodRouter<S = ()> {
    pub(super) router: MethodRouter<S>,
    pub(super) methods: Methods<()>,
}

macro_rules! method {
    ($name:ident $method:ident) => {
        #[doc = concat!("Routes ", stringify!($method), " requests to `handler`.")]
        pub fn $name<H, T, A, S>(handler: H) -> ApiMethodRouter<S>
        where
            H: OperationHandler<A> + Handler<T, S>,
            T: 'static,
            S: Clone + Send + Sync + 'static,
        {
            ApiMethodRouter::empty().$name(handler)
        }

        impl<S: Clone + Send + Sync + 'static> ApiMethodRouter<S> {
            #[doc = concat!("Also routes ", stringify!($method), " requests, to `handler`.")]
            #[track_caller]
            pub fn $name<H, T, A>(mut self, handler: H) -> Self
            where
                H: OperationHandler<A> + Handler<T, S>,
                T: 'static,
            {
                self.router = self.router.$name(handler);
                self.methods
                    .0
                    .push((stringify!($method), H::operation(), ()));
                self
            }
        }
    };
}

for_each_method!(method);

impl<S: Clone + Send + Sync + 'static> ApiMethodRouter<S> {
    fn empty() -> Self {
        Self {
            router: MethodRouter::new(),
            methods: Methods(Vec::new()),
        }
    }

    /// Sets the `operationId` of the handler that was added last, for one that has several routes.
    pub fn operation_id(mut self, id: &str) -> Self {
        self.methods.rename_last(id);
        self
    }

    /// Adds to the operations so far what a layer does, as
    /// [`ApiRouter::describe`](super::ApiRouter::describe) does.
    pub fn describe(mut self, describe: impl Fn(&mut Operation)) -> Self {
        self.methods.describe(describe);
        self
    }

    /// Applies a layer to the handlers so far, as axum's `MethodRouter::layer` does.
    pub fn layer<L>(mut self, layer: L) -> Self
    where
        L: Layer<Route> + Clone + Send + Sync + 'static,
        L::Service: Service<Request, Error = Infallible> + Clone + Send + Sync + 'static,
        <L::Service as Service<Request>>::Response: IntoResponse + 'static,
        <L::Service as Service<Request>>::Future: Send + 'static,
    {
        self.router = self.router.layer(layer);
        self
    }

    /// Applies a layer that runs only if a method matches, as axum's `MethodRouter::route_layer`
    /// does.
    pub fn route_layer<L>(mut self, layer: L) -> Self
    where
        L: Layer<Route> + Clone + Send + Sync + 'static,
        L::Service: Service<Request, Error = Infallible> + Clone + Send + Sync + 'static,
        <L::Service as Service<Request>>::Response: IntoResponse + 'static,
        <L::Service as Service<Request>>::Future: Send + 'static,
    {
        self.router = self.router.route_layer(layer);
        self
    }
}

impl<S> fmt::Debug for ApiMethodRouter<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ApiMethodRouter")
            .field(&self.router)
            .finish()
    }
}
