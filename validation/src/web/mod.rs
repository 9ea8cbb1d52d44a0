//! Extractors for axum and actix-web. The same types work in both.
//!
//! [`Json`], [`Form`], [`Query`], [`Path`], [`Header`], [`Cookie`] and `Multipart` read a part of the
//! request into any type that implements [`Validate`](crate::Validate), and run all its rules,
//! database rules included. Invalid input is answered with a [`Rejection`], and the handler is not
//! called.
//!
//! They use the application's [`Processor`](crate::Processor) in request mode, and in the language
//! that `Accept-Language` asks for. [`RequestProcessor`] says where they look for it.
//!
//! | To get | Take |
//! |---|---|
//! | the clean value | `Json<T>` |
//! | the errors | `Result<Json<T>, Rejection>` |
//! | the errors of several parts in one answer | [`All<(Query<Q>, Json<T>)>`](All) |
//! | the warnings, the text as typed, or its own options | [`Unchecked<Json<T>>`](Unchecked) |

#[cfg(feature = "actix-web")]
pub(crate) mod actix;
mod all;
#[cfg(feature = "axum")]
pub(crate) mod axum;
mod extractors;
mod head;
pub(crate) mod input;
pub(crate) mod layout;
mod processor;
mod rejection;
pub(crate) mod reply;
mod route;
mod unchecked;

pub use all::All;
#[cfg(feature = "multipart")]
pub use extractors::Multipart;
pub use extractors::{Cookie, Extractor, Form, Header, Json, Path, Query};
pub use processor::RequestProcessor;
pub use rejection::Rejection;
pub use unchecked::Unchecked;
