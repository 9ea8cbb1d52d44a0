//! A request's input, independent of the web framework.

use std::pin::pin;

use futures_util::TryStreamExt;
use mime::Mime;
use validation_core::context::Limits;
use validation_core::error::{Errors, Outcome, Violation};
use validation_core::input::FormData;
use validation_core::processor::Processor;
use validation_core::read::Validate;

use super::route;
use crate::body::{self, Body};

/// The body format that an extractor accepts.
#[derive(Clone, Copy)]
pub enum BodyFormat {
    Json,
    Urlencoded,
    #[cfg(feature = "multipart")]
    Multipart,
}

/// The part of the URL that an extractor reads.
#[derive(Clone, Copy)]
pub enum UrlPart {
    Query,
    Path,
}

/// The headers that describe a body.
pub(super) struct BodyHeaders<'a> {
    pub content_type: Option<&'a str>,
    pub content_length: Option<&'a str>,
}

#[derive(Clone)]
pub(super) enum Input {
    Json(Vec<u8>),
    Urlencoded(Vec<u8>),
    #[cfg(feature = "multipart")]
    Multipart(FormData),
    Path(FormData),
}

impl Input {
    /// Receives a body. None of it is read if the headers already rule it out.
    pub async fn receive(
        format: BodyFormat,
        headers: BodyHeaders<'_>,
        body: impl Body,
        limits: Limits,
    ) -> Result<Self, Violation> {
        if let Some(Ok(length)) = headers.content_length.map(str::parse) {
            body::within(length, limits.bytes)?;
        }
        let content_type = headers.content_type.unwrap_or_default();
        match format {
            BodyFormat::Json => {
                require_content_type(content_type, "application/json")?;
                collect_body(body, limits).await.map(Self::Json)
            }
            BodyFormat::Urlencoded => {
                require_content_type(content_type, "application/x-www-form-urlencoded")?;
                collect_body(body, limits).await.map(Self::Urlencoded)
            }
            #[cfg(feature = "multipart")]
            BodyFormat::Multipart => {
                let form = crate::multipart::read(content_type, body, limits).await;
                form.map(Self::Multipart)
            }
        }
    }

    pub fn query(query: &str) -> Self {
        Self::Urlencoded(query.into())
    }

    pub fn path(parameters: Vec<(String, String)>) -> Self {
        let mut form = FormData::new();
        for (name, value) in parameters {
            form.add_text(name, value);
        }
        Self::Path(form)
    }

    pub async fn read<T: Validate>(self, processor: &Processor) -> Result<Outcome<T>, Errors> {
        match self {
            Self::Json(json) => processor.json_async(json).await,
            Self::Urlencoded(form) => processor.form_async(form).await,
            #[cfg(feature = "multipart")]
            Self::Multipart(form) => processor.form_data_async(form).await,
            Self::Path(parameters) => route::read(&parameters, processor).await,
        }
    }

    /// Returns the fields, if this is a form that can be parsed.
    pub fn fields(&self, limits: &Limits) -> Option<FormData> {
        match self {
            Self::Json(_) => None,
            Self::Urlencoded(form) => FormData::from_urlencoded(form, limits).ok(),
            #[cfg(feature = "multipart")]
            Self::Multipart(form) => Some(form.clone()),
            Self::Path(form) => Some(form.clone()),
        }
    }
}

/// Accepts `expected` with any parameters, and a type that has it as its suffix, as
/// `application/merge-patch+json` does.
fn require_content_type(content_type: &str, expected: &'static str) -> Result<(), Violation> {
    let fits = |given: Mime| {
        let format = given.suffix().unwrap_or(given.subtype());
        expected.split_once('/') == Some((given.type_().as_str(), format.as_str()))
    };
    if content_type.parse().is_ok_and(fits) {
        Ok(())
    } else {
        Err(Violation::content_type(expected))
    }
}

async fn collect_body(body: impl Body, limits: Limits) -> Result<Vec<u8>, Violation> {
    let mut body = pin!(body::limited(body, limits.bytes));
    let mut bytes = Vec::new();
    while let Some(chunk) = body.try_next().await? {
        bytes.extend_from_slice(&chunk);
    }
    Ok(bytes)
}
