//! The extractors in actix-web.

use std::cell::RefCell;
use std::convert::Infallible;
use std::future::{Ready, ready};
use std::io;
use std::pin::Pin;
use std::rc::Rc;

use actix_web::dev::Payload;
use actix_web::error::PayloadError;
use actix_web::http::StatusCode;
use actix_web::http::header::HeaderValue;
use actix_web::web::{self, Bytes, Data};
use actix_web::{FromRequest, HttpMessage, HttpRequest, HttpResponse, Responder, ResponseError};
use futures_util::{StreamExt, TryStreamExt, stream};
use percent_encoding::percent_decode_str;
use serde::Serialize;
use validation_core::error::Violation;
use validation_core::processor::Processor;
use validation_core::read::Validate;

use super::head::Head;
use super::input::{self, Input, Oversize, Source};
use super::reply::{Reply, ToReply};
use super::{
    Cookie, Extractor, Form, Header, Json, Path, Query, Rejection, RequestProcessor, Unchecked,
};
use crate::body::{self, Body};

pub(super) type Extraction<T, E> = Pin<Box<dyn Future<Output = Result<T, E>>>>;

/// How much of a multipart body that actix-web has refused unread is searched for fields.
const FIELDS_BEFORE_A_FILE: usize = 64 * 1024;

impl Head for HttpRequest {
    fn method(&self) -> &str {
        self.head().method.as_str()
    }

    fn query(&self) -> &str {
        self.query_string()
    }

    fn lines(&self, name: &'static str) -> impl Iterator<Item = &[u8]> {
        self.headers().get_all(name).map(HeaderValue::as_bytes)
    }

    fn all_lines(&self) -> impl Iterator<Item = (&str, &[u8])> {
        let lines = self.headers().iter();
        lines.map(|(name, line)| (name.as_str(), line.as_bytes()))
    }
}

/// The processor of each route of a resource, by its method. A route without one takes any method.
#[derive(Clone)]
pub(crate) struct RouteProcessors(pub Vec<(Option<&'static str>, Option<Processor>)>);

impl RouteProcessors {
    fn get(&self, method: &str) -> Option<&Processor> {
        let mut routes = self.0.iter();
        let (_, processor) = routes.find(|(own, _)| own.is_none_or(|own| own == method))?;
        processor.as_ref()
    }
}

fn processor_for(request: &HttpRequest) -> RequestProcessor {
    let extensions = request.extensions();
    let configured = extensions
        .get::<Processor>()
        .or_else(|| (request.app_data::<RouteProcessors>()?).get(Head::method(request)))
        .or_else(|| request.app_data())
        .or_else(|| request.app_data::<Data<Processor>>().map(Data::get_ref));
    RequestProcessor::new(configured, request)
}

impl FromRequest for RequestProcessor {
    type Error = Infallible;
    type Future = Ready<Result<Self, Infallible>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        ready(Ok(processor_for(request)))
    }
}

pub(super) fn unchecked<E: Extractor>(
    request: &HttpRequest,
    payload: &mut Payload,
    oversize: Oversize,
) -> Pin<Box<dyn Future<Output = Unchecked<E>>>> {
    let source = E::SOURCE.into();
    let payload = match source {
        Source::Body(_) => payload.take(),
        Source::Head(_) => Payload::None,
    };
    let request = request.clone();
    Box::pin(async move {
        let RequestProcessor(processor) = processor_for(&request);
        let input = match source {
            Source::Body(format) => {
                let limits = processor.limits();
                let keeps_start = oversize.keeps_fields_of(format) && !input::is_encoded(&request);
                let body = receive(&request, payload, limits.bytes, keeps_start);
                Input::receive(format, &request, body, limits, oversize).await
            }
            Source::Head(part) => {
                Input::in_head::<E::Value>(part, &request, || path_parameters(&request))
            }
        };
        Unchecked::new(processor, input)
    })
}

impl<E: Extractor + 'static> FromRequest for Unchecked<E> {
    type Error = Infallible;
    type Future = Extraction<Self, Infallible>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        let input = unchecked(request, payload, Oversize::KeepFields);
        Box::pin(async move { Ok(input.await) })
    }
}

macro_rules! checked {
    ($extractor:ty) => {
        impl<T: Validate + 'static> FromRequest for $extractor {
            type Error = Rejection;
            type Future = Extraction<Self, Rejection>;

            fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
                let input = unchecked(request, payload, Oversize::Refuse);
                Box::pin(async move { input.await.into_checked().await })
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
checked!(Header<T>);
checked!(Cookie<T>);

impl<T: Serialize> Responder for Json<T> {
    type Body = <web::Json<T> as Responder>::Body;

    fn respond_to(self, request: &HttpRequest) -> HttpResponse<Self::Body> {
        web::Json(self.0).respond_to(request)
    }
}

impl ResponseError for Rejection {
    fn status_code(&self) -> StatusCode {
        status(self.errors().status())
    }

    fn error_response(&self) -> HttpResponse {
        self.to_reply().into()
    }
}

impl From<Reply> for HttpResponse {
    fn from(reply: Reply) -> Self {
        let mut response = Self::build(status(reply.status));
        for header in reply.headers {
            response.append_header(header);
        }
        if let Some(unformatted) = reply.unformatted {
            response.extensions_mut().insert(unformatted);
        }
        response.body(reply.body)
    }
}

fn status(number: u16) -> StatusCode {
    StatusCode::from_u16(number).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR)
}

/// Only actix-web's own `Bytes` extractor can see the limit in a `PayloadConfig`, so the body goes
/// through that. The processor's limit is applied to the chunks on their way in.
///
/// That extractor gives all or nothing. With `keeps_start`, the start of the body comes before its
/// error.
fn receive(request: &HttpRequest, payload: Payload, max: usize, keeps_start: bool) -> impl Body {
    let source = body::limited(payload.map_err(|error| body_violation(&error)), max);
    let (source, start) = (
        Rc::new(RefCell::new(source)),
        Rc::new(RefCell::new(Vec::new())),
    );
    let chunks = move |start: Rc<RefCell<Vec<u8>>>| {
        let source = Rc::clone(&source);
        stream::poll_fn(move |context| source.borrow_mut().poll_next_unpin(context))
            .inspect_ok(move |chunk| {
                if keeps_start {
                    start.borrow_mut().extend_from_slice(chunk);
                }
            })
            .map_err(|violation| PayloadError::Io(io::Error::other(violation)))
    };
    let whole = async move {
        let mut payload: Payload = Payload::Stream {
            payload: Box::pin(chunks(Rc::clone(&start))),
        };
        let violation = match Bytes::from_request(request, &mut payload).await {
            Ok(bytes) => return stream::iter(vec![Ok(bytes)]),
            Err(error) => match error.as_error() {
                Some(error) => body_violation(error),
                None => Violation::unparsable(error),
            },
        };
        if keeps_start && start.borrow().is_empty() {
            let mut unread = chunks(Rc::clone(&start));
            while start.borrow().len() < FIELDS_BEFORE_A_FILE
                && let Some(Ok(_)) = unread.next().await
            {}
        }
        stream::iter(vec![Ok(start.take().into()), Err(violation)])
    };
    stream::once(whole).flatten()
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
