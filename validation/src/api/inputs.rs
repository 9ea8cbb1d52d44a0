//! What the extractors of this crate and of the frameworks add to an operation.

use validation_core::describe::Schema;
use validation_core::read::Validate;

use super::operation::{Input, InputType, Operation, OperationInput};
use crate::web::{All, Cookie, Extractor, Form, Header, Json, Path, Query, Unchecked};

/// An extractor of this crate, whatever type it reads. Unlike other arguments of a handler, it is
/// never passed over, so a type without `Schema` is a compile error.
pub trait Builtin {}

fn read_by<E: Extractor<Value: Schema + 'static>>(operation: &mut Operation) {
    operation.inputs.push(Input {
        source: E::SOURCE.into(),
        ty: InputType::of::<E::Value>(),
        is_optional: false,
        rejects: true,
    });
}

macro_rules! extractors {
    ($($extractor:ty),+) => {$(
        impl<T> Builtin for $extractor {}

        impl<T: Validate + Schema + 'static> OperationInput for $extractor {
            fn describe(operation: &mut Operation) {
                read_by::<Self>(operation);
            }
        }
    )+};
}

extractors!(Json<T>, Form<T>, Query<T>, Path<T>, Header<T>, Cookie<T>);
#[cfg(feature = "multipart")]
extractors!(crate::web::Multipart<T>);

impl<T> Builtin for All<T> {}

macro_rules! all {
    ($($extractor:ident),+) => {
        impl<$($extractor: OperationInput),+> OperationInput for All<($($extractor,)+)> {
            fn describe(operation: &mut Operation) {
                $($extractor::describe(operation);)+
            }
        }
    };
}

all!(A, B);
all!(A, B, C);
all!(A, B, C, D);
all!(A, B, C, D, E);

impl<E: Builtin> Builtin for Option<E> {}

impl<E: OperationInput> OperationInput for Option<E> {
    fn describe(operation: &mut Operation) {
        operation.wrapped(E::describe, |inner| {
            for input in &mut inner.inputs {
                input.is_optional = true;
            }
            allow_anonymous(inner);
        });
    }
}

impl<E: Builtin, R> Builtin for Result<E, R> {}

impl<E: OperationInput, R> OperationInput for Result<E, R> {
    fn describe(operation: &mut Operation) {
        operation.wrapped(E::describe, leave_errors_to_handler);
    }
}

impl<E> Builtin for Unchecked<E> {}

impl<E: OperationInput> OperationInput for Unchecked<E> {
    fn describe(operation: &mut Operation) {
        operation.wrapped(E::describe, leave_errors_to_handler);
    }
}

fn allow_anonymous(extractor: &mut Operation) {
    if !extractor.security.is_empty() {
        extractor.security.push(Vec::new());
    }
}

fn leave_errors_to_handler(extractor: &mut Operation) {
    allow_anonymous(extractor);
    for input in &mut extractor.inputs {
        input.rejects = false;
    }
    extractor.responses.clear();
    extractor.returns_rejection = false;
}

/// The framework reads such a body, and answers in its own words.
fn unchecked_body(operation: &mut Operation, media_type: &str) {
    operation
        .raw_body(media_type)
        .raw_response(400, "The body cannot be read.", "text/plain")
        .raw_response(413, "The body is too large.", "text/plain");
}

impl OperationInput for String {
    fn describe(operation: &mut Operation) {
        unchecked_body(operation, "text/plain");
    }
}

impl OperationInput for bytes::Bytes {
    fn describe(operation: &mut Operation) {
        unchecked_body(operation, "application/octet-stream");
    }
}

/// A state that has a processor is a mistake unless the router has one too.
#[cfg(feature = "axum")]
impl<S> OperationInput for axum::extract::State<S>
where
    validation_core::processor::Processor: axum::extract::FromRef<S>,
{
    fn describe(operation: &mut Operation) {
        operation.has_processor_in_state = true;
    }
}
