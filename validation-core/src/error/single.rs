//! One error, with its path and its language.

use std::fmt;

use super::message::Locale;
use super::path::on_one_line;
use super::{Location, Param, Path, Violation};

/// One error in the input, or one warning about it.
///
/// Neither `Display` nor `Debug` shows the rejected value, unless a template asks for `{value}`.
/// `Display` escapes control characters, so an error is one line of a log.
///
/// # Examples
///
/// ```
/// use validation::Validate;
///
/// #[derive(Debug, Validate)]
/// struct Line {
///     #[validate(label = "Quantity", min = 1)]
///     qty: u32,
/// }
///
/// let errors = Line::from_json(r#"{"qty": 0}"#).unwrap_err();
/// let error = errors.first("qty").unwrap();
/// assert_eq!(error.code(), "minimum");
/// assert_eq!(error.field(), "Quantity");
/// assert_eq!(error.message(), "Quantity must be at least 1.");
/// assert_eq!(error.value().as_deref(), Some("0"));
/// ```
#[derive(Clone)]
pub struct Error {
    pub(crate) violation: Violation,
    pub(crate) locale: Locale,
}

impl Error {
    /// Takes a violation whose path is complete.
    #[inline]
    pub(crate) fn new(mut violation: Violation, locale: Locale) -> Self {
        if let segments @ [_, _, ..] = &mut *violation.0.path.0 {
            segments.reverse();
        }
        Self { violation, locale }
    }

    /// Returns the location, with the keys as they are spelled in the input.
    pub fn path(&self) -> &Path {
        &self.violation.0.path
    }

    /// Returns the part of the request that the path is in. The extractors `Header`, `Cookie` and
    /// `All` set it, and all others do for a `Processor::error_body`.
    pub fn location(&self) -> Option<Location> {
        self.violation.0.location
    }

    /// Returns the code, for programs: the JSON Schema keyword if the rule is one, and otherwise
    /// the rule's name.
    pub fn code(&self) -> &str {
        self.violation.code()
    }

    /// Returns the message, for people.
    pub fn message(&self) -> String {
        self.locale.message(self)
    }

    /// Returns the name that messages use for the field: its label, or else its key.
    pub fn field(&self) -> String {
        self.locale.field(&self.violation)
    }

    /// Iterates over the names and values of the message's parameters.
    pub fn params(&self) -> impl Iterator<Item = (&str, &Param)> {
        self.violation
            .0
            .params
            .iter()
            .map(|(name, value)| (*name, value))
    }

    /// Returns the parameter called `name`.
    pub fn param(&self, name: &str) -> Option<&Param> {
        self.params()
            .find(|(known, _)| *known == name)
            .map(|(_, value)| value)
    }

    /// Returns the rejected value, cut to 40 characters. Only scalars are kept, and none from a
    /// `write_only` field.
    pub fn value(&self) -> Option<String> {
        self.violation.0.rejected.as_ref().map(ToString::to_string)
    }

    /// Returns the HTTP status of this error alone.
    #[doc(hidden)]
    pub fn status(&self) -> u16 {
        self.violation.0.status
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path().segments().is_empty() {
            write!(f, "{}: ", self.path())?;
        }
        f.write_str(&on_one_line(&self.message()))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("path", self.path())
            .field("code", &self.code())
            .field("message", &self.message())
            .finish()
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.violation.source()
    }
}
