//! The extractors in axum.

use std::any::Any;
use std::convert::Infallible;
use std::error::Error;
use std::{iter, mem};

use axum::RequestExt;
use axum::body::{Body, HttpBody};
use axum::extract::path::ErrorKind;
use axum::extract::rejection::PathRejection;
use axum::extract::{
    FromRequest, FromRequestParts, OptionalFromRequest, OptionalFromRequestParts, Request,
};
use axum::http::request::Parts;
use axum::http::{HeaderValue, StatusCode};
use axum::response::{IntoResponse, Response};
use futures_util::TryStreamExt;
use http_body_util::LengthLimitError;
use serde::Serialize;
use validation_core::error::Violation;
use validation_core::processor::Processor;
use validation_core::read::Validate;

use super::head::Head;
use super::input::{BodyFormat, HeadPart, Input, Oversize};
use super::reply::{Reply, ToReply};
use super::{
    Cookie, Extractor, Form, Header, Json, Path, Query, Rejection, RequestProcessor, Unchecked,
};

impl Head for Parts {
    fn method(&self) -> &str {
        self.method.as_str()
    }

    fn query(&self) -> &str {
        self.uri.query().unwrap_or_default()
    }

    fn lines(&self, name: &'static str) -> impl Iterator<Item = &[u8]> {
        self.headers.get_all(name).iter().map(HeaderValue::as_bytes)
    }

    fn all_lines(&self) -> impl Iterator<Item = (&str, &[u8])> {
        let lines = self.headers.iter();
        lines.map(|(name, line)| (name.as_str(), line.as_bytes()))
    }
}

fn processor_for(parts: &Parts, state: &dyn Any) -> RequestProcessor {
    let configured = parts.extensions.get::<Processor>();
    RequestProcessor::new(configured.or_else(|| state.downcast_ref()), parts)
}

impl<S: Any + Send + Sync> FromRequestParts<S> for RequestProcessor {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Infallible> {
        Ok(processor_for(parts, state))
    }
}

pub(super) async fn from_head<S, E>(parts: &mut Parts, state: &S) -> Unchecked<E>
where
    S: Any + Send + Sync,
    E: Extractor<Source = HeadPart>,
{
    let parameters = match E::SOURCE {
        HeadPart::Path => path_parameters(parts).await,
        _ => Ok(Vec::new()),
    };
    let input = Input::in_head::<E::Value>(E::SOURCE, parts, || parameters);
    Unchecked::new(processor_for(parts, state).0, input)
}

pub(super) async fn from_body<S, E>(request: Request, state: &S, oversize: Oversize) -> Unchecked<E>
where
    S: Any + Send + Sync,
    E: Extractor<Source = BodyFormat>,
{
    let (parts, body) = request.with_limited_body().into_parts();
    let RequestProcessor(processor) = processor_for(&parts, state);
    let body = body.into_data_stream().map_err(body_violation);
    let input = Input::receive(E::SOURCE, &parts, body, processor.limits(), oversize).await;
    Unchecked::new(processor, input)
}

impl<S, E> FromRequestParts<S> for Unchecked<E>
where
    S: Any + Send + Sync,
    E: Extractor<Source = HeadPart>,
{
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Infallible> {
        Ok(from_head(parts, state).await)
    }
}

impl<S, E> FromRequest<S> for Unchecked<E>
where
    S: Any + Send + Sync,
    E: Extractor<Source = BodyFormat>,
{
    type Rejection = Infallible;

    async fn from_request(request: Request, state: &S) -> Result<Self, Infallible> {
        Ok(from_body(request, state, Oversize::KeepFields).await)
    }
}

macro_rules! checked {
    ($extractor:ty: body) => {
        impl<S: Any + Send + Sync, T: Validate + Send> FromRequest<S> for $extractor {
            type Rejection = Rejection;

            async fn from_request(request: Request, state: &S) -> Result<Self, Rejection> {
                let input = from_body(request, state, Oversize::Refuse).await;
                input.into_checked().await
            }
        }
    };
    ($extractor:ty: head) => {
        impl<S: Any + Send + Sync, T: Validate + Send> FromRequestParts<S> for $extractor {
            type Rejection = Rejection;

            async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Rejection> {
                from_head(parts, state).await.into_checked().await
            }
        }
    };
}

checked!(Json<T>: body);
checked!(Form<T>: body);
#[cfg(feature = "multipart")]
checked!(super::Multipart<T>: body);
checked!(Query<T>: head);
checked!(Path<T>: head);
checked!(Header<T>: head);
checked!(Cookie<T>: head);

/// `None` stands for a request without a body. A body that does not pass is still rejected.
impl<S: Any + Send + Sync, T: Validate + Send> OptionalFromRequest<S> for Json<T> {
    type Rejection = Rejection;

    async fn from_request(request: Request, state: &S) -> Result<Option<Self>, Rejection> {
        let (parts, mut body) = request.into_parts();
        if body.is_end_stream() {
            return Ok(None);
        }
        // Without a type, a body is refused whatever it holds, so it can be used up here.
        if !parts.headers.contains_key("content-type") && is_empty(mem::take(&mut body)).await {
            return Ok(None);
        }
        let json = <Self as FromRequest<S>>::from_request(Request::from_parts(parts, body), state);
        json.await.map(Some)
    }
}

async fn is_empty(body: Body) -> bool {
    axum::body::to_bytes(body, 0).await.is_ok()
}

/// `None` stands for a route without parameters. One that does not pass is still rejected.
impl<S: Any + Send + Sync, T: Validate + Send> OptionalFromRequestParts<S> for Path<T> {
    type Rejection = Rejection;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Option<Self>, Rejection> {
        if path_parameters(parts).await.is_ok_and(|all| all.is_empty()) {
            return Ok(None);
        }
        from_head(parts, state).await.into_checked().await.map(Some)
    }
}

impl<T: Serialize> IntoResponse for Json<T> {
    fn into_response(self) -> Response {
        axum::Json(self.0).into_response()
    }
}

impl IntoResponse for Rejection {
    fn into_response(self) -> Response {
        self.to_reply().into_response()
    }
}

impl IntoResponse for Reply {
    fn into_response(self) -> Response {
        let mut response = Response::new(self.body.into());
        *response.status_mut() =
            StatusCode::from_u16(self.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        for (name, value) in self.headers {
            match HeaderValue::try_from(value) {
                Ok(value) => _ = response.headers_mut().append(name, value),
                Err(_) => return StatusCode::INTERNAL_SERVER_ERROR.into_response(),
            }
        }
        if let Some(unformatted) = self.unformatted {
            response.extensions_mut().insert(unformatted);
        }
        response
    }
}

async fn path_parameters(parts: &mut Parts) -> Result<Vec<(String, String)>, Violation> {
    let parameters =
        <axum::extract::Path<_> as FromRequestParts<()>>::from_request_parts(parts, &());
    parameters.await.map(|all| all.0).map_err(path_violation)
}

fn path_violation(rejection: PathRejection) -> Violation {
    if let PathRejection::FailedToDeserializePathParams(failure) = &rejection
        && let ErrorKind::InvalidUtf8InPathParam { key } = failure.kind()
    {
        return Violation::not_utf8(key);
    }
    Violation::internal(rejection)
}

fn body_violation(error: axum::Error) -> Violation {
    let mut causes = iter::successors(error.source(), |&cause| cause.source());
    if causes.any(<dyn Error>::is::<LengthLimitError>) {
        Violation::body_too_large()
    } else {
        Violation::unparsable(error)
    }
}
