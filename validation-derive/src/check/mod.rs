//! From attributes to the model. Each mistake is recorded and its entry left out.

mod argument;
mod builder;
mod container;
mod field;
mod habits;
mod options;
mod patch;
mod rules;
mod serde;
mod variant;
mod wording;

pub use argument::number_tokens;
pub use container::container;
