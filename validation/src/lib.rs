//! Coerce, clean and check untrusted input.

pub use validation_core::lookup;

#[cfg(any(feature = "mysql", feature = "postgres", feature = "sqlite"))]
mod database;
#[cfg(any(feature = "mysql", feature = "postgres", feature = "sqlite"))]
pub use database::Database;
