//! The options for reading and checking, and the methods that use them.

mod language;
mod options;
mod response;
mod runtime;
mod typed;
mod validated;

pub use response::OutputType;
pub use validated::Validated;

use std::fmt;

use crate::context::Settings;

/// Options for reading and checking. Build one at start-up and share it: it is `Send + Sync` and
/// cheap to clone.
///
/// The `_async` methods also run database rules and async checks. On the others, such a rule is an
/// error with status 500.
///
/// # Examples
///
/// ```
/// use validation::{Processor, Validate};
///
/// #[derive(Debug, Validate)]
/// struct Search {
///     page: u32,
/// }
///
/// let processor = Processor::new().strict().max_bytes(1024);
/// assert_eq!(processor.json::<Search>(r#"{"page": 2}"#)?.value.page, 2);
/// assert!(processor.json::<Search>(r#"{"page": "2"}"#).unwrap_err().has("page"));
/// # Ok::<(), validation::Errors>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Processor {
    pub(crate) settings: Settings,
    error_type: Option<fn() -> OutputType>,
}

impl Processor {
    /// Creates a processor with the options of `Validate::from_json`: coercion, English and the
    /// default limits.
    pub const fn new() -> Self {
        Self {
            settings: Settings::DEFAULT,
            error_type: None,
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
