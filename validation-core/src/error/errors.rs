//! The result of reading one input: its errors, or its value and warnings.

use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

use serde_json::{Map, Value};

use super::message::Locale;
use super::{Error, Path, ResponseFormat, Violation};
use crate::iter::CollectVec;

/// A valid value, with the warnings from reading it. The methods of `Processor` return it.
///
/// # Examples
///
/// ```
/// use validation::{Processor, Validate};
///
/// #[derive(Validate)]
/// struct Contact {
///     #[validate(deprecated)]
///     fax: Option<String>,
/// }
///
/// let outcome = Processor::new().json::<Contact>(r#"{"fax": "555 0100"}"#)?;
/// assert_eq!(outcome.value.fax.as_deref(), Some("555 0100"));
/// assert_eq!(outcome.warnings.len(), 1);
/// # Ok::<(), validation::Errors>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome<T> {
    /// The clean value.
    pub value: T,
    /// What was accepted but should change, such as a deprecated field.
    pub warnings: Warnings,
}

impl<T> Outcome<T> {
    /// Converts the value and keeps the warnings.
    #[doc(hidden)]
    pub fn try_map<U, E>(self, convert: impl FnOnce(T) -> Result<U, E>) -> Result<Outcome<U>, E> {
        Ok(Outcome {
            value: convert(self.value)?,
            warnings: self.warnings,
        })
    }
}

/// Problems that do not make the input invalid, such as the use of a deprecated field. Each is an
/// [`Error`], with a path, a code and a message.
///
/// # Examples
///
/// ```
/// use validation::{Processor, Validate};
///
/// #[derive(Validate)]
/// struct Contact {
///     #[validate(deprecated)]
///     fax: Option<String>,
/// }
///
/// let outcome = Processor::new().json::<Contact>(r#"{"fax": "555 0100"}"#)?;
/// let warning = outcome.warnings.iter().next().unwrap();
/// assert_eq!(warning.path(), "fax");
/// assert_eq!(warning.code(), "deprecated");
/// # Ok::<(), validation::Errors>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Warnings {
    pub(crate) list: Vec<Error>,
    pub(crate) truncated: bool,
}

impl Warnings {
    /// Iterates over the warnings, in the order of the fields.
    pub fn iter(&self) -> std::slice::Iter<'_, Error> {
        self.list.iter()
    }

    /// Returns the number of warnings.
    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// Returns whether there are no warnings.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// Returns whether warnings beyond `Processor::max_warnings` were dropped.
    pub fn is_truncated(&self) -> bool {
        self.truncated
    }
}

impl<'a> IntoIterator for &'a Warnings {
    type Item = &'a Error;
    type IntoIter = std::slice::Iter<'a, Error>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// Every error in one input, in the order in which the fields are declared.
///
/// It serializes as the body of an error response. With status 500 that body leaves out the cause,
/// and `Display` shows it, for the log.
///
/// # Examples
///
/// ```
/// use validation::Validate;
/// use validation::serde_json::{self, json};
///
/// #[derive(Debug, Validate)]
/// struct Line {
///     #[validate(min = 1)]
///     qty: u32,
/// }
///
/// let errors = Line::from_json(r#"{"qty": 0}"#).unwrap_err();
/// assert_eq!(errors.to_string(), "qty: qty must be at least 1.");
/// assert_eq!(serde_json::to_value(&errors)?, json!({
///     "message": "Validation failed.",
///     "code": 422,
///     "errors": {"qty": [{"error": "minimum", "message": "qty must be at least 1."}]},
/// }));
/// # Ok::<(), serde_json::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Errors(pub(crate) Box<ErrorsInner>);

#[derive(Clone, Default)]
pub(crate) struct ErrorsInner {
    pub list: Vec<Error>,
    pub warnings: Warnings,
    pub truncated: bool,
    pub locale: Locale,
    pub problem_details: bool,
    pub format: Option<Arc<ResponseFormat>>,
}

impl Errors {
    /// Creates an empty list, for the application's own errors. See [`add`](Self::add).
    pub fn new() -> Self {
        Self::default()
    }

    /// Iterates over the errors.
    pub fn iter(&self) -> std::slice::Iter<'_, Error> {
        self.0.list.iter()
    }

    /// Returns the number of errors.
    pub fn len(&self) -> usize {
        self.0.list.len()
    }

    /// Returns whether there are no errors. A failed read always has at least one.
    pub fn is_empty(&self) -> bool {
        self.0.list.is_empty()
    }

    /// Returns the HTTP status: 400 for bad syntax, 413 for a limit, 415 for a wrong content type,
    /// 500 for a rule that could not run, and otherwise 422. `Processor::error_status` replaces
    /// any of the client errors.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::Validate;
    ///
    /// assert_eq!(u8::from_json("300").unwrap_err().status(), 422);
    /// assert_eq!(Vec::<u8>::from_json("[1,").unwrap_err().status(), 400);
    /// ```
    pub fn status(&self) -> u16 {
        let special = self
            .iter()
            .map(Error::status)
            .filter(|status| *status != 422);
        self.status_in_place_of(special.max().unwrap_or(422))
    }

