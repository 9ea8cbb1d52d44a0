//! One error, with its place and its language.

use std::fmt;

use super::message::Locale;
use super::path::on_one_line;
use super::{Param, Path, Violation};

/// One thing wrong with the input, or one warning about it.
///
/// Neither `Display` nor `Debug` shows the rejected value, unless a template asks for `{value}`.
#[derive(Clone)]
pub struct Error {
    pub(crate) violation: Violation,
    pub(crate) locale: Locale,
}

impl Error {
    /// Takes a violation whose path is complete.
    #[inline]
    pub(crate) fn new(mut violation: Violation, locale: Locale) -> Self {
        violation.0.path.0.reverse();
        Self { violation, locale }
    }

    /// Where it is, in the names on the wire.
    pub fn path(&self) -> &Path {
        &self.violation.0.path
    }

    /// What it is, for programs: the JSON Schema keyword if the rule is one, else the rule's name.
    pub fn code(&self) -> &str {
        self.violation.code()
    }

    /// What it is, for people.
    pub fn message(&self) -> String {
        self.locale.message(self)
    }

    /// The field as a message names it: its label, else its key.
    pub fn field(&self) -> String {
        self.locale.field(&self.violation)
    }

    /// The values that the message is filled with.
    pub fn params(&self) -> impl Iterator<Item = (&str, &Param)> {
        self.violation
            .0
            .params
            .iter()
            .map(|(name, value)| (*name, value))
    }

    /// The parameter called `name`.
    pub fn param(&self, name: &str) -> Option<&Param> {
        self.params()
            .find(|(known, _)| *known == name)
            .map(|(_, value)| value)
    }

    /// The rejected value, cut to 40 characters. Only scalars are kept, and none from a
    /// `write_only` field.
    pub fn value(&self) -> Option<String> {
        self.violation.0.rejected.as_ref().map(ToString::to_string)
    }

    /// The HTTP status of this error alone.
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
