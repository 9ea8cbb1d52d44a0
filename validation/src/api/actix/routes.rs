//! Finished routes, which become resources of actix-web in each worker.

use std::fmt;
use std::rc::Rc;
use std::sync::Arc;

use actix_web::body::BoxBody;
use actix_web::dev::{AppService, HttpServiceFactory, ServiceRequest, ServiceResponse};
use actix_web::http::header::{CONTENT_ENCODING, CONTENT_LENGTH};
use actix_web::middleware::{Next, from_fn};
use actix_web::{HttpResponse, Resource, Route};
use validation_core::error::Errors;

use crate::api::endpoints::Endpoint;
use crate::api::template::Template;
use crate::web::actix::RouteProcessors;
use crate::web::reply::Unformatted;

/// A `Route` cannot leave its thread, so each worker makes its own.
pub(super) type MakeRoute = Arc<dyn Fn() -> Route + Send + Sync>;

/// The routes of an [`ApiRouter`](super::ApiRouter), for `App::service`. A clone is cheap, and can
/// be sent to a worker.
///
/// Each path becomes one `Resource`. As in OpenAPI, `/users/me` is tried before `/users/{id}`,
/// whichever was added first.
#[derive(Clone)]
#[must_use]
pub struct Routes(Arc<[Vec<Endpoint<MakeRoute>>]>);

impl Routes {
    pub(super) fn new(endpoints: Vec<Endpoint<MakeRoute>>) -> Self {
        let mut paths = Vec::<Vec<Endpoint<_>>>::new();
        for endpoint in endpoints {
            match paths.iter_mut().find(|path| path[0].path == endpoint.path) {
                Some(path) => path.push(endpoint),
                None => paths.push(vec![endpoint]),
            }
        }
        for path in &mut paths {
            // An undocumented route may take any method.
            path.sort_by_key(|endpoint| endpoint.operation.is_none());
        }
        paths.sort_by_cached_key(|path| vagueness(&path[0].path));
        Self(paths.into())
    }
}

/// Ranks each segment: a literal, a parameter with some text, a parameter, or the rest of the path.
fn vagueness(path: &str) -> Vec<u8> {
    let rank = |segment: &str| u8::from(segment.contains("{}")) + u8::from(segment == "{}");
    let mut ranks: Vec<_> = Template::parse(path).outline.split('/').map(rank).collect();
    if ["}*", ".*}", ".+}"].iter().any(|tail| path.ends_with(tail))
        && let Some(last) = ranks.last_mut()
    {
        *last = u8::MAX;
    }
    ranks
}

impl HttpServiceFactory for Routes {
    fn register(self, config: &mut AppService) {
        for endpoints in self.0.iter() {
            resource(endpoints).register(config);
        }
    }
}

fn resource(endpoints: &[Endpoint<MakeRoute>]) -> Resource {
    let mut resource = Resource::new(&endpoints[0].path);
    if endpoints.iter().any(|each| each.processor.is_some()) {
        let processors = endpoints.iter().map(|each| {
            let method = each.operation.as_ref().map(|(method, _)| *method);
            (method, each.processor.clone())
        });
        resource = resource.app_data(RouteProcessors(processors.collect()));
    }
    endpoints.iter().map(route).fold(resource, Resource::route)
}

fn route(endpoint: &Endpoint<MakeRoute>) -> Route {
    let route = (endpoint.route)();
    let model = endpoint.processor.as_ref().map(|own| Rc::new(own.errors()));
    let Some(model) = model.filter(|model| !model.has_default_format()) else {
        return route;
    };
    route.wrap(from_fn(
        move |request: ServiceRequest, next: Next<BoxBody>| {
            let model = Rc::clone(&model);
            async move { Ok(reformat(next.call(request).await?, &model)) }
        },
    ))
}

/// Gives errors that were made without the router's processor the format that the document says.
fn reformat(mut response: ServiceResponse, model: &Errors) -> ServiceResponse {
    let errors = response.response_mut().extensions_mut().remove();
    let Some(errors): Option<Unformatted> = errors else {
        return response;
    };
    let new = HttpResponse::from(errors.reformat(response.status().as_u16(), model));
    response.map_body(|head, _| {
        head.status = new.status();
        head.headers.remove(CONTENT_LENGTH);
        head.headers.remove(CONTENT_ENCODING);
        for (name, value) in new.headers() {
            head.headers.insert(name.clone(), value.clone());
        }
        new.into_body()
    })
}

impl fmt::Debug for Routes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let paths = self.0.iter().map(|endpoints| &endpoints[0].path);
        f.debug_list().entries(paths).finish()
    }
}
