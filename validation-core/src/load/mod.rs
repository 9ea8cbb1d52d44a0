//! Schemas that are written down as data, and loaded at run time.

mod adapt;
mod error;
mod relations;
mod rules;
mod schema;
mod short;

pub use rules::RuleBook;
pub use schema::{SchemaDocument, SchemaLoader};
