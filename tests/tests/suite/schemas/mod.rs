//! The schemas of Rust types: exported, and used at run time.

mod agreement;
mod confidential;
mod export;
mod from_type;
pub mod mutate;
mod output;
mod sent_as;
mod serde_fields;
mod shapes;
mod views;
