//! The schemas of Rust types: exported, and used at run time.

mod agreement;
mod mutate;
mod shapes;
