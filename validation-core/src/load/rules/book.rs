//! Rules of the user's own, by name.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use serde_json::Value;

use super::syntax::{Call, RuleError};
use crate::expect::tree::Action;
use crate::iter::CollectVec;
use crate::load::adapt::EvenNull;
use crate::rule::{Rule, Transformed};

/// Makes a step from the parameters in a rule string.
type Maker = Arc<dyn Fn(&[&str]) -> Result<Action, RuleError> + Send + Sync>;

/// Your own rules for rule strings. One with the name of a built-in rule takes its place, so a rule
/// that a later release adds never changes what your strings mean.
///
/// Each is registered as a function that is called at load with the parameters from the string. Its
/// error becomes the [`SchemaError`](crate::expect::SchemaError).
///
/// ```
/// use validation::serde_json::{Value, json};
/// use validation::{Processor, RuleBook};
///
/// let book = RuleBook::new().modifier("no_commas", |_| {
///     Ok(|value: Value| match value {
///         Value::String(text) => Value::from(text.replace(',', "")),
///         other => other,
///     })
/// });
/// let expect = book.load([("price", "no_commas|integer")])?;
///
/// let clean = Processor::new().process(&expect, &json!({"price": "1,200"}))?.value;
/// assert_eq!(clean, json!({"price": 1200}));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct RuleBook {
    own: BTreeMap<String, Maker>,
}

impl RuleBook {
    /// A book with only the built-in rules.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a rule. Like most built-in ones, it is not asked about a field that is left empty.
    pub fn rule<R: Rule + Send + Sync + 'static>(
        self,
        name: &str,
        make: impl Fn(&[&str]) -> Result<R, String> + Send + Sync + 'static,
    ) -> Self {
        self.add(name, move |params| {
            Ok(Action::Rule(Arc::new(make(params)?)))
        })
    }

    /// Adds a rule that works as `required` does. It is asked about an empty field too, and sees an
    /// absent one as null. If it fails, the rules after it do not run.
    pub fn gate<R: Rule + Send + Sync + 'static>(
        self,
        name: &str,
        make: impl Fn(&[&str]) -> Result<R, String> + Send + Sync + 'static,
    ) -> Self {
        self.add(name, move |params| {
            let rule = EvenNull(make(params)?);
            Ok(Action::Gate(Arc::new(rule)))
        })
    }

    /// Adds a rule that changes the value, for the rules after it and for the output. The function
    /// that `make` gives returns a `Value` or a `Result` of one, and is not called with null.
    pub fn modifier<F, R>(
        self,
        name: &str,
        make: impl Fn(&[&str]) -> Result<F, String> + Send + Sync + 'static,
    ) -> Self
    where
        F: Fn(Value) -> R + Send + Sync + 'static,
        R: Transformed<Value>,
    {
        self.add(name, move |params| {
            let change = make(params)?;
            Ok(Action::Transform(Arc::new(move |value, _| match value {
                Value::Null => Ok(value),
                _ => change(value).into_transformed(),
            })))
        })
    }

    fn add(
        mut self,
        name: &str,
        make: impl Fn(&[&str]) -> Result<Action, RuleError> + Send + Sync + 'static,
    ) -> Self {
        self.own.insert(name.to_owned(), Arc::new(make));
        self
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.own.keys().map(String::as_str)
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.own.contains_key(name)
    }

    /// The step for `call`, if the rule is in this book.
    pub(super) fn make(&self, call: &Call) -> Option<Result<Action, RuleError>> {
        let params = call.params.iter().map(|param| &*param.text).collect_vec();
        self.own.get(&call.name).map(|make| make(&params))
    }
}

impl fmt::Debug for RuleBook {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.names()).finish()
    }
}
