//! From attributes to the model. Each error is recorded and its entry left out.

mod argument;
mod builder;
mod container;
mod draft;
mod field;
mod fields;
mod json_schema;
mod messages;
mod migration_hints;
mod options;
mod patch;
mod repr;
mod rule_context;
mod rules;
mod schema_as;
mod serde;
mod serde_items;
mod target;
mod utoipa;
mod variant;

pub use container::{container, crate_path};
pub use options::Options;
