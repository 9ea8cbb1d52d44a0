//! An error in a JSON document. Each level that it is returned through adds to its location.

use serde_json::Value;

use crate::expect::SchemaError;
use crate::interpret::is_deeper;

/// How deep a document may nest, which is also where `serde_json` stops parsing.
const MAX_DEPTH: usize = 128;

pub(super) type Loaded<T> = Result<T, LoadError>;

#[derive(Clone, Debug)]
pub(super) struct LoadError {
    message: String,
    /// The keys that lead to it, innermost first.
    steps: Vec<String>,
    is_unavailable: bool,
}

impl LoadError {
    pub fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            steps: Vec::new(),
            is_unavailable: false,
        }
    }

    /// An error about a schema that is well formed, but needs something that is not there.
    pub fn unavailable(message: impl Into<String>) -> Self {
        Self {
            is_unavailable: true,
            ..Self::new(message)
        }
    }

    pub fn is_unavailable(&self) -> bool {
        self.is_unavailable
    }

    pub fn under(mut self, step: impl ToString) -> Self {
        self.steps.push(step.to_string());
        self
    }

    /// Returns the error with its location, which begins at the reference `start`.
    pub fn located(self, start: &str) -> SchemaError {
        let mut pointer = start.to_owned();
        for step in self.steps.iter().rev() {
            pointer.push('/');
            pointer.push_str(&escape(step));
        }
        SchemaError::new(self.message).under(&pointer)
    }
}

/// Escapes a key for a JSON pointer.
pub(super) fn escape(key: &str) -> String {
    key.replace('~', "~0").replace('/', "~1")
}

/// Refuses a document that is too deep to be walked by recursion.
pub(super) fn check_depth(document: &Value) -> Loaded<()> {
    if is_deeper(document, MAX_DEPTH) {
        let cause = format!("the document is nested more than {MAX_DEPTH} levels deep");
        return Err(LoadError::new(cause));
    }
    Ok(())
}
