//! The readers, rules, errors and schemas behind the `validation` crate.
//!
//! Depend on `validation`, which re-exports what is meant for users. Nothing else here is a
//! stable API.
//!
//! Each module uses only those above it in this list.

mod iter;

#[cfg(feature = "runtime")]
mod sort;

pub mod grammar;

#[cfg(feature = "runtime")]
pub mod lookup;

#[cfg(feature = "runtime")]
pub mod value;

#[cfg(feature = "runtime")]
pub mod error;

#[cfg(feature = "runtime")]
pub mod coerce;

#[cfg(feature = "runtime")]
pub mod context;

#[cfg(feature = "runtime")]
pub mod rule;

#[cfg(feature = "runtime")]
pub mod input;

#[cfg(feature = "runtime")]
pub mod read;

#[cfg(feature = "runtime")]
pub mod expect;

#[cfg(feature = "runtime")]
pub mod interpret;

#[cfg(feature = "runtime")]
pub mod export;

#[cfg(feature = "runtime")]
pub mod describe;

#[cfg(feature = "runtime")]
pub mod openapi;

#[cfg(any(feature = "schemars", feature = "utoipa"))]
pub mod bridge;

#[cfg(feature = "runtime")]
pub mod load;

#[cfg(feature = "runtime")]
pub mod json_schema;

#[cfg(feature = "runtime")]
pub mod processor;
