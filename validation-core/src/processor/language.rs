//! The language and the wording of messages.

use std::sync::Arc;

use super::Processor;
use crate::error::message::Catalog;
use crate::error::{Error, Errors, Violation};

/// A longer language tag is none that a browser sends.
const LONGEST_TAG: usize = 35;

/// Messages.
impl Processor {
    /// Sets the language of messages, by a tag such as `de` or `de-CH`. English and German are
    /// built in. What a language has no message for is said in English.
    pub fn language(mut self, tag: &str) -> Self {
        self.settings.locale.set_language(tag);
        self
    }

    /// Sets the language to the most wanted one in an `Accept-Language` header that there are
    /// messages for. If there is none, the language stays.
    pub fn accept_language(self, header: &str) -> Self {
        let weighted = header.split(',').filter_map(weighted_tag);
        let spoken = weighted.filter(|(tag, _)| self.settings.locale.speaks(tag));
        match spoken.reduce(|best, next| if next.1 > best.1 { next } else { best }) {
            Some((tag, _)) => self.language(tag),
            None => self,
        }
    }

    /// Adds messages and labels for one language. A later catalog wins over an earlier one.
    pub fn catalog(mut self, catalog: Catalog) -> Self {
        self.settings.locale.add_catalog(catalog);
        self
    }

    /// Hands each error and the language to a function of your own. Where it gives `None`, the
    /// catalogs are used.
    ///
    /// `Accept-Language` chooses among the languages that have a catalog, so add an empty one for
    /// each language that the function speaks.
    pub fn translator(
        mut self,
        translate: impl Fn(&Error, &str) -> Option<String> + Send + Sync + 'static,
    ) -> Self {
        self.settings.locale.set_translator(Arc::new(translate));
        self
    }

    /// Makes this processor's errors serialize as the problem details of RFC 9457. The extractors
    /// then answer with `application/problem+json`.
    pub fn problem_details(mut self) -> Self {
        self.settings.problem_details = true;
        self
    }

    /// An empty list of errors that speaks this processor's language, for the application's own.
    pub fn errors(&self) -> Errors {
        self.settings.errors()
    }

    /// One error about the input as a whole, for the integrations.
    #[doc(hidden)]
    pub fn refuse(&self, violation: Violation) -> Errors {
        let mut errors = self.errors();
        errors.add("", violation);
        errors
    }
}

/// The tag and the weight of an entry such as `de-CH;q=0.8`, unless it is malformed or unwanted.
fn weighted_tag(entry: &str) -> Option<(&str, f32)> {
    let (tag, weight) = entry.split_once(';').unwrap_or((entry, "q=1"));
    let tag = tag.trim();
    let weight = weight.trim().strip_prefix(['q', 'Q'])?.strip_prefix('=')?;
    let weight: f32 = weight.parse().ok()?;
    (weight > 0.0 && tag.len() <= LONGEST_TAG).then_some((tag, weight))
}
