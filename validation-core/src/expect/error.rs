//! An error in a schema, as opposed to one in the data.

use std::fmt;

/// What is wrong with a schema, and where in it.
///
/// ```
/// use validation::Expect;
///
/// let error = Expect::structure([("age", Expect::int().email())]).verify().unwrap_err();
/// assert_eq!(error.location(), "age");
/// assert_eq!(error.message(), "`email` does not apply to a value of this type");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SchemaError {
    location: String,
    message: String,
}

impl SchemaError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self {
            location: String::new(),
            message: message.into(),
        }
    }

    /// Puts `step` before the location, with a dot between them.
    pub(crate) fn under(mut self, step: &str) -> Self {
        self.location = match self.location.as_str() {
            "" => step.to_owned(),
            inner => format!("{step}.{inner}"),
        };
        self
    }

    /// Returns where the error is: a field's path, or a pointer into a document. It is empty for
    /// the root.
    pub fn location(&self) -> &str {
        &self.location
    }

    /// Returns what is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for SchemaError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.location.is_empty() {
            write!(f, "{}: ", self.location)?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for SchemaError {}
