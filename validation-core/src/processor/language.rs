//! The options for messages: language, catalogs and format.

use std::sync::Arc;

use super::Processor;
use crate::error::message::Catalog;
use crate::error::{Error, Errors, Violation};

/// Browsers send no longer language tag. The bound limits the work on a hostile header.
const LONGEST_TAG: usize = 35;

/// Messages.
impl Processor {
    /// Sets the language of messages, by a tag such as `de` or `de-CH`. English and German are
    /// built in. A message that a language lacks falls back to English.
    pub fn language(mut self, tag: &str) -> Self {
        self.settings.locale.set_language(tag);
        self
    }

    /// Sets the language from an `Accept-Language` header, to the most preferred one that has
    /// messages. If none has, the language is unchanged.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::{Processor, Violation};
    ///
    /// let mut errors = Processor::new().accept_language("fr, de-CH;q=0.8, en;q=0.5").errors();
    /// errors.add("email", Violation::new("unique"));
    /// assert_eq!(errors.messages(), ["email ist bereits vergeben."]);
    /// ```
    pub fn accept_language(self, header: &str) -> Self {
        let weighted = header.split(',').filter_map(weighted_tag);
        let supported = weighted.filter(|(tag, _)| self.settings.locale.supports(tag));
        match supported.reduce(|best, next| if next.1 > best.1 { next } else { best }) {
            Some((tag, _)) => self.language(tag),
            None => self,
        }
    }

    /// Adds messages and labels for one language. A later catalog wins over an earlier one.
    pub fn catalog(mut self, catalog: Catalog) -> Self {
        self.settings.locale.add_catalog(catalog);
        self
    }

    /// Sets a function that renders messages, given an error and the language. Where it returns
    /// `None`, the catalogs are used.
    ///
    /// `Accept-Language` chooses among the languages that have a catalog, so add an empty one for
    /// each language that the function supports.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::{Catalog, Processor};
    ///
    /// let processor = Processor::new().catalog(Catalog::new("pl")).translator(|error, language| {
    ///     (language == "pl" && error.code() == "type").then(|| "Zły typ.".to_owned())
    /// });
    /// let errors = processor.accept_language("pl").json::<u8>("[]").unwrap_err();
    /// assert_eq!(errors.messages(), ["Zły typ."]);
    /// ```
    pub fn translator(
        mut self,
        translate: impl Fn(&Error, &str) -> Option<String> + Send + Sync + 'static,
    ) -> Self {
        self.settings.locale.set_translator(Arc::new(translate));
        self
    }

    /// Makes this processor's errors serialize as the problem details of RFC 9457. The extractors
    /// then answer with `application/problem+json`.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::{Processor, serde_json};
    ///
    /// let errors = Processor::new().problem_details().json::<Vec<u8>>("[300]").unwrap_err();
    /// let body = serde_json::to_value(&errors)?;
    /// assert_eq!(body["status"], 422);
    /// assert_eq!(body["errors"][0]["pointer"], "/0");
    /// assert_eq!(errors.content_type(), "application/problem+json");
    /// # Ok::<(), serde_json::Error>(())
    /// ```
    pub fn problem_details(mut self) -> Self {
        self.settings.problem_details = true;
        self
    }

    /// Returns an empty list in this processor's language and format, for the application's own
    /// errors. See [`Errors::add`].
    pub fn errors(&self) -> Errors {
        self.settings.errors()
    }

    /// Returns one error about the input as a whole, for the integrations.
    #[doc(hidden)]
    pub fn refuse(&self, violation: Violation) -> Errors {
        let mut errors = self.errors();
        errors.add("", violation);
        errors
    }
}

/// Parses an entry such as `de-CH;q=0.8`. Returns `None` if it is malformed or has the weight 0.
fn weighted_tag(entry: &str) -> Option<(&str, f32)> {
    let (tag, weight) = entry.split_once(';').unwrap_or((entry, "q=1"));
    let tag = tag.trim();
    let weight = weight.trim().strip_prefix(['q', 'Q'])?.strip_prefix('=')?;
    let weight: f32 = weight.parse().ok()?;
    (weight > 0.0 && tag.len() <= LONGEST_TAG).then_some((tag, weight))
}
