//! Why a pattern is refused.

use std::borrow::Cow;
use std::fmt;

/// Why a pattern is refused. It displays as one lower-case line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError(Cow<'static, str>);

impl PatternError {
    pub(super) fn new(cause: impl Into<Cow<'static, str>>) -> Self {
        Self(cause.into())
    }
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for PatternError {}

pub(super) fn refuse<T>(cause: impl Into<Cow<'static, str>>) -> Result<T, PatternError> {
    Err(PatternError::new(cause))
}
