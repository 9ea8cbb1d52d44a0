//! One derive that coerces, cleans and checks untrusted input, and an OpenAPI schema that says the
//! same.
//!
//! ```
//! use validation::{Schema, Validate};
//!
//! #[derive(Debug, Validate, Schema)]
//! struct Search {
//!     #[validate(trim, min = 2)]
//!     q: String,
//!     #[validate(default = 20, between(1, 100))]
//!     limit: u8,
//! }
//!
//! let search = Search::from_form("q=+roses")?;
//! assert_eq!((search.q.as_str(), search.limit), ("roses", 20));
//!
//! let errors = Search::from_json(r#"{"limit": 200}"#).unwrap_err();
//! assert_eq!(errors.messages(), ["q is required.", "limit must be at most 100."]);
//! assert_eq!(Search::schema()["required"][0], "q");
//! # Ok::<(), validation::Errors>(())
//! ```
//!
//! | To | Start at |
//! |---|---|
//! | read and check a type | [`Validate`](trait@Validate) |
//! | choose strict mode, a language, limits or a database | [`Processor`] |
//! | show what is wrong | [`Errors`], [`Catalog`] |
//! | write a check or a rule of your own | [`Context`], [`Violation`], [`Rule`] |
//! | export a schema | [`Schema`](trait@Schema), [`OpenApi`] |
//! | check data against a schema that is known only at run time | [`Expect`] |
//!
//! The repository's `docs` folder has the manual, with every rule and Cargo feature.

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
#[cfg(any(feature = "actix-web", feature = "axum", feature = "multipart"))]
mod body;
mod bridge;
#[cfg(any(feature = "mysql", feature = "postgres", feature = "sqlite"))]
mod database;
#[cfg(feature = "multipart")]
mod multipart;
#[cfg(any(feature = "actix-web", feature = "axum"))]
pub mod web;

// Reading
#[cfg(feature = "multipart")]
pub use multipart::read_multipart;
pub use validation_core::input::FormData;
pub use validation_core::processor::Processor;
pub use validation_core::read::{Reader, Validate};
pub use validation_derive::{Schema, Validate};

// Field types
pub use validation_core::value::MediaString;
#[cfg(feature = "uploads")]
pub use validation_core::value::Upload;

// Errors and messages
pub use validation_core::error::message::{Catalog, CatalogError};
pub use validation_core::error::{
    Error, Errors, Outcome, Param, Path, Segment, Violation, Warnings,
};

// Hooks and rules of your own
pub use validation_core::context::Context;
pub use validation_core::grammar::number::Number;
pub use validation_core::rule::{Keywords, Rule};
pub use validation_core::value::{Items, Kind, View};

// Run-time schemas
pub use validation_core::expect::{Expect, SchemaError};
pub use validation_core::interpret::{CleanForm, Partition};
pub use validation_core::load::RuleBook;

// Exporting schemas
pub use validation_core::describe::Schema;
pub use validation_core::export::Version;
pub use validation_core::openapi::OpenApi;

// Database rules
#[cfg(any(feature = "mysql", feature = "postgres", feature = "sqlite"))]
pub use database::Database;
pub use validation_core::lookup;

// The crates whose types are part of this one's API
pub use {chrono, serde_json};
