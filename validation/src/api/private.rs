//! All that `#[operation]` and `#[derive(Responses)]` name. It is not public API.

use std::any::type_name;
use std::marker::PhantomData;

#[cfg(feature = "actix-web")]
pub use actix_web;
#[cfg(feature = "axum")]
pub use axum;
pub use serde::Serialize;
use serde_json::json;
pub use validation_core::describe::Schema;

pub use super::handler::{OperationFuture, Signature, described};
use super::inputs::Builtin;
use super::operation::{Content, OperationInput, Status};
pub use super::operation::{Operation, OperationOutput};
pub use super::outputs::Opaque;
pub use crate::web::reply::{Reply, ToReply};

/// What `#[operation]` knows without looking at types.
#[expect(missing_docs, reason = "named as in OpenAPI")]
pub struct Heading {
    pub id: &'static str,
    pub summary: &'static str,
    pub description: &'static str,
    pub tags: &'static [&'static str],
    pub deprecated: bool,
    pub hidden: bool,
}

impl Heading {
    /// Starts the operation.
    pub fn operation(self) -> Operation {
        Operation {
            id: self.id.to_owned(),
            summary: self.summary,
            description: self.description,
            tags: self.tags.iter().map(ToString::to_string).collect(),
            is_deprecated: self.deprecated,
            is_hidden: self.hidden,
            ..Operation::default()
        }
    }
}

/// Describes the body of [`Reply::message`].
pub fn message_response(operation: &mut Operation, status: u16, description: &str) {
    let schema = json!({
        "type": "object",
        "properties": {"message": {"type": "string"}},
        "required": ["message"],
    });
    let body = ("application/json", Content::Schema(schema));
    operation.respond(Status::Exactly(status), description, Some(body));
}

/// Chooses by autoref whether an argument of the type `E` is described:
/// `(&&&Argument::<E>(PhantomData)).kind().describe::<E>(operation)`.
pub struct Argument<E>(pub PhantomData<E>);

/// An argument that is described.
pub struct Known;

/// An argument that is passed over.
pub struct Foreign;

macro_rules! kind {
    ($name:ident: $kind:ident for [$($bound:tt)*] $probe:ty) => {
        /// One step of the choice.
        pub trait $name {
            /// Returns what the argument is.
            fn kind(&self) -> $kind {
                $kind
            }
        }

        impl<$($bound)*> $name for $probe {}
    };
}

kind!(IsBuiltin: Known for [E: Builtin] &&Argument<E>);
kind!(IsDescribed: Known for [E: OperationInput] &Argument<E>);
kind!(IsForeign: Foreign for [E] Argument<E>);

impl Known {
    /// Adds the argument to the operation.
    pub fn describe<E: OperationInput>(self, operation: &mut Operation) {
        E::describe(operation);
    }
}

impl Foreign {
    /// Warns of an extractor that has likely been imported by mistake.
    pub fn describe<E>(self, operation: &mut Operation) {
        let ty = type_name::<E>();
        let namesakes = ["::Json<", "::Form<", "::Query<", "::Path<"];
        if namesakes.iter().any(|name| ty.contains(name)) {
            log::warn!(
                target: "validation",
                "`{}` takes `{ty}`, which runs no rules and is not in the document; \
                 `validation::web` has an extractor of that name",
                operation.id
            );
        }
    }
}

/// Keeps the responses of a return type `R` that is not in the document, if it describes them:
/// `(&&Argument::<R>(PhantomData)).keep_unlisted(operation)`.
pub trait IsOutput {
    /// Adds the responses to those that are only checked.
    fn keep_unlisted(&self, operation: &mut Operation);
}

impl<R: OperationOutput> IsOutput for &Argument<R> {
    fn keep_unlisted(&self, operation: &mut Operation) {
        let mut own = Operation::default();
        R::describe(&mut own);
        operation.unlisted.extend(own.responses);
    }
}

/// What stands in for [`IsOutput`] on any other type.
pub trait IsOtherOutput {
    /// Does nothing.
    fn keep_unlisted(&self, _: &mut Operation) {}
}

impl<R> IsOtherOutput for Argument<R> {}
