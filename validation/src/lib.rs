//! Coerce, clean and check untrusted input.

pub use validation_core::lookup;