    /// Returns the content type of the serialized errors: `application/json`, or
    /// `application/problem+json` if they come from a `Processor` with `problem_details`.
    pub fn content_type(&self) -> &'static str {
        if self.0.problem_details {
            "application/problem+json"
        } else {
            "application/json"
        }
    }

    /// Returns the tag of the language that the messages are in, such as `de`.
    pub fn language(&self) -> &str {
        self.0.locale.language_of_messages()
    }

    /// Returns whether reading stopped at `Processor::max_errors`, with errors left unlisted.
    pub fn is_truncated(&self) -> bool {
        self.0.truncated
    }

    /// Returns the warnings about the same input.
    pub fn warnings(&self) -> &Warnings {
        &self.0.warnings
    }

    /// Returns one sentence for the whole list, such as "Validation failed."
    pub fn summary(&self) -> String {
        let key = if self.status() == 500 {
            "summary.internal"
        } else {
            "summary"
        };
        self.0.locale.term(key).to_owned()
    }

    /// Returns the message of each error.
    pub fn messages(&self) -> Vec<String> {
        self.iter().map(Error::message).collect_vec()
    }

    /// Returns the first error at `path`, written as `lines.1.qty`. A `*` matches any one segment.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::Validate;
    ///
    /// let errors = Vec::<Vec<u8>>::from_json("[[1], [2, 300]]").unwrap_err();
    /// assert_eq!(errors.first("*.1").unwrap().path(), "1.1");
    /// assert!(errors.first("0.*").is_none());
    /// ```
    pub fn first(&self, path: &str) -> Option<&Error> {
        self.iter().find(|error| error.path().matches(path))
    }

    /// Returns whether there is an error at `path`, written as for [`first`](Self::first).
    pub fn has(&self, path: &str) -> bool {
        self.first(path).is_some()
    }

    /// Iterates over the first error of each path, for a form that shows one message a field.
    pub fn first_of_each(&self) -> impl Iterator<Item = &Error> {
        let mut seen = HashSet::new();
        self.iter().filter(move |error| seen.insert(error.path()))
    }

    /// Returns the first message of each path, in objects nested like the input.
    ///
    /// The message of the root, or of a value that also has errors inside it, has the key `""`.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Errors, Violation};
    ///
    /// let mut errors = Errors::new();
    /// errors.add("lines.1.qty", Violation::new("stock").message("Only 3 are left."));
    /// assert_eq!(
    ///     errors.first_of_each_nested(),
    ///     json!({"lines": {"1": {"qty": "Only 3 are left."}}})
    /// );
    /// ```
    pub fn first_of_each_nested(&self) -> Value {
        let mut root = Map::new();
        for error in self.first_of_each() {
            let keys: Vec<_> = error
                .path()
                .segments()
                .iter()
                .map(ToString::to_string)
                .collect();
            nest(&mut root, &keys, error.message());
        }
        Value::Object(root)
    }

    /// Adds an error of the application's own at `path`. The path `""` is the input as a whole.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::{Errors, Violation};
    ///
    /// let mut errors = Errors::new();
    /// errors.add("coupon", Violation::new("expired").message("{field} has expired."));
    /// assert_eq!(errors.into_result().unwrap_err().messages(), ["coupon has expired."]);
    /// ```
    pub fn add(&mut self, path: impl Into<Path>, violation: Violation) {
        let path: Path = path.into();
        let violation = path.0.into_iter().rev().fold(violation, Violation::under);
        self.0
            .list
            .push(Error::new(violation, self.0.locale.clone()));
    }

    /// Appends the errors and warnings of `other`.
    pub fn merge(&mut self, other: Self) {
        if self.is_empty() && self.0.locale.is_default() {
            self.0.locale = other.0.locale;
        }
        self.0.list.extend(other.0.list);
        self.0.warnings.list.extend(other.0.warnings.list);
        self.0.warnings.truncated |= other.0.warnings.truncated;
        self.0.truncated |= other.0.truncated;
        self.0.problem_details |= other.0.problem_details;
        self.0.format = self.0.format.take().or(other.0.format);
    }

    /// Returns the same errors with their messages in another language.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::{Errors, Violation};
    ///
    /// let mut errors = Errors::new();
    /// errors.add("email", Violation::new("unique"));
    /// assert_eq!(errors.in_language("de").messages(), ["email ist bereits vergeben."]);
    /// ```
    #[must_use]
    pub fn in_language(mut self, language: &str) -> Self {
        let ErrorsInner {
            list,
            warnings,
            locale,
            ..
        } = &mut *self.0;
        locale.set_language(language);
        for error in list.iter_mut().chain(&mut warnings.list) {
            error.locale.set_language(language);
        }
        self
    }

    /// Returns `Ok` if the list is empty, and otherwise the list as `Err`.
    pub fn into_result(self) -> Result<(), Self> {
        if self.is_empty() { Ok(()) } else { Err(self) }
    }
}

/// Inserts `message` under `keys`. A message that is in the way moves to the key `""`.
fn nest(parent: &mut Map<String, Value>, keys: &[String], message: String) {
    let Some((key, rest)) = keys.split_first() else {
        parent.insert(String::new(), message.into());
        return;
    };
    match parent.entry(key).or_insert(Value::Null) {
        Value::Object(children) => nest(children, rest, message),
        leaf if rest.is_empty() => *leaf = message.into(),
        leaf => {
            let mut children = Map::new();
            if leaf.is_string() {
                children.insert(String::new(), leaf.take());
            }
            nest(&mut children, rest, message);
            *leaf = children.into();
        }
    }
}

impl<'a> IntoIterator for &'a Errors {
    type Item = &'a Error;
    type IntoIter = std::slice::Iter<'a, Error>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl IntoIterator for Errors {
    type Item = Error;
    type IntoIter = std::vec::IntoIter<Error>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.list.into_iter()
    }
}

/// Writes one error a line.
impl fmt::Display for Errors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = self.iter().map(Error::to_string).collect_vec();
        if self.is_truncated() {
            lines.push(self.0.locale.term("summary.truncated").to_owned());
        }
        f.write_str(&lines.join("\n"))
    }
}

impl fmt::Debug for Errors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

impl std::error::Error for Errors {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.iter().find_map(Error::source)
    }
}
