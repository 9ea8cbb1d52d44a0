//! The builder: the methods with which a schema is written in code.

mod cross_field;
mod dates;
mod formats;
mod hooks;
mod messages;
mod paths;
mod presence;
mod rules;
mod secrets;
mod shapes;
mod size;
mod steps;
mod structure;
mod text;

pub use cross_field::CrossFieldRules;
pub(crate) use hooks::cast;
