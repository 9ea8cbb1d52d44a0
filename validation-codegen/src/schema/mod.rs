//! Schemas in one normal form, and what can be told about the values that they take.

mod analysis;
mod conjunction;
mod disjoint;
mod document;
pub mod extension;
pub mod keywords;
mod kinds;
mod oracle;
mod secrets;

pub use analysis::{Analysis, Choice};
pub use conjunction::{Conjunction, Key, Part, Union};
pub use document::{Document, name_at};
pub use kinds::Kinds;
pub use oracle::{Oracle, pointer_step};
