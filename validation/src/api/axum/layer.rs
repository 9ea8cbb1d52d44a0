//! The layer that gives the routes of a router its processor.

use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll, ready};

use axum::Router;
use axum::extract::Request;
use axum::http::header::{CONTENT_ENCODING, CONTENT_LENGTH};
use axum::response::{IntoResponse, Response};
use pin_project_lite::pin_project;
use tower_layer::layer_fn;
use tower_service::Service;
use validation_core::error::Errors;
use validation_core::processor::Processor;

use crate::web::reply::Unformatted;

pub(super) fn with_processor<S>(router: Router<S>, processor: &Processor) -> Router<S>
where
    S: Clone + Send + Sync + 'static,
{
    let model = Some(processor.errors()).filter(|model| !model.has_default_format());
    let (processor, model) = (Arc::new(processor.clone()), model.map(Arc::new));
    router.layer(layer_fn(move |route| WithProcessor {
        route,
        processor: Arc::clone(&processor),
        model: model.clone(),
    }))
}

/// axum clones a service for each request, so this one is cheap to clone.
#[derive(Clone)]
struct WithProcessor<R> {
    route: R,
    processor: Arc<Processor>,
    /// Errors in the processor's format, unless that is the default.
    model: Option<Arc<Errors>>,
}

impl<R: Service<Request, Response = Response>> Service<Request> for WithProcessor<R> {
    type Response = Response;
    type Error = R::Error;
    type Future = Formatted<R::Future>;

    fn poll_ready(&mut self, context: &mut Context<'_>) -> Poll<Result<(), R::Error>> {
        self.route.poll_ready(context)
    }

    fn call(&mut self, mut request: Request) -> Self::Future {
        let processor = Processor::clone(&self.processor);
        request.extensions_mut().insert(processor);
        Formatted {
            response: self.route.call(request),
            model: self.model.clone(),
        }
    }
}

pin_project! {
    struct Formatted<F> {
        #[pin]
        response: F,
        model: Option<Arc<Errors>>,
    }
}

impl<F: Future<Output = Result<Response, E>>, E> Future for Formatted<F> {
    type Output = F::Output;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<F::Output> {
        let this = self.project();
        let mut response = ready!(this.response.poll(context))?;
        // Taken out in any case, so that a router further out does not impose its own format.
        let errors = response.extensions_mut().remove::<Unformatted>();
        Poll::Ready(Ok(match (errors, this.model) {
            (Some(errors), Some(model)) => reformat(response, errors, model),
            _ => response,
        }))
    }
}

/// Gives errors that were made without the router's processor the format that the document says.
fn reformat(mut response: Response, errors: Unformatted, model: &Errors) -> Response {
    let reply = errors.reformat(response.status().as_u16(), model);
    let (new, body) = reply.into_response().into_parts();
    let headers = response.headers_mut();
    headers.remove(CONTENT_LENGTH);
    headers.remove(CONTENT_ENCODING);
    headers.extend(new.headers);
    *response.status_mut() = new.status;
    response.map(|_| body)
}
