//! From attributes to the model. Each mistake is recorded and its entry left out.

mod argument;
mod builder;
mod container;
mod field;
mod fields;
mod habits;
mod options;
mod patch;
mod rules;
mod serde;
mod surroundings;
mod variant;
mod wording;

pub use container::container;
