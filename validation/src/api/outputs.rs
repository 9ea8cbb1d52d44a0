//! What the responses of the standard library, of this crate and of the frameworks add to an
//! operation.

use std::borrow::Cow;
use std::convert::Infallible;

use validation_core::describe::Schema;

use super::operation::{Content, Operation, OperationOutput, Status};
use crate::web::{Json, Rejection};

const TEXT: &str = "text/plain";
const BYTES: &str = "application/octet-stream";

/// Stands for an `impl Trait` in a handler's signature.
pub struct Opaque;

/// Implements `OperationOutput` for types that are all described by one function.
macro_rules! outputs {
    ($describe:expr; $($(<$($parameter:ident),+> for)? [$output:ty]),+) => {$(
        impl$(<$($parameter),+>)? OperationOutput for $output {
            fn describe(operation: &mut Operation) {
                let describe: fn(&mut Operation) -> &mut Operation = $describe;
                describe(operation);
            }
        }
    )+};
}

fn unknown(operation: &mut Operation) -> &mut Operation {
    operation.respond(Status::Unknown, "Any other response.", None)
}

fn html(operation: &mut Operation) -> &mut Operation {
    operation.raw_response(200, "OK", "text/html")
}

fn redirection(operation: &mut Operation) -> &mut Operation {
    operation.respond(Status::Redirection, "Redirection", None)
}

outputs!(unknown; [Opaque]);
outputs!(|operation| operation; [Infallible]);
outputs!(|operation| operation.respond(Status::OfUnit, "Done.", None); [()]);
outputs!(
    |operation| operation.raw_response(200, "OK", TEXT);
    [String], [&str], [Box<str>], [Cow<'_, str>]
);
outputs!(
    |operation| operation.raw_response(200, "OK", BYTES);
    [Vec<u8>], [&[u8]], [Box<[u8]>], [Cow<'_, [u8]>], [bytes::Bytes]
);

impl<T: Schema + 'static> OperationOutput for Json<T> {
    fn describe(operation: &mut Operation) {
        operation.json_response::<T>(200, "OK");
    }
}

/// The statuses and the body depend on the handler's extractors and on the router's processor.
impl OperationOutput for Rejection {
    fn describe(operation: &mut Operation) {
        operation.returns_rejection = true;
    }
}

impl<T: OperationOutput, E: OperationOutput> OperationOutput for Result<T, E> {
    fn describe(operation: &mut Operation) {
        operation.output::<T>().output::<E>();
    }
}

/// For a response whose status is chosen at run time.
fn forget_statuses(operation: &mut Operation) {
    for response in &mut operation.responses {
        response.status = Status::Unknown;
    }
    if operation.returns_rejection {
        unknown(operation);
    }
}

/// For a response with headers that are chosen at run time. Text and bytes mostly get their real
/// type that way.
fn forget_media_types(operation: &mut Operation) {
    for response in &mut operation.responses {
        if let Some((media_type, Content::Raw)) = &mut response.body
            && matches!(&**media_type, TEXT | BYTES)
        {
            "*/*".clone_into(media_type);
        }
    }
}

#[cfg(feature = "axum")]
const _: () = {
    use std::any::TypeId;

    use axum::http::{HeaderMap, StatusCode, response};
    use axum::response::{ErrorResponse, Html, NoContent, Redirect, Response, Sse};

    outputs!(unknown; [StatusCode], [ErrorResponse], <B> for [Response<B>]);
    outputs!(html; <T> for [Html<T>]);
    outputs!(redirection; [Redirect]);
    outputs!(Operation::output::<()>; [HeaderMap]);
    outputs!(Operation::output::<super::NoContent>; [NoContent]);
    outputs!(|operation| operation.raw_response(200, "OK", "*/*"); [axum::body::Body]);
    outputs!(|operation| operation.raw_response(200, "OK", "text/event-stream"); <S> for [Sse<S>]);

    impl<T: Schema + 'static> OperationOutput for axum::Json<T> {
        fn describe(operation: &mut Operation) {
            operation.output::<Json<T>>();
        }
    }

    fn add_part<P: 'static>(operation: &mut Operation) {
        let part = TypeId::of::<P>();
        let whole_heads = [
            TypeId::of::<response::Parts>(),
            TypeId::of::<Response<()>>(),
        ];
        if part == TypeId::of::<StatusCode>() || whole_heads.contains(&part) {
            forget_statuses(operation);
        }
        if part != TypeId::of::<StatusCode>() {
            forget_media_types(operation);
        }
    }

    macro_rules! with_parts {
        ($($part:ident),+) => {
            impl<$($part: 'static,)+ R: OperationOutput> OperationOutput for ($($part,)+ R) {
                fn describe(operation: &mut Operation) {
                    operation.wrapped(R::describe, |inner| {
                        $(add_part::<$part>(inner);)+
                    });
                }
            }
        };
    }

    with_parts!(A);
    with_parts!(A, B);
    with_parts!(A, B, C);
    with_parts!(A, B, C, D);
};

#[cfg(feature = "actix-web")]
const _: () = {
    use actix_web::http::StatusCode;
    use actix_web::web::{self, Html, Redirect};
    use actix_web::{CustomizeResponder, Either, HttpResponse, HttpResponseBuilder};

    outputs!(
        unknown;
        [actix_web::Error], [std::io::Error], [HttpResponseBuilder], <B> for [HttpResponse<B>]
    );
    outputs!(html; [Html]);
    outputs!(redirection; [Redirect]);

    impl<T: Schema + 'static> OperationOutput for web::Json<T> {
        fn describe(operation: &mut Operation) {
            operation.output::<Json<T>>();
        }
    }

    impl<R: OperationOutput> OperationOutput for Option<R> {
        fn describe(operation: &mut Operation) {
            operation.output::<R>().empty_response(404, "Not found");
        }
    }

    impl<L: OperationOutput, R: OperationOutput> OperationOutput for Either<L, R> {
        fn describe(operation: &mut Operation) {
            operation.output::<L>().output::<R>();
        }
    }

    impl<R: OperationOutput> OperationOutput for (R, StatusCode) {
        fn describe(operation: &mut Operation) {
            operation.wrapped(R::describe, forget_statuses);
        }
    }

    /// It may have another status, but mostly has only more headers.
    impl<R: OperationOutput> OperationOutput for CustomizeResponder<R> {
        fn describe(operation: &mut Operation) {
            operation.wrapped(R::describe, forget_media_types);
            unknown(operation);
        }
    }
};
