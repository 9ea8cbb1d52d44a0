//! From a code and its parameters to a sentence.

mod builtin;
mod catalog;
mod de;
mod en;
mod file;
mod locale;

pub use catalog::{Catalog, CatalogError};
pub(crate) use locale::Locale;
