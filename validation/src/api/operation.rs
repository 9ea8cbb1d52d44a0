//! What is known of one handler, before it has a route and a document.

use std::any::{TypeId, type_name};

use serde_json::Value;
use validation_core::describe::Schema;
use validation_core::openapi::OpenApi;
use validation_core::processor::OutputType;
use validation_core::read::Validate;
use validation_core::value::ShapeOf;

use super::SecurityScheme;
use crate::web::input::Source;

/// An extractor that can say what it reads, and what it rejects with.
///
/// # Examples
///
/// ```
/// use validation::api::{Operation, OperationInput, SecurityScheme};
///
/// /// The extractor that checks a request's token.
/// struct Admin;
///
/// impl OperationInput for Admin {
///     fn describe(operation: &mut Operation) {
///         operation
///             .security(SecurityScheme::bearer("token"))
///             .empty_response(401, "The token is missing or wrong.");
///     }
/// }
/// ```
pub trait OperationInput {
    /// Adds the extractor's part to the operation of a handler that takes it.
    fn describe(operation: &mut Operation);
}

/// A response that can say which statuses and bodies it has. Most types
/// [derive](derive@super::Responses) it.
///
/// # Examples
///
/// ```
/// use validation::api::{Operation, OperationOutput};
///
/// struct Report(String);
///
/// impl OperationOutput for Report {
///     fn describe(operation: &mut Operation) {
///         operation.raw_response(200, "The report.", "text/csv");
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not say which responses it has",
    label = "this type does not implement `OperationOutput`",
    note = "derive `Responses` or implement `OperationOutput` for it, or name types that do in \
            `#[operation(responses(..))]`"
)]
pub trait OperationOutput {
    /// Adds the responses to the operation of a handler that returns the type.
    fn describe(operation: &mut Operation);
}

/// The description of one handler, which its extractors and its response add to. See
/// [`OperationInput`] and [`OperationOutput`].
#[derive(Clone, Debug, Default)]
pub struct Operation {
    pub(super) id: String,
    pub(super) summary: &'static str,
    pub(super) description: &'static str,
    pub(super) tags: Vec<String>,
    pub(super) is_deprecated: bool,
    pub(super) is_hidden: bool,
    pub(super) inputs: Vec<Input>,
    /// The media types of a body that is not checked.
    pub(super) raw_bodies: Vec<String>,
    pub(super) responses: Vec<Response>,
    /// The responses of a return type that is not in the document. They may not hold secrets either.
    pub(super) unlisted: Vec<Response>,
    /// Alternatives, each of which needs all of its schemes.
    pub(super) security: Vec<Vec<SecurityScheme>>,
    /// Whether the handler itself can answer with a `Rejection`.
    pub(super) returns_rejection: bool,
    /// Whether it takes a state that has a `Processor`.
    pub(super) has_processor_in_state: bool,
}

/// A part of the request that is read into a type.
#[derive(Clone, Copy, Debug)]
pub(super) struct Input {
    pub source: Source,
    pub ty: InputType,
    pub is_optional: bool,
    /// Whether the extractor answers its errors, and does not leave them to the handler.
    pub rejects: bool,
}

/// What a document has to know of a type that is read.
#[derive(Clone, Copy, Debug)]
pub(super) struct InputType {
    pub id: TypeId,
    pub name: &'static str,
    pub shape: ShapeOf,
    pub schema: fn(&mut OpenApi) -> Value,
    pub parameters: fn(&mut OpenApi) -> Value,
    pub items: fn(&mut OpenApi) -> Vec<Value>,
    pub standalone: fn() -> Value,
}

impl InputType {
    pub fn of<T: Validate + Schema + 'static>() -> Self {
        Self {
            id: TypeId::of::<T>(),
            name: type_name::<T>(),
            shape: T::INFO.shape,
            schema: OpenApi::request_schema_for::<T>,
            parameters: OpenApi::query_parameters::<T>,
            items: OpenApi::item_schemas::<T>,
            standalone: T::request_schema,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Response {
    pub status: Status,
    pub description: String,
    pub body: Option<(String, Content)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    Exactly(u16),
    /// Any from 300 to 399.
    Redirection,
    /// The one that the framework gives to `()`.
    OfUnit,
    /// The signature does not tell.
    Unknown,
}

#[derive(Clone, Debug)]
pub(super) enum Content {
    Typed(OutputType),
    Schema(Value),
    Raw,
}

impl Operation {
    /// Adds all that the extractor `E` describes, for an extractor that calls it.
    pub fn input<E: OperationInput>(&mut self) -> &mut Self {
        E::describe(self);
        self
    }

    /// Adds all responses of `R`, such as the type that an extractor rejects with.
    pub fn output<R: OperationOutput>(&mut self) -> &mut Self {
        R::describe(self);
        self
    }

    /// Adds a request body that has a media type and no schema.
    pub fn raw_body(&mut self, media_type: &str) -> &mut Self {
        self.raw_bodies.push(media_type.to_owned());
        self
    }

    /// Adds a response without a body.
    pub fn empty_response(&mut self, status: u16, description: &str) -> &mut Self {
        self.respond(Status::Exactly(status), description, None)
    }

    /// Adds a response whose body is a `T` as JSON.
    pub fn json_response<T: Schema + 'static>(
        &mut self,
        status: u16,
        description: &str,
    ) -> &mut Self {
        let body = ("application/json", Content::Typed(OutputType::of::<T>()));
        self.respond(Status::Exactly(status), description, Some(body))
    }

    /// Adds a response whose body has a media type and no schema.
    pub fn raw_response(&mut self, status: u16, description: &str, media_type: &str) -> &mut Self {
        let body = (media_type, Content::Raw);
        self.respond(Status::Exactly(status), description, Some(body))
    }

    /// Requires a scheme, in addition to those that are required already.
    pub fn security(&mut self, scheme: SecurityScheme) -> &mut Self {
        self.security_any_of([scheme])
    }

    /// Requires one of several schemes, in addition to those that are required already.
    pub fn security_any_of(
        &mut self,
        schemes: impl IntoIterator<Item = SecurityScheme>,
    ) -> &mut Self {
        let alternatives = schemes.into_iter().map(|scheme| vec![scheme]);
        self.require(&alternatives.collect::<Vec<_>>());
        self
    }

    fn require(&mut self, alternatives: &[Vec<SecurityScheme>]) {
        if self.security.is_empty() {
            self.security = alternatives.to_vec();
        } else if !alternatives.is_empty() {
            let with_each = |old: &Vec<_>| -> Vec<_> {
                let joined = alternatives.iter().map(|new| [&old[..], new].concat());
                joined.collect()
            };
            self.security = self.security.iter().flat_map(with_each).collect();
        }
    }

    pub(super) fn respond(
        &mut self,
        status: Status,
        description: &str,
        body: Option<(&str, Content)>,
    ) -> &mut Self {
        self.responses.push(Response {
            status,
            description: description.to_owned(),
            body: body.map(|(media_type, content)| (media_type.to_owned(), content)),
        });
        self
    }

    /// Adds what `describe` says, after `change` has adapted it to a wrapper around its type.
    pub(super) fn wrapped(&mut self, describe: fn(&mut Self), change: impl FnOnce(&mut Self)) {
        let mut inner = Self::default();
        describe(&mut inner);
        change(&mut inner);
        self.require(&inner.security);
        self.inputs.extend(inner.inputs);
        self.raw_bodies.extend(inner.raw_bodies);
        self.responses.extend(inner.responses);
        self.returns_rejection |= inner.returns_rejection;
        self.has_processor_in_state |= inner.has_processor_in_state;
    }
}
