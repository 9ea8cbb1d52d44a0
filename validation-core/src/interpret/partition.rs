//! The part of some data that passed, and the part that did not.

use std::collections::HashMap;

use serde_json::{Map, Value};

use crate::error::{Errors, shorten_key};
use crate::read::Pass;

/// Data that is split by what was found wrong with it.
///
/// Hooks on an object or a list do not run once a part of it has failed, so they have not seen
/// `valid`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Partition {
    /// The clean output without the values that have an error. It is null if the error is about
    /// the whole, or if checking stopped early.
    pub valid: Value,
    /// The values that have an error, as they were given, and null for those that are missing.
    /// The items of a list stand under their positions: `{"rows": {"1": …}}`.
    pub invalid: Value,
    /// The errors and the warnings. There are no errors if all passed.
    pub errors: Errors,
}

/// The paths that have errors, as a tree.
#[derive(Default)]
struct Faults {
    here: bool,
    inside: HashMap<String, Faults>,
}

impl Partition {
    pub(crate) fn new(input: &Value, run: Pass<'_, Value>) -> Self {
        let output = run.value;
        let errors = run.context.finish(Some(())).map_or_else(
            |errors| errors,
            |outcome| {
                let mut none = Errors::new();
                none.0.warnings = outcome.warnings;
                none
            },
        );
        // With status 500 some value has not been checked, and there is no telling which.
        let checked = output.filter(|_| !errors.is_truncated() && errors.status() != 500);
        let mut faults = Faults::default();
        for error in &errors {
            let steps = error.path().segments().iter();
            let place = steps.fold(&mut faults, |faults, step| {
                faults.inside.entry(step.to_string()).or_default()
            });
            place.here = true;
        }
        let invalid = match (&checked, errors.status()) {
            // Copying what is nested too deep could overflow the stack.
            (_, 413) => Value::Null,
            (None, _) => input.clone(),
            _ if errors.is_empty() => Map::new().into(),
            _ => faults.select(input),
        };
        Self {
            valid: checked
                .and_then(|output| faults.remove(output))
                .unwrap_or_default(),
            invalid,
            errors,
        }
    }
}

impl Faults {
    fn remove(&self, output: Value) -> Option<Value> {
        let rest = |step: &str, part| match self.inside.get(&*shorten_key(step)) {
            Some(faults) => faults.remove(part),
            None => Some(part),
        };
        (!self.here).then(|| match output {
            Value::Array(items) => (items.into_iter().enumerate())
                .filter_map(|(index, item)| rest(&index.to_string(), item))
                .collect(),
            Value::Object(entries) => (entries.into_iter())
                .filter_map(|(key, entry)| rest(&key, entry).map(|entry| (key, entry)))
                .collect(),
            scalar => scalar,
        })
    }

    fn select(&self, input: &Value) -> Value {
        if self.here || !(input.is_object() || input.is_array() || input.is_null()) {
            return input.clone();
        }
        let part = |step: &str| match input {
            Value::Array(items) => items.get(step.parse::<usize>().ok()?),
            _ => input.get(step),
        };
        let mut parts: Vec<_> = (self.inside.iter())
            .map(|(step, faults)| {
                (
                    step.as_str(),
                    faults.select(part(step).unwrap_or(&Value::Null)),
                )
            })
            .collect();
        parts.sort_by_key(|(step, _)| *step);
        parts.into_iter().collect()
    }
}
