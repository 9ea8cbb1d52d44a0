//! Schemas as values.
//!
//! The builder, the loaders and the `Schema` derive all produce the one [`tree`], which
//! `interpret` runs and `export` writes out.

mod bounds;
mod build;
mod error;
pub mod tree;

use std::fmt;
use std::sync::Arc;

pub(crate) use bounds::Bounds;
pub use build::CrossFieldRules;
pub(crate) use build::cast;
pub use error::SchemaError;
use tree::Node;

/// A schema as a value: what some JSON must look like, and how to clean it.
///
/// Build it once and use it many times. Clones share their memory, and threads can share them.
///
/// An error in building one, such as an invalid pattern, does not panic. It is kept:
/// [`verify`](Self::verify) returns it, and processing any input fails with status 500.
///
/// ```
/// use validation::serde_json::json;
/// use validation::{Expect, Processor};
///
/// let server = Expect::structure([
///     ("host", Expect::string().trim().required()),
///     ("port", Expect::int().between(1, 65535).default(5432)),
/// ])
/// .verify()?;
///
/// let clean = Processor::new().process(&server, &json!({"host": " db "}))?.value;
/// assert_eq!(clean, json!({"host": "db", "port": 5432}));
///
/// let errors = Processor::new().process(&server, &json!({"port": "0"})).unwrap_err();
/// assert_eq!(errors.messages(), ["host is required.", "port must be at least 1."]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Expect(Arc<Node>);

impl Expect {
    /// Returns the schema, or the first error that was made in building it.
    pub fn verify(self) -> Result<Self, SchemaError> {
        match &self.0.error {
            Some(error) => Err(error.clone()),
            None => Ok(self),
        }
    }

    #[inline]
    pub(crate) fn node(&self) -> &Node {
        &self.0
    }

    /// Changes the top node. Clones of the schema keep the old one.
    pub(crate) fn with(mut self, change: impl FnOnce(&mut Node)) -> Self {
        let node = Arc::make_mut(&mut self.0);
        change(node);
        node.settle();
        self
    }

    /// Like [`with`](Self::with), for a change that can fail.
    pub(crate) fn try_with(
        self,
        change: impl FnOnce(&mut Node) -> Result<(), SchemaError>,
    ) -> Self {
        self.with(|node| {
            if let Err(error) = change(node) {
                node.error.get_or_insert(error);
            }
        })
    }
}

impl fmt::Debug for Expect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
