//! A response, independent of the web framework.

use serde::Serialize;
use validation_core::error::Errors;

/// A response that either framework can send.
#[derive(Debug)]
pub struct Reply {
    pub(crate) status: u16,
    /// With names in lower case.
    pub(crate) headers: Vec<(&'static str, String)>,
    pub(crate) body: Vec<u8>,
    /// For the response's extensions, where a router looks for them.
    pub(crate) unformatted: Option<Unformatted>,
}

/// Errors that were answered in the default format, perhaps only because they were made without the
/// application's processor.
#[derive(Clone, Debug)]
pub(crate) struct Unformatted(pub Errors);

/// A type that is a response in every framework.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the field of a `transparent` variant",
    note = "take `Rejection`, `Json`, `Created`, `Accepted`, `NoContent`, or a type that derives \
            `Responses`"
)]
pub trait ToReply {
    /// Builds the response.
    fn to_reply(&self) -> Reply;
}

impl Reply {
    /// Creates a response without a body.
    pub fn empty(status: u16) -> Self {
        Self {
            status,
            headers: Vec::new(),
            body: Vec::new(),
            unformatted: None,
        }
    }

    /// Creates a response with a body.
    pub fn bytes(status: u16, content_type: &str, body: impl Into<Vec<u8>>) -> Self {
        Self {
            body: body.into(),
            ..Self::empty(status).header("content-type", content_type)
        }
    }

    /// Creates a response with a JSON body.
    pub fn json(status: u16, body: &impl Serialize) -> Self {
        Self::serialized(status, "application/json", serde_json::to_vec(body))
    }

    /// Creates a response whose body is `{"message": ".."}`.
    pub fn message(status: u16, message: &impl ToString) -> Self {
        Self::json(status, &serde_json::json!({"message": message.to_string()}))
    }

    /// Adds a header.
    #[must_use]
    pub fn header(mut self, name: &'static str, value: &str) -> Self {
        self.headers.push((name, value.to_owned()));
        self
    }

    pub(crate) fn errors(errors: &Errors) -> Self {
        let mut reply = Self::serialized(errors.status(), errors.content_type(), errors.to_body());
        let language = errors.language();
        // An application may have taken the tag from anywhere.
        if (language.bytes()).all(|byte| byte.is_ascii_alphanumeric() || byte == b'-') {
            reply = reply.header("content-language", language);
        }
        reply.unformatted = (errors.has_default_format()).then(|| Unformatted(errors.clone()));
        reply.header("vary", "accept-language")
    }

    fn serialized(status: u16, content_type: &str, body: serde_json::Result<Vec<u8>>) -> Self {
        match body {
            Ok(body) => Self::bytes(status, content_type, body),
            Err(error) => {
                let cause = error.to_string().replace(char::is_control, " ");
                log::error!(target: "validation", "a response cannot be serialized: {cause}");
                Self::empty(500)
            }
        }
    }
}

impl Unformatted {
    /// Answers again in the format of `model`. A `status` that the handler has chosen stays.
    pub fn reformat(mut self, status: u16, model: &Errors) -> Reply {
        let is_chosen = status != self.0.status();
        self.0.format_as(model);
        let status = if is_chosen { status } else { self.0.status() };
        Reply::serialized(status, self.0.content_type(), self.0.to_body())
    }
}
