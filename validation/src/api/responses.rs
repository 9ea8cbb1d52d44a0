//! Responses whose type says their status.

use serde::Serialize;
use validation_core::describe::Schema;

use super::operation::{Operation, OperationOutput};
use crate::web::Json;
use crate::web::reply::{Reply, ToReply};

/// Implements axum's response trait for a type that has `ToReply`.
#[cfg(feature = "axum")]
#[doc(hidden)]
#[macro_export]
macro_rules! __axum_response {
    ([$($generics:tt)*] $ty:ty, $($bounds:tt)*) => {
        impl $($generics)* $crate::__private::api::axum::response::IntoResponse for $ty $($bounds)* {
            fn into_response(self) -> $crate::__private::api::axum::response::Response {
                let reply = $crate::__private::api::ToReply::to_reply(&self);
                $crate::__private::api::axum::response::IntoResponse::into_response(reply)
            }
        }
    };
}

#[cfg(not(feature = "axum"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __axum_response {
    ($($unused:tt)*) => {};
}

/// Implements actix-web's response traits for a type that has `ToReply`.
#[cfg(feature = "actix-web")]
#[doc(hidden)]
#[macro_export]
macro_rules! __actix_response {
    ([$($generics:tt)*] $ty:ty, $($bounds:tt)*) => {
        const _: () = {
            use $crate::__private::api as __api;

            impl $($generics)* __api::actix_web::Responder for $ty $($bounds)* {
                type Body = __api::actix_web::body::BoxBody;

                fn respond_to(
                    self,
                    _: &__api::actix_web::HttpRequest,
                ) -> __api::actix_web::HttpResponse {
                    ::core::convert::From::from(__api::ToReply::to_reply(&self))
                }
            }

            impl $($generics)* ::core::convert::From<$ty> for __api::actix_web::Error $($bounds)* {
                fn from(response: $ty) -> Self {
                    let reply = __api::ToReply::to_reply(&response);
                    let name = ::core::any::type_name::<$ty>();
                    let response = ::core::convert::From::from(reply);
                    let error = __api::actix_web::error::InternalError::from_response(name, response);
                    ::core::convert::From::from(error)
                }
            }
        };
    };
}

#[cfg(not(feature = "actix-web"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __actix_response {
    ($($unused:tt)*) => {};
}

macro_rules! json_response {
    ($(#[$attribute:meta])* $name:ident = $status:literal) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub struct $name<T>(pub T);

        impl<T: Serialize> ToReply for $name<T> {
            fn to_reply(&self) -> Reply {
                Reply::json($status, &self.0)
            }
        }

        impl<T: Schema + 'static> OperationOutput for $name<T> {
            fn describe(operation: &mut Operation) {
                operation.json_response::<T>($status, stringify!($name));
            }
        }

        __axum_response!([<T: Serialize>] $name<T>,);
        __actix_response!([<T: Serialize>] $name<T>,);
    };
}

json_response! {
    /// The status 201, with `T` as JSON.
    ///
    /// # Examples
    ///
    /// ```
    /// # #[cfg(feature = "axum")] {
    /// use axum::response::IntoResponse;
    /// use validation::api::Created;
    ///
    /// assert_eq!(Created(7).into_response().status(), 201);
    /// # }
    /// ```
    Created = 201
}

json_response! {
    /// The status 202, with `T` as JSON.
    Accepted = 202
}

/// The status 204.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct NoContent;

impl ToReply for NoContent {
    fn to_reply(&self) -> Reply {
        Reply::empty(204)
    }
}

impl OperationOutput for NoContent {
    fn describe(operation: &mut Operation) {
        operation.empty_response(204, "No content");
    }
}

__axum_response!([] NoContent,);
__actix_response!([] NoContent,);

impl<T: Serialize> ToReply for Json<T> {
    fn to_reply(&self) -> Reply {
        Reply::json(200, &self.0)
    }
}
