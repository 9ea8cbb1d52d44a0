//! The extractors in actix-web.

use std::convert::Infallible;
use std::future::{Ready, ready};
use std::io;
use std::pin::Pin;

use actix_web::dev::Payload;
use actix_web::error::PayloadError;
use actix_web::http::StatusCode;
use actix_web::http::header::{self, HeaderName};
use actix_web::web::{self, Bytes, Data};
use actix_web::{FromRequest, HttpMessage, HttpRequest, HttpResponse, Responder, ResponseError};
use futures_util::{TryStreamExt, stream};
use percent_encoding::percent_decode_str;
use serde::Serialize;
use validation_core::error::Violation;
use validation_core::processor::Processor;
use validation_core::read::Validate;

use super::input::{BodyFormat, BodyHeaders, Input, UrlPart};
use super::{Extractor, Form, Json, Path, Query, Rejection, RequestProcessor, Unchecked};
use crate::body;

type Extraction<T, E> = Pin<Box<dyn Future<Output = Result<T, E>>>>;

impl FromRequest for RequestProcessor {
    type Error = Infallible;
    type Future = Ready<Result<Self, Infallible>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        let extensions = request.extensions();
        let configured = extensions
            .get::<Processor>()
            .or_else(|| request.app_data())
            .or_else(|| request.app_data::<Data<Processor>>().map(Data::get_ref));
        let languages = header_text(request, header::ACCEPT_LANGUAGE);
        ready(Ok(Self::new(configured, languages)))
    }
}

/// Where an extractor's input is. Unlike axum, actix-web has one trait for both places.
#[derive(Clone, Copy)]
pub enum Source {
    Body(BodyFormat),
    Url(UrlPart),
}

impl From<BodyFormat> for Source {
    fn from(format: BodyFormat) -> Self {
        Self::Body(format)
    }
}

impl From<UrlPart> for Source {
    fn from(part: UrlPart) -> Self {
        Self::Url(part)
    }
}

impl<E: Extractor<Source: Into<Source>>> FromRequest for Unchecked<E> {
    type Error = Infallible;
    type Future = Extraction<Self, Infallible>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        let source = E::SOURCE.into();
        let payload = match source {
            Source::Body(_) => payload.take(),
            Source::Url(_) => Payload::None,
        };
        let request = request.clone();
        Box::pin(async move {
            let RequestProcessor(processor) = RequestProcessor::extract(&request).await?;
            let input = match source {
                Source::Body(format) => receive(format, &request, payload, &processor).await,
                Source::Url(UrlPart::Query) => Ok(Input::query(request.query_string())),
                Source::Url(UrlPart::Path) => path_parameters(&request).map(Input::path),
            };
            Ok(Self::new(processor, input))
        })
    }
}

macro_rules! checked {
    ($extractor:ty) => {
        impl<T: Validate + 'static> FromRequest for $extractor {
            type Error = Rejection;
            type Future = Extraction<Self, Rejection>;

            fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
                let input = Unchecked::from_request(request, payload);
                Box::pin(async move {
                    let Ok(input) = input.await;
                    input.into_checked().await
                })
            }
        }
    };
}

checked!(Json<T>);
checked!(Form<T>);
#[cfg(feature = "multipart")]
checked!(super::Multipart<T>);
checked!(Query<T>);
checked!(Path<T>);

impl<T: Serialize> Responder for Json<T> {
    type Body = <web::Json<T> as Responder>::Body;

    fn respond_to(self, request: &HttpRequest) -> HttpResponse<Self::Body> {
        web::Json(self.0).respond_to(request)
    }
}

impl ResponseError for Rejection {
    fn status_code(&self) -> StatusCode {
        StatusCode::from_u16(self.errors().status()).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR)
    }

    fn error_response(&self) -> HttpResponse {
        HttpResponse::build(self.status_code())
            .content_type(self.errors().content_type())
            .json(self.errors())
    }
}

fn header_text(request: &HttpRequest, header: HeaderName) -> Option<&str> {
    request.headers().get(header)?.to_str().ok()
}

/// Only actix-web's own `Bytes` extractor can see the limit in a `PayloadConfig`, so the body goes
/// through that. The processor's limit is applied to the chunks on their way in.
async fn receive(
    format: BodyFormat,
    request: &HttpRequest,
    payload: Payload,
    processor: &Processor,
) -> Result<Input, Violation> {
    let headers = BodyHeaders {
        content_type: header_text(request, header::CONTENT_TYPE),
        content_length: header_text(request, header::CONTENT_LENGTH),
    };
    let limits = processor.limits();
    let chunks = body::limited(
        payload.map_err(|error| body_violation(&error)),
        limits.bytes,
    )
    .map_err(|violation| PayloadError::Io(io::Error::other(violation)));
    let mut payload: Payload = Payload::Stream {
        payload: Box::pin(chunks),
    };
    let whole = async {
        let bytes = Bytes::from_request(request, &mut payload).await;
        bytes.map_err(|error| match error.as_error() {
            Some(error) => body_violation(error),
            None => Violation::unparsable(error),
        })
    };
    Input::receive(format, headers, stream::once(whole), limits).await
}

fn body_violation(error: &PayloadError) -> Violation {
    match error {
        PayloadError::Overflow => Violation::body_too_large(),
        PayloadError::Io(io) => match io.get_ref().and_then(|inner| inner.downcast_ref()) {
            Some(violation) => Violation::clone(violation),
            None => Violation::unparsable(error),
        },
        _ => Violation::unparsable(error),
    }
}

/// The router leaves `%25`, `%2F` and `%2B` encoded, and replaces bytes that are not UTF-8.
fn path_parameters(request: &HttpRequest) -> Result<Vec<(String, String)>, Violation> {
    let has_invalid_utf8 = percent_decode_str(request.uri().path())
        .decode_utf8()
        .is_err();
    let decode = |(name, value): (&str, &str)| match percent_decode_str(value).decode_utf8() {
        Ok(value) if !(has_invalid_utf8 && value.contains(char::REPLACEMENT_CHARACTER)) => {
            Ok((name.to_owned(), value.into_owned()))
        }
        _ => Err(Violation::not_utf8(name)),
    };
    request.match_info().iter().map(decode).collect()
}
