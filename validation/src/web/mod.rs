//! Extractors for axum and actix-web. The same types work in both.
//!
//! [`Json`], [`Form`], [`Query`], [`Path`] and `Multipart` read a part of the request into any type
//! that implements [`Validate`](crate::Validate), and run all its rules, database rules included.
//! Invalid input is answered with a [`Rejection`], and the handler is not called.
//!
//! They use the application's [`Processor`](crate::Processor) in request mode, and in the language
//! that `Accept-Language` asks for. [`RequestProcessor`] says where they look for it.
//!
//! | To get | Take |
//! |---|---|
//! | the clean value | `Json<T>` |
//! | the errors | `Result<Json<T>, Rejection>` |
//! | the warnings, the text as typed, or its own options | [`Unchecked<Json<T>>`](Unchecked) |

#[cfg(feature = "actix-web")]
mod actix;
#[cfg(feature = "axum")]
mod axum;
mod extractors;
mod input;
mod rejection;
mod route;
mod unchecked;

#[cfg(feature = "multipart")]
pub use extractors::Multipart;
pub use extractors::{Extractor, Form, Json, Path, Query, RequestProcessor};
pub use rejection::Rejection;
pub use unchecked::Unchecked;
