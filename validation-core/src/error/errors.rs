//! All that one run found.

use std::collections::HashSet;
use std::fmt;

use serde_json::{Map, Value};

use super::message::Locale;
use super::{Error, Path, Violation};

/// A value that passed, with the warnings that reading it raised.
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

/// Remarks that do not stop the input from passing. Each has a path, a code and a message.
#[derive(Clone, Debug, Default)]
pub struct Warnings {
    pub(crate) list: Vec<Error>,
    pub(crate) truncated: bool,
}

impl Warnings {
    /// Each warning, in the order of the fields.
    pub fn iter(&self) -> std::slice::Iter<'_, Error> {
        self.list.iter()
    }

    /// How many there are.
    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// Whether there were more than `Processor::max_warnings` allows, and the rest were dropped.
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

/// Everything wrong with one input, in the order in which the fields are declared.
///
/// It serializes as the body of an error response:
///
/// ```json
/// {"message": "Validation failed.", "code": 422,
///  "errors": {"lines/1/qty": [{"error": "minimum", "message": "qty must be at least 1."}]}}
/// ```
///
/// With status 500 that body names no cause; `Display` does, for the log.
#[derive(Clone, Default)]
pub struct Errors(pub(crate) Box<Found>);

#[derive(Clone, Default)]
pub(crate) struct Found {
    pub list: Vec<Error>,
    pub warnings: Warnings,
    pub truncated: bool,
    pub locale: Locale,
    pub problem_details: bool,
}

impl Errors {
    /// An empty list, for the application's own errors.
    pub fn new() -> Self {
        Self::default()
    }

    /// Each error.
    pub fn iter(&self) -> std::slice::Iter<'_, Error> {
        self.0.list.iter()
    }

    /// How many errors there are.
    pub fn len(&self) -> usize {
        self.0.list.len()
    }

    /// Whether there are none. A failed run always has at least one.
    pub fn is_empty(&self) -> bool {
        self.0.list.is_empty()
    }

    /// The HTTP status: 422, or 400 for bad syntax, 413 for a limit, 415 for a wrong content type
    /// and 500 for a rule that could not run.
    pub fn status(&self) -> u16 {
        let special = self
            .iter()
            .map(Error::status)
            .filter(|status| *status != 422);
        special.max().unwrap_or(422)
    }

    /// The content type of the serialized errors: `application/json`, or `application/problem+json`
    /// if they come from a `Processor` with `problem_details`.
    pub fn content_type(&self) -> &'static str {
        if self.0.problem_details {
            "application/problem+json"
        } else {
            "application/json"
        }
    }

    /// Whether reading stopped at the limit on errors, so that there are more than are listed.
    pub fn is_truncated(&self) -> bool {
        self.0.truncated
    }

    /// The warnings of the same run.
    pub fn warnings(&self) -> &Warnings {
        &self.0.warnings
    }

    /// One sentence for the whole: "Validation failed."
    pub fn summary(&self) -> String {
        let key = if self.status() == 500 {
            "summary.internal"
        } else {
            "summary"
        };
        self.0.locale.term(key).to_owned()
    }

    /// Every message.
    pub fn messages(&self) -> Vec<String> {
        self.iter().map(Error::message).collect()
    }

    /// The first error at `path`, written as `lines.1.qty`. A `*` stands for any one step.
    pub fn first(&self, path: &str) -> Option<&Error> {
        self.iter().find(|error| error.path().matches(path))
    }

    /// Whether there is an error at `path`, written as for [`first`](Self::first).
    pub fn has(&self, path: &str) -> bool {
        self.first(path).is_some()
    }

    /// The first error of each path.
    pub fn first_of_each(&self) -> impl Iterator<Item = &Error> {
        let mut seen = HashSet::new();
        self.iter().filter(move |error| seen.insert(error.path()))
    }

    /// The first message of each path, in objects nested like the input:
    /// `{"lines": {"1": {"qty": "…"}}}`.
    ///
    /// The message of the root, or of a value that also has errors inside it, stands under `""`.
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

    /// Adds an error of the application's own, at `path`.
    pub fn add(&mut self, path: impl Into<Path>, violation: Violation) {
        let path: Path = path.into();
        let violation = path.0.into_iter().rev().fold(violation, Violation::under);
        self.0
            .list
            .push(Error::new(violation, self.0.locale.clone()));
    }

    /// Appends the errors and warnings of another run.
    pub fn merge(&mut self, other: Self) {
        if self.is_empty() && self.0.locale.is_default() {
            self.0.locale = other.0.locale;
        }
        self.0.list.extend(other.0.list);
        self.0.warnings.list.extend(other.0.warnings.list);
        self.0.warnings.truncated |= other.0.warnings.truncated;
        self.0.truncated |= other.0.truncated;
        self.0.problem_details |= other.0.problem_details;
    }

    /// The same errors in another language.
    #[must_use]
    pub fn in_language(mut self, language: &str) -> Self {
        let Found {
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

    /// `Ok` if the list is empty, else the list.
    pub fn into_result(self) -> Result<(), Self> {
        if self.is_empty() { Ok(()) } else { Err(self) }
    }
}

fn nest(parent: &mut Map<String, Value>, keys: &[String], message: String) {
    let Some((key, rest)) = keys.split_first() else {
        parent.insert(String::new(), message.into());
        return;
    };
    match parent.entry(key).or_insert(Value::Null) {
        Value::Object(children) => nest(children, rest, message),
        leaf if rest.is_empty() => *leaf = message.into(),
        leaf => {
            let own = leaf.is_string().then(|| (String::new(), leaf.take()));
            let mut children = Map::from_iter(own);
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

/// One error a line.
impl fmt::Display for Errors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines: Vec<_> = self.iter().map(Error::to_string).collect();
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
