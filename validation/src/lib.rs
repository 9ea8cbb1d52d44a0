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
//! # Where to start
//!
//! [Getting started](manual::getting_started) goes from an empty crate to a validated handler with
//! API docs. It is the first page of the [manual].
//!
//! | To | See |
//! |---|---|
//! | look up a rule or an attribute | [`#[derive(Validate)]`](derive@Validate) |
//! | read and check a type | [`Validate`](trait@Validate) |
//! | choose strict mode, a language, limits or a database | [`Processor`] |
//! | show what is wrong | [`Errors`], [`Catalog`] |
//! | write a check or a rule of your own | [`Context`], [`Violation`], [`Rule`] |
//! | check requests in axum or actix-web | [Web services](manual::web) |
//! | get an OpenAPI document from the handlers | [Documented routes](manual::routes) |
//! | export a schema | [`Schema`](trait@Schema), [`OpenApi`] |
//! | check data against a schema that is known only at run time | [`Expect`] |
//!
//! # Cargo features
//!
#![cfg_attr(all(doc, not(doctest)), doc = validation_derive::__manual_excerpt!("README.md#Cargo features"))]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
#[cfg(any(feature = "actix-web", feature = "axum"))]
pub mod api;
#[cfg(any(feature = "actix-web", feature = "axum", feature = "multipart"))]
mod body;
mod bridge;
#[cfg(any(feature = "mysql", feature = "postgres", feature = "sqlite"))]
mod database;
#[cfg(feature = "multipart")]
mod multipart;
#[cfg(any(feature = "actix-web", feature = "axum"))]
pub mod web;

// The `tests` crate runs the manual's examples, so they are left out of this crate's doctests.
#[cfg(all(doc, not(doctest)))]
pub mod manual {
    //! The manual, with one page for each topic.
    //!
    #![doc = validation_derive::__manual_excerpt!("README.md#Documentation")]

    validation_derive::__manual_modules!();
}

/// Generates the code that reads a type from untrusted input, and cleans and checks it.
///
/// This page lists every attribute: the [rules](#rules) in `#[validate(..)]`, and the
/// [serde attributes](#serde-attributes) that are understood.
///
/// # Rules
///
#[cfg_attr(all(doc, not(doctest)), doc = validation_derive::__manual_excerpt!("docs/rules.md"))]
///
/// ## Other crates
///
/// | Attribute | Meaning |
/// |---|---|
/// | `serde` | On a field: reads a [type without `Validate`](manual::field_types) through its `Deserialize`. |
/// | `each(serde)` | On a collection: the same for each item. |
/// | `schema_as = Type` | On a field: it is [sent and written as this type](manual::hooks#sent-as-another-type). |
/// | `hidden` | On a field that may be absent: [leaves it out of schemas](manual::schemas#hidden-fields). |
/// | `utoipa`, `schemars` | On the type: implements [that crate's schema traits](manual::web#utoipa-and-schemars). |
///
/// # Serde attributes
///
#[cfg_attr(
    all(doc, not(doctest)),
    doc = validation_derive::__manual_excerpt!("docs/reading.md#Serde attributes")
)]
///
/// # What is generated
///
pub use validation_derive::Validate;

/// Generates a type's JSON Schema and OpenAPI schema, from the rules that check it.
///
/// # Examples
///
/// ```
/// use validation::serde_json::json;
/// use validation::{Schema, Validate};
///
/// /// A line of an order.
/// #[derive(Validate, Schema)]
/// struct Line {
///     /// How many to send.
///     #[validate(between(1, 50), example = 2)]
///     qty: u8,
/// }
///
/// let schema = Line::schema();
/// assert_eq!(schema["description"], "A line of an order.");
/// assert_eq!(schema["properties"]["qty"], json!({
///     "type": "integer",
///     "format": "int32",
///     "description": "How many to send.",
///     "minimum": 1,
///     "maximum": 50,
///     "examples": [2],
/// }));
/// ```
///
/// # Attributes
///
/// Every [attribute of `Validate`](derive@Validate) applies, and the column *Exports* there says
/// what each rule adds to the schema. These describe the type:
///
/// | Attribute | In the schema |
/// |---|---|
/// | a doc comment | `description` |
/// | `#[validate(title = "..")]` | `title` |
/// | `#[validate(example = ..)]` | an entry of `examples` |
/// | `#[validate(default = ..)]` | `default`, and the field is not `required` |
/// | `#[validate(deprecated)]` | `deprecated` |
/// | `#[validate(read_only)]`, `#[validate(write_only)]` | `readOnly`, `writeOnly` |
/// | `#[validate(schema_as = Type)]` | the schema of [that type](manual::schemas#fields-that-serde-reads) |
/// | `#[validate(hidden)]` | nothing: the field is left out |
/// | `#[serde(rename = "..")]` on the type | the [name of its component](manual::schemas#names) |
/// | `#[serde(transparent)]` | no component: the type is written out where it is used |
///
/// `#[validate(utoipa)]` and `#[validate(schemars)]` on the type also implement
/// [those crates' traits](manual::web#utoipa-and-schemars). [Exporting schemas](manual::schemas)
/// has the schema of each Rust type, and [Responses](manual::responses) that of what serde writes.
///
/// # What is generated
///
pub use validation_derive::Schema;

// Reading
#[cfg(feature = "multipart")]
pub use multipart::read_multipart;
pub use validation_core::input::FormData;
pub use validation_core::processor::{Processor, Validated};
pub use validation_core::read::{Reader, Validate};

// Field types
pub use validation_core::value::MediaString;
#[cfg(feature = "uploads")]
pub use validation_core::value::Upload;

// Errors and messages
pub use validation_core::error::message::{Catalog, CatalogError};
pub use validation_core::error::{
    Error, Errors, Location, Outcome, Param, Path, Segment, Violation, Warnings,
};

// Hooks and rules of your own
pub use validation_core::context::Context;
pub use validation_core::grammar::number::Number;
pub use validation_core::rule::{Keywords, Rule};
pub use validation_core::value::{Items, Kind, View};

// Run-time schemas
pub use validation_core::expect::{CrossFieldRules, Expect, SchemaError};
pub use validation_core::interpret::{CleanForm, Partition};
pub use validation_core::load::{RuleBook, SchemaDocument, SchemaLoader};

// Exporting schemas
pub use validation_core::describe::{ProblemDetails, Schema};
pub use validation_core::export::Version;
pub use validation_core::openapi::OpenApi;

// Database rules
#[cfg(any(feature = "mysql", feature = "postgres", feature = "sqlite"))]
pub use database::Database;
pub use validation_core::lookup;

// The crates whose types are part of this one's API
pub use {chrono, serde_json};
