//! What becomes of the parts of a document that decide nothing.

use std::cell::RefCell;

use serde_json::Value;

use crate::load::error::{LoadError, Loaded};

/// What identifies a schema while its document is borrowed.
pub(super) type Address = *const Value;

#[derive(Default)]
pub(super) struct Tolerance {
    /// Whether such a part is an error.
    pub is_pedantic: bool,
    /// Each with the schema from which its location starts.
    ignored: RefCell<Vec<(Address, LoadError)>>,
}

impl Tolerance {
    /// Records that a part of `schema` is ignored, or fails with `error` if the loader is pedantic.
    pub fn ignore(&self, schema: &Value, error: LoadError) -> Loaded<()> {
        if self.is_pedantic {
            return Err(error);
        }
        self.ignored.borrow_mut().push((schema, error));
        Ok(())
    }

    pub fn ignored(&self) -> Vec<(Address, LoadError)> {
        self.ignored.borrow().clone()
    }

    pub fn clear(&mut self) {
        self.ignored.get_mut().clear();
    }
}
