//! The readers, rules, errors and schemas behind the `validation` crate.

pub mod grammar;
#[cfg(feature = "runtime")]
pub mod lookup;
