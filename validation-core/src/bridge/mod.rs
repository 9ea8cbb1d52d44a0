//! Implements other crates' schema traits from this crate's schemas.

mod references;
#[cfg(feature = "schemars")]
pub mod schemars;
#[cfg(feature = "utoipa")]
pub mod utoipa;
