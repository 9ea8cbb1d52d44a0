//! Coerce, clean and check untrusted input.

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
pub use validation_core::expect::{Expect, OpenApi, Partition, Schema, SchemaError, Version};

// Database rules
#[cfg(any(feature = "mysql", feature = "postgres", feature = "sqlite"))]
pub use database::Database;
pub use validation_core::lookup;

// The crates whose types are part of this one's API
pub use {chrono, serde_json};
