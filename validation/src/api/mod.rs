//! Routers that write the OpenAPI document from their handlers.
//!
//! Put [`#[operation]`](macro@operation) on each handler, and build the routes with the `ApiRouter`
//! in the module `axum` or `actix`. Its `finish` gives the framework's own routes, and the
//! document. [The manual](crate::manual::routes) shows each step.
//!
//! | To | See |
//! |---|---|
//! | answer with a status | [`Created`], [`Accepted`], [`NoContent`] |
//! | give an error enum its statuses and bodies | [`#[derive(Responses)]`](derive@Responses) |
//! | describe an extractor of your own | [`OperationInput`], [`SecurityScheme`] |
//! | describe a response of your own | [`OperationOutput`] |

#[cfg(feature = "actix-web")]
pub mod actix;
#[cfg(feature = "axum")]
pub mod axum;
mod document;
mod endpoints;
mod handler;
mod inputs;
mod mistakes;
mod operation;
mod outputs;
pub(crate) mod private;
mod responses;
mod security;
#[cfg(feature = "swagger-ui")]
mod swagger_ui;
mod template;

pub use handler::OperationHandler;
pub use mistakes::RouteErrors;
pub use operation::{Operation, OperationInput, OperationOutput};
pub use responses::{Accepted, Created, NoContent};
pub use security::SecurityScheme;

/// Describes a handler to an `ApiRouter`.
///
/// The function's name is the `operationId`. The first paragraph of its doc comment is the
/// `summary`, and the rest the `description`. Each argument that implements [`OperationInput`] adds
/// its parameters, body or security, and any other is passed over. The return type must implement
/// [`OperationOutput`].
///
/// | Option | Meaning |
/// |---|---|
/// | `id = "listUsers"` | another `operationId` |
/// | `tag = "users"` | a tag; may be repeated |
/// | `deprecated` | marks the operation so |
/// | `hidden` | leaves it out of the document |
/// | `responses(A, B)` | describes these types in place of the return type |
/// | `crate = "name"` | the path of this crate, if it is renamed |
///
/// The function can still be called, and given to the framework's own router.
///
/// # Examples
///
/// ```
/// use validation::api::operation;
/// use validation::web::{Json, Path};
///
/// /// Square a number.
/// #[operation(tag = "arithmetic")]
/// async fn square(Path(number): Path<u8>) -> Json<u16> {
///     Json(u16::from(number).pow(2))
/// }
///
/// # futures_util::FutureExt::now_or_never(async {
/// assert_eq!(square(Path(12)).await, Json(144));
/// # }).unwrap();
/// ```
pub use validation_derive::operation;

/// Makes an enum or a struct a response in axum and actix-web, and describes it to an `ApiRouter`.
///
/// Each variant has a `#[response(..)]`, and its doc comment is the description.
///
/// | Option | Meaning |
/// |---|---|
/// | `status = 404` | the status. The body is the variant's one field as JSON, if it has one. |
/// | `message` | the body is `{"message": ".."}`, from the enum's `Display` |
/// | `no_body` | there is no body, whatever fields the variant has |
/// | `content_type = "image/png"` | the body is the one field, which is `AsRef<[u8]>` |
/// | `header("name", "value")` | adds a header; may be repeated |
/// | `transparent` | the one field answers: a [`Rejection`](crate::web::Rejection), a [`Json`](crate::web::Json), a response of this module, or another type with this derive |
///
/// A struct has the attribute on itself, and is its own JSON body. `#[response(crate = "name")]` on
/// the type gives the path of this crate, if it is renamed.
///
/// The derive implements `IntoResponse` for axum. For actix-web it implements `Responder` and the
/// conversion into `actix_web::Error`, which takes the place of `ResponseError`.
///
/// # Examples
///
/// ```
/// use validation::api::Responses;
/// use validation::web::Rejection;
///
/// #[derive(Responses)]
/// enum Failure {
///     /// There is no such order.
///     #[response(status = 404)]
///     NotFound,
///     /// These articles are sold out.
///     #[response(status = 409)]
///     SoldOut(Vec<String>),
///     #[response(transparent)]
///     Rejected(Rejection),
/// }
///
/// # #[cfg(feature = "axum")] {
/// use axum::response::IntoResponse;
///
/// assert_eq!(Failure::NotFound.into_response().status(), 404);
/// # }
/// ```
pub use validation_derive::Responses;
