//! Schemas that are written down as data, and loaded at run time.

mod error;
mod rules;
mod schema;
mod short;

pub use rules::RuleBook;
