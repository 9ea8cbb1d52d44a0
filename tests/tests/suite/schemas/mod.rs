//! The schemas of Rust types: exported, and used at run time.

mod agreement;
mod export;
mod from_type;
pub mod mutate;
mod output;
mod serde_fields;
mod shapes;
mod views;
