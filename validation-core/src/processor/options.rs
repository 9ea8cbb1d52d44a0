//! Modes, limits and what the application plugs in.

use std::any::Any;
use std::sync::Arc;

use chrono::{DateTime, Utc};

use super::Processor;
use crate::context::{ContentValidator, Direction, Limits};
use crate::error::BoxError;
use crate::lookup::{Key, Lookup};

/// Modes.
impl Processor {
    /// Turns coercion off: every value must have its own JSON type.
    pub fn strict(mut self) -> Self {
        self.settings.strict = true;
        self
    }

    /// Reads requests: a `read_only` field is ignored and takes its default.
    pub fn request(mut self) -> Self {
        self.settings.direction = Direction::Request;
        self
    }

    /// Reads responses: a `write_only` field is ignored and takes its default.
    pub fn response(mut self) -> Self {
        self.settings.direction = Direction::Response;
        self
    }

    /// Lets run-time schemas take partial data: no field is required and no default is filled in.
    ///
    /// A Rust type cannot be built without its fields, so this does not change how one is read.
    /// Use a patch type for that.
    pub fn sparse(mut self) -> Self {
        self.settings.sparse = true;
        self
    }
}

/// Limits.
impl Processor {
    /// Sets how deeply lists and objects may nest. The default is 128, which fits a 2 MiB stack.
    pub fn max_depth(mut self, levels: usize) -> Self {
        self.settings.limits.depth = levels;
        self
    }

    /// Sets how large an input may be. The default is 64 MiB.
    pub fn max_bytes(mut self, bytes: usize) -> Self {
        self.settings.limits.bytes = bytes;
        self
    }

    /// Sets how many pairs a form may have. The default is 100,000.
    pub fn max_form_pairs(mut self, pairs: usize) -> Self {
        self.settings.limits.pairs = pairs;
        self
    }

    /// Sets after how many errors reading stops. The default is 100, and the least is 1.
    pub fn max_errors(mut self, errors: usize) -> Self {
        self.settings.limits.errors = errors.max(1);
        self
    }

    /// Sets how many warnings are kept. The default is 100. The input passes however many it has.
    pub fn max_warnings(mut self, warnings: usize) -> Self {
        self.settings.limits.warnings = warnings;
        self
    }

    /// Sets how many values of one input may go to `exists`, `unique` and async checks. The default
    /// is 100,000.
    pub fn max_async_checks(mut self, values: usize) -> Self {
        self.settings.limits.async_checks = values;
        self
    }

    /// The limits, for the integrations that enforce them while a body arrives.
    #[doc(hidden)]
    pub fn limits(&self) -> Limits {
        self.settings.limits
    }
}

/// What the application plugs in.
impl Processor {
    /// Registers a format for `custom_format`, or replaces the test of a built-in one.
    pub fn format(
        mut self,
        name: &str,
        is_valid: impl Fn(&str) -> bool + Send + Sync + 'static,
    ) -> Self {
        self.settings
            .registry_mut()
            .formats
            .insert(name.to_owned(), Arc::new(is_valid));
        self
    }

    /// Rewrites each string of a format before its rules run, as a cleaner does.
    pub fn format_filter(
        mut self,
        name: &str,
        filter: impl Fn(&str) -> String + Send + Sync + 'static,
    ) -> Self {
        self.settings
            .registry_mut()
            .filters
            .push((name.to_owned(), Arc::new(filter)));
        self
    }

    /// Registers a test of the strings that have one of `media_types` and one of `encodings`. An
    /// empty list stands for any.
    ///
    /// Only the most specific test runs: one for both, then for the media type alone, then for the
    /// encoding alone, then for neither. Its error becomes the source of the reported one.
    pub fn content_validator<E: Into<BoxError>>(
        mut self,
        media_types: &[&str],
        encodings: &[&str],
        test: impl Fn(&str) -> Result<(), E> + Send + Sync + 'static,
    ) -> Self {
        let owned = |names: &[&str]| names.iter().map(ToString::to_string).collect();
        self.settings.registry_mut().content.push(ContentValidator {
            media_types: owned(media_types),
            encodings: owned(encodings),
            test: Arc::new(move |text| test(text).map_err(Into::into)),
        });
        self
    }

    /// Adds a value that hooks and rules can get by its type, from `Context::state`.
    pub fn state(mut self, state: impl Any + Send + Sync) -> Self {
        self.settings.registry_mut().states.push(Arc::new(state));
        self
    }

    /// Sets the value of `ignore = param("name")` in a `unique` rule.
    pub fn param(mut self, name: &str, value: impl Into<Key>) -> Self {
        self.settings
            .registry_mut()
            .params
            .insert(name.to_owned(), value.into());
        self
    }

    /// Sets the clock behind relative dates such as `"today"`.
    pub fn clock(mut self, now: impl Fn() -> DateTime<Utc> + Send + Sync + 'static) -> Self {
        self.settings.registry_mut().clock = Some(Arc::new(now));
        self
    }

    /// Sets where `exists` and `unique` look.
    pub fn database(mut self, lookup: impl Lookup) -> Self {
        self.settings.registry_mut().lookup = Some(Arc::new(lookup));
        self
    }
}
