//! A request's input, independent of the web framework.

use std::pin::pin;

use futures_util::TryStreamExt;
use validation_core::context::Limits;
use validation_core::error::{Errors, Location, Outcome, Violation};
use validation_core::input::FormData;
use validation_core::processor::Processor;
use validation_core::read::Validate;

use super::head::{self, Head};
use super::layout::Keys;
use super::route;
use crate::body::{self, Body};

/// The body format that an extractor accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BodyFormat {
    Json,
    Urlencoded,
    #[cfg(feature = "multipart")]
    Multipart,
}

impl BodyFormat {
    pub(crate) fn media_type(self) -> &'static str {
        match self {
            Self::Json => "application/json",
            Self::Urlencoded => "application/x-www-form-urlencoded",
            #[cfg(feature = "multipart")]
            Self::Multipart => "multipart/form-data",
        }
    }

    /// Accepts the media type with any parameters, and a type that has it as its suffix, as
    /// `application/merge-patch+json` does.
    fn fits(self, content_type: &str) -> bool {
        let essence = body::essence(content_type);
        let Some((kind, subtype)) = essence.split_once('/') else {
            return false;
        };
        let format = subtype.rsplit('+').next().unwrap_or(subtype);
        self.media_type().split_once('/') == Some((kind, format))
    }
}

/// The part of a request's head that an extractor reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeadPart {
    Path,
    Query,
    Header,
    Cookie,
}

/// Where an extractor's input is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Body(BodyFormat),
    Head(HeadPart),
}

impl From<BodyFormat> for Source {
    fn from(format: BodyFormat) -> Self {
        Self::Body(format)
    }
}

impl From<HeadPart> for Source {
    fn from(part: HeadPart) -> Self {
        Self::Head(part)
    }
}

impl Source {
    pub(crate) fn location(self) -> Location {
        match self {
            Self::Body(_) => Location::Body,
            Self::Head(HeadPart::Path) => Location::Path,
            Self::Head(HeadPart::Query) => Location::Query,
            Self::Head(HeadPart::Header) => Location::Header,
            Self::Head(HeadPart::Cookie) => Location::Cookie,
        }
    }
}

/// What to do with a multipart body that is too large.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Oversize {
    /// Refuse it as soon as that is known.
    Refuse,
    /// Read the fields that come before the limit, so that a form can be shown again.
    KeepFields,
}

impl Oversize {
    pub fn keeps_fields_of(self, format: BodyFormat) -> bool {
        self == Self::KeepFields && !matches!(format, BodyFormat::Json | BodyFormat::Urlencoded)
    }
}

#[derive(Clone)]
pub(super) enum Input {
    Json(Vec<u8>),
    Urlencoded(Vec<u8>),
    Query(String),
    Fields(FormData),
    Path(FormData),
    /// It could not be received. The fields are those that had arrived by then.
    Refused(Violation, FormData),
}

impl From<Violation> for Input {
    fn from(violation: Violation) -> Self {
        Self::Refused(violation, FormData::new())
    }
}

impl Input {
    /// Takes the input for `T` from the head. Only the framework knows the route's parameters.
    pub fn in_head<T: Validate>(
        part: HeadPart,
        head: &impl Head,
        parameters: impl FnOnce() -> Result<Vec<(String, String)>, Violation>,
    ) -> Self {
        let keys = || Keys::of(T::INFO.shape);
        let input = match part {
            HeadPart::Path => parameters().map(Self::path),
            HeadPart::Query => Ok(Self::Query(head.query().to_owned())),
            HeadPart::Header => head::headers(head, &keys()).map(Self::Fields),
            HeadPart::Cookie => head::cookies(head, &keys()).map(Self::Fields),
        };
        input.unwrap_or_else(Self::from)
    }

    fn path(parameters: Vec<(String, String)>) -> Self {
        let mut form = FormData::new();
        for (name, value) in parameters {
            form.add_text(name, value);
        }
        Self::Path(form)
    }

    /// Receives a body. None of it is read if the headers already rule it out.
    pub async fn receive(
        format: BodyFormat,
        head: &impl Head,
        body: impl Body,
        limits: Limits,
        oversize: Oversize,
    ) -> Self {
        if let Some(Ok(length)) = head.text("content-length").map(str::parse)
            && let Err(violation) = body::within(length, limits.bytes)
            && !oversize.keeps_fields_of(format)
        {
            return violation.into();
        }
        // A browser sends a form with the method GET in the query string.
        let may_be_in_query =
            format == BodyFormat::Urlencoded && matches!(head.method(), "GET" | "HEAD");
        let query = || Self::Query(head.query().to_owned());
        let content_type = head.text("content-type").unwrap_or_default();
        let input = match format {
            _ if !format.fits(content_type) && may_be_in_query => return query(),
            _ if !format.fits(content_type) => {
                return Violation::content_type(format.media_type()).into();
            }
            BodyFormat::Json => collect_body(body, limits).await.map(Self::Json),
            BodyFormat::Urlencoded => match collect_body(body, limits).await {
                Ok(form) if form.is_empty() && may_be_in_query => return query(),
                form => form.map(Self::Urlencoded),
            },
            #[cfg(feature = "multipart")]
            BodyFormat::Multipart => {
                let mut form = FormData::new();
                match crate::multipart::read(content_type, body, limits, &mut form).await {
                    Ok(()) => Ok(Self::Fields(form)),
                    Err(violation) => Ok(Self::Refused(violation, form)),
                }
            }
        };
        match input.unwrap_or_else(Self::from) {
            // A middleware that decodes a body may leave the header, so the body has to show it.
            input if is_encoded(head) && input.is_garbled() => Violation::content_encoding().into(),
            input => input,
        }
    }

    fn is_garbled(&self) -> bool {
        match self {
            Self::Json(bytes) | Self::Urlencoded(bytes) => str::from_utf8(bytes).is_err(),
            Self::Refused(violation, fields) => {
                violation.to_string() == "syntax" && fields.texts().next().is_none()
            }
            _ => false,
        }
    }

    pub async fn read<T: Validate>(self, processor: &Processor) -> Result<Outcome<T>, Errors> {
        match self {
            Self::Json(json) => processor.json_async(json).await,
            Self::Urlencoded(form) => processor.form_async(form).await,
            Self::Query(form) => processor.form_async(form).await,
            Self::Fields(form) => processor.form_data_async(form).await,
            Self::Path(parameters) => route::read(&parameters, processor).await,
            Self::Refused(violation, _) => Err(processor.refuse(violation)),
        }
    }

    /// Returns the fields, if this is a form that can be parsed.
    pub fn fields(&self, limits: &Limits) -> Option<FormData> {
        match self {
            Self::Json(_) => None,
            Self::Urlencoded(form) => FormData::from_urlencoded(form, limits).ok(),
            Self::Query(form) => FormData::from_urlencoded(form.as_bytes(), limits).ok(),
            Self::Fields(form) | Self::Path(form) | Self::Refused(_, form) => Some(form.clone()),
        }
    }
}

pub(super) fn is_encoded(head: &impl Head) -> bool {
    let mut encodings = head.lines("content-encoding");
    encodings.any(|name| !name.is_empty() && !name.eq_ignore_ascii_case(b"identity"))
}

async fn collect_body(body: impl Body, limits: Limits) -> Result<Vec<u8>, Violation> {
    let mut body = pin!(body::limited(body, limits.bytes));
    let mut bytes = Vec::new();
    while let Some(chunk) = body.try_next().await? {
        bytes.extend_from_slice(&chunk);
    }
    Ok(bytes)
}
