//! Several extractors that reject together.

use validation_core::error::Errors;

use super::input::Oversize;
use super::{Extractor, Rejection, Unchecked};

/// Runs a tuple of two to five extractors, and rejects with the errors of all of them. Each error
/// says under `in` which [part of the request](crate::Location) it is about.
///
/// Extractors that are separate arguments of a handler stop at the first that fails. In axum, one
/// that reads the body must be the last of the tuple.
///
/// # Examples
///
/// ```
/// # #[cfg(feature = "axum")] {
/// use axum::{Router, body::Body, http::Request, routing};
/// use tower_service::Service;
/// use validation::web::{All, Json, Path, Rejection};
/// use validation::Location;
///
/// async fn rate(input: Result<All<(Path<u32>, Json<u8>)>, Rejection>) {
///     let errors = input.unwrap_err().into_errors();
///     let locations: Vec<_> = errors.iter().filter_map(|error| error.location()).collect();
///     assert_eq!(locations, [Location::Path, Location::Body]);
/// }
///
/// # futures_util::FutureExt::now_or_never(async {
/// let mut app: Router = Router::new().route("/{film}", routing::post(rate));
/// let request = Request::post("/x")
///     .header("content-type", "application/json")
///     .body(Body::from("300"))?;
/// assert_eq!(app.call(request).await?.status(), 200);
/// # Ok::<(), Box<dyn std::error::Error>>(()) }).unwrap().unwrap();
/// # }
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct All<T>(pub T);

/// Checks one input, and adds what is wrong with it to `errors`.
async fn check<E: Extractor>(input: Unchecked<E>, errors: &mut Errors) -> Option<E> {
    let result = input.into_located().await;
    result.map_err(|more| errors.merge(more)).ok()
}

macro_rules! all {
    ($($Head:ident $head:ident),+; $Last:ident $last:ident) => {
        impl<$($Head: Extractor,)+ $Last: Extractor> All<($($Head,)+ $Last)> {
            async fn check(
                $($head: Unchecked<$Head>,)+
                $last: Unchecked<$Last>,
            ) -> Result<Self, Rejection> {
                let mut errors = Errors::new();
                match ($(check($head, &mut errors).await,)+ check($last, &mut errors).await) {
                    ($(Some($head),)+ Some($last)) => Ok(Self(($($head,)+ $last))),
                    _ => Err(errors.into()),
                }
            }
        }

        #[cfg(feature = "axum")]
        const _: () = {
            use std::any::Any;

            use axum::extract::{FromRequest, FromRequestParts, Request};
            use axum::http::request::Parts;

            use super::axum::{from_body, from_head};
            use super::input::{BodyFormat, HeadPart};

            impl<S, $($Head,)+ $Last> FromRequestParts<S> for All<($($Head,)+ $Last)>
            where
                S: Any + Send + Sync,
                $($Head: Extractor<Source = HeadPart, Value: Send> + Send,)+
                $Last: Extractor<Source = HeadPart, Value: Send> + Send,
            {
                type Rejection = Rejection;

                async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Rejection> {
                    $(let $head = from_head(parts, state).await;)+
                    Self::check($($head,)+ from_head(parts, state).await).await
                }
            }

            impl<S, $($Head,)+ $Last> FromRequest<S> for All<($($Head,)+ $Last)>
            where
                S: Any + Send + Sync,
                $($Head: Extractor<Source = HeadPart, Value: Send> + Send,)+
                $Last: Extractor<Source = BodyFormat, Value: Send> + Send,
            {
                type Rejection = Rejection;

                async fn from_request(request: Request, state: &S) -> Result<Self, Rejection> {
                    let (mut parts, body) = request.into_parts();
                    $(let $head = from_head(&mut parts, state).await;)+
                    let request = Request::from_parts(parts, body);
                    Self::check($($head,)+ from_body(request, state, Oversize::Refuse).await).await
                }
            }
        };

        #[cfg(feature = "actix-web")]
        const _: () = {
            use actix_web::dev::Payload;
            use actix_web::{FromRequest, HttpRequest};

            use super::actix::{Extraction, unchecked};

            impl<$($Head,)+ $Last> FromRequest for All<($($Head,)+ $Last)>
            where
                $($Head: Extractor + 'static,)+
                $Last: Extractor + 'static,
            {
                type Error = Rejection;
                type Future = Extraction<Self, Rejection>;

                fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
                    $(let $head = unchecked(request, payload, Oversize::Refuse);)+
                    let $last = unchecked(request, payload, Oversize::Refuse);
                    Box::pin(async move { Self::check($($head.await,)+ $last.await).await })
                }
            }
        };
    };
}

all!(A a; Z z);
all!(A a, B b; Z z);
all!(A a, B b, C c; Z z);
all!(A a, B b, C c, D d; Z z);
