//! Why a pattern is refused.

use std::borrow::Cow;
use std::fmt;

/// Why a pattern is refused. It displays as one lower-case line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError {
    cause: Cow<'static, str>,
    needs_backtracking: bool,
}

/// A match was given up at the bound on backtracking.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooMuchWork;

impl PatternError {
    pub(super) fn new(cause: impl Into<Cow<'static, str>>) -> Self {
        Self {
            cause: cause.into(),
            needs_backtracking: false,
        }
    }

    /// The error for a pattern that only the feature `backtracking` can run.
    #[cfg(not(feature = "backtracking"))]
    pub(super) fn not_linear() -> Self {
        let cause = "look-around and back-references need the feature `backtracking`, \
                     but for look-aheads at the start of an anchored pattern";
        Self {
            needs_backtracking: true,
            ..Self::new(cause)
        }
    }

    /// Whether the pattern is valid, and only the feature `backtracking` is missing.
    pub fn needs_backtracking(&self) -> bool {
        self.needs_backtracking
    }
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.cause)
    }
}

impl std::error::Error for PatternError {}

pub(super) fn refuse<T>(cause: impl Into<Cow<'static, str>>) -> Result<T, PatternError> {
    Err(PatternError::new(cause))
}
