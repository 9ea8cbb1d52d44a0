//! The options of a run, and the calls that use them.

mod language;
mod options;
mod runtime;
mod typed;

use std::fmt;

use crate::context::Settings;

/// Options for reading and checking. Build one at start-up and share it: it is `Send + Sync` and
/// cheap to clone.
///
/// The `_async` methods also run database rules and async checks. On the others, such a rule is an
/// error with status 500.
#[derive(Clone)]
#[must_use]
pub struct Processor {
    pub(crate) settings: Settings,
}

impl Processor {
    /// The options that `from_json` and the others use: coercion, English and the default limits.
    pub const fn new() -> Self {
        Self {
            settings: Settings::DEFAULT,
        }
    }
}

impl Default for Processor {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Processor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Processor")
            .field("strict", &self.settings.strict)
            .field("sparse", &self.settings.sparse)
            .field("direction", &self.settings.direction)
            .field("language", &self.settings.locale.language())
            .field("limits", &self.settings.limits)
            .finish_non_exhaustive()
    }
}
