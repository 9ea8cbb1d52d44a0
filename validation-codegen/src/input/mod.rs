//! Reading schema files.

mod files;
mod key_order;

pub use files::Files;
pub use key_order::KeyOrder;
