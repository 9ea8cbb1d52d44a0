//! Schemas that are written down as data, and loaded at run time.

mod fault;
mod rules;
mod schema;
mod short;

pub use rules::RuleBook;
