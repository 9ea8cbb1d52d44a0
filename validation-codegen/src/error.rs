//! Why no module could be generated.

use std::fmt;
use std::path::Path;

use validation_core::expect::SchemaError;

/// A file that cannot be read, a schema that cannot be loaded, or an option that does not fit it.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    location: String,
    message: String,
}

impl Error {
    pub(crate) fn new(location: impl Into<String>, message: impl fmt::Display) -> Self {
        Self {
            location: location.into(),
            message: message.to_string(),
        }
    }

    pub(crate) fn of_schema(error: SchemaError) -> Self {
        Self::new(error.location(), error.message())
    }

    /// Puts the name of the file before a location that is only a pointer.
    pub(crate) fn in_file(mut self, file: &Path) -> Self {
        if self.location.is_empty() || self.location.starts_with('#') {
            self.location.insert_str(0, &file.display().to_string());
        }
        self
    }

    /// Returns the file and the JSON pointer, such as `pet.json#/properties/age`.
    pub fn location(&self) -> &str {
        &self.location
    }

    /// Returns what is wrong there.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.location.is_empty() {
            write!(f, "{}: ", self.location)?;
        }
        f.write_str(&self.message)
    }
}

/// The same as `Display`, since this is what a failed build script shows.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
