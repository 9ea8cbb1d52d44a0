//! Typed reading: the [`Validate`] trait, its implementations, and what generated code calls.

pub mod check;
mod embedded;
pub mod foreign;
pub mod hooks;
pub mod one_way;
pub mod patch;
pub mod prepare;
mod reader;
mod run;
mod secret;
pub(crate) mod sent;
pub mod shape;
pub mod steps;
mod types;
mod validate;
pub mod via_serde;
pub mod wire;

pub(crate) use embedded::read_embedded;
pub use reader::Reader;
pub(crate) use run::{Pass, check_value, read_document};
pub(crate) use types::layouts;
pub use types::{Collection, Distinct};
pub use validate::Validate;
