//! Renders a code and its parameters as a message.

mod builtin;
mod catalog;
mod de;
mod en;
mod file;
mod locale;

pub use catalog::{Catalog, CatalogError};
pub(crate) use locale::Locale;
