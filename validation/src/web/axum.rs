//! The extractors in axum.

use std::any::Any;
use std::convert::Infallible;
use std::error::Error;
use std::iter;

use axum::RequestExt;
use axum::body::HttpBody;
use axum::extract::path::ErrorKind;
use axum::extract::rejection::PathRejection;
use axum::extract::{FromRequest, FromRequestParts, OptionalFromRequest, Request};
use axum::http::request::Parts;
use axum::http::{HeaderName, StatusCode, header};
use axum::response::{IntoResponse, Response};
use futures_util::TryStreamExt;
use http_body_util::LengthLimitError;
use serde::Serialize;
use validation_core::error::Violation;
use validation_core::processor::Processor;
use validation_core::read::Validate;

use super::input::{BodyFormat, BodyHeaders, Input, UrlPart};
use super::{Extractor, Form, Json, Path, Query, Rejection, RequestProcessor, Unchecked};

impl<S: Any + Send + Sync> FromRequestParts<S> for RequestProcessor {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Infallible> {
        let in_state = || (state as &dyn Any).downcast_ref::<Processor>();
        let configured = parts.extensions.get().or_else(in_state);
        Ok(Self::new(
            configured,
            header_text(parts, header::ACCEPT_LANGUAGE),
        ))
    }
}

impl<S, E> FromRequestParts<S> for Unchecked<E>
where
    S: Any + Send + Sync,
    E: Extractor<Source = UrlPart>,
{
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Infallible> {
        let RequestProcessor(processor) =
            RequestProcessor::from_request_parts(parts, state).await?;
        let input = match E::SOURCE {
            UrlPart::Query => Ok(Input::query(parts.uri.query().unwrap_or_default())),
            UrlPart::Path => axum::extract::Path::from_request_parts(parts, state)
                .await
                .map(|parameters| Input::path(parameters.0))
                .map_err(path_violation),
        };
        Ok(Self::new(processor, input))
    }
}

impl<S, E> FromRequest<S> for Unchecked<E>
where
    S: Any + Send + Sync,
    E: Extractor<Source = BodyFormat>,
{
    type Rejection = Infallible;

    async fn from_request(request: Request, state: &S) -> Result<Self, Infallible> {
        let (mut parts, body) = request.with_limited_body().into_parts();
        let RequestProcessor(processor) =
            RequestProcessor::from_request_parts(&mut parts, state).await?;
        let headers = BodyHeaders {
            content_type: header_text(&parts, header::CONTENT_TYPE),
            content_length: header_text(&parts, header::CONTENT_LENGTH),
        };
        let body = body.into_data_stream().map_err(body_violation);
        let input = Input::receive(E::SOURCE, headers, body, processor.limits()).await;
        Ok(Self::new(processor, input))
    }
}

macro_rules! checked {
    ($extractor:ty: $from:ident::$method:ident($request:ty)) => {
        impl<S: Any + Send + Sync, T: Validate + Send> $from<S> for $extractor {
            type Rejection = Rejection;

            async fn $method(request: $request, state: &S) -> Result<Self, Rejection> {
                let Ok(input) = <Unchecked<Self> as $from<S>>::$method(request, state).await;
                input.into_checked().await
            }
        }
    };
}

checked!(Json<T>: FromRequest::from_request(Request));
checked!(Form<T>: FromRequest::from_request(Request));
#[cfg(feature = "multipart")]
checked!(super::Multipart<T>: FromRequest::from_request(Request));
checked!(Query<T>: FromRequestParts::from_request_parts(&mut Parts));
checked!(Path<T>: FromRequestParts::from_request_parts(&mut Parts));

/// `None` stands for a request without a body. A body that does not pass is still rejected.
impl<S: Any + Send + Sync, T: Validate + Send> OptionalFromRequest<S> for Json<T> {
    type Rejection = Rejection;

    async fn from_request(request: Request, state: &S) -> Result<Option<Self>, Rejection> {
        if request.body().is_end_stream() {
            return Ok(None);
        }
        let json = <Self as FromRequest<S>>::from_request(request, state).await;
        json.map(Some)
    }
}

impl<T: Serialize> IntoResponse for Json<T> {
    fn into_response(self) -> Response {
        axum::Json(self.0).into_response()
    }
}

impl IntoResponse for Rejection {
    fn into_response(self) -> Response {
        let errors = self.errors();
        let status =
            StatusCode::from_u16(errors.status()).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        let content_type = [(header::CONTENT_TYPE, errors.content_type())];
        (status, content_type, axum::Json(errors)).into_response()
    }
}

fn header_text(parts: &Parts, header: HeaderName) -> Option<&str> {
    parts.headers.get(header)?.to_str().ok()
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
