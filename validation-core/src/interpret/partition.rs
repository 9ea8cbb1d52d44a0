//! The part of some data that passed, and the part that did not.

use std::collections::HashMap;

use serde_json::{Map, Value};

use super::Stage;
use super::position::{Position, Reach};
use crate::context::Direction;
use crate::error::{Error, Errors, shorten_key};
use crate::expect::Expect;
use crate::iter::CollectVec;
use crate::read::Pass;
use crate::sort::sort_by;
use crate::value::map_of;

/// Data that is split by what was found wrong with it.
///
/// Hooks on an object or a list do not run once a part of it has failed, so they have not seen
/// `valid`. In response mode neither part has a `write_only` value.
///
/// ```
/// use validation::serde_json::json;
/// use validation::{Expect, Processor};
///
/// let row = Expect::structure([("name", Expect::string()), ("age", Expect::int())]);
/// let parts = Processor::new().partition(&row, &json!({"name": "Ann", "age": "old"}));
/// assert_eq!(parts.valid, json!({"name": "Ann"}));
/// assert_eq!(parts.invalid, json!({"age": "old"}));
/// assert!(parts.errors.has("age"));
/// ```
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
struct ErrorTree {
    here: bool,
    inside: HashMap<String, ErrorTree>,
}

impl Partition {
    pub(crate) fn new(expect: &Expect, input: &Value, run: Pass<'_, Value>) -> Self {
        let is_response = run.context.settings.direction == Direction::Response;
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
        let mut tree = ErrorTree::default();
        errors.iter().for_each(|error| tree.add(error));
        // A value that has failed may stand as it was sent, with the secrets that it holds.
        let shown = |value: Value| match is_response && !errors.is_empty() {
            true => without_write_only(expect, value),
            false => value,
        };
        let invalid = match (&checked, errors.status()) {
            // Copying what is nested too deep could overflow the stack.
            (_, 413) => Value::Null,
            (None, _) => shown(input.clone()),
            _ if errors.is_empty() => Map::new().into(),
            _ if is_response => tree.select(&shown(input.clone())),
            _ => tree.select(input),
        };
        let valid = checked.and_then(|output| tree.remove(shown(output)));
        Self {
            valid: valid.unwrap_or_default(),
            invalid,
            errors,
        }
    }
}

fn without_write_only(expect: &Expect, value: Value) -> Value {
    let position = Position::of(expect.node(), &[], &value, Reach::Possible);
    if position.access.write_only {
        return Value::Null;
    }
    let hidden = position.hidden_parts(&value, &|access| access.write_only);
    hidden.apply(&value, Stage::Output)
}

impl ErrorTree {
    fn add(&mut self, error: &Error) {
        let mut place = self;
        for step in error.path().segments() {
            let step = step.to_string();
            // The path does not say which key of a secret map is meant, so the whole map has failed.
            if error.violation.0.is_secret && step == "*" {
                break;
            }
            place = place.inside.entry(step).or_default();
        }
        place.here = true;
    }

    fn remove(&self, output: Value) -> Option<Value> {
        let rest = |step: &str, part| match self.inside.get(&*shorten_key(step)) {
            Some(tree) => tree.remove(part),
            None => Some(part),
        };
        (!self.here).then(|| match output {
            Value::Array(items) => {
                let mut kept = Vec::new();
                for (index, item) in items.into_iter().enumerate() {
                    kept.extend(rest(&index.to_string(), item));
                }
                kept.into()
            }
            Value::Object(entries) => {
                let mut kept = Vec::new();
                for (key, entry) in entries {
                    if let Some(entry) = rest(&key, entry) {
                        kept.push((key, entry));
                    }
                }
                map_of(kept).into()
            }
            scalar => scalar,
        })
    }

    fn select(&self, input: &Value) -> Value {
        if self.here || !(input.is_object() || input.is_array() || input.is_null()) {
            return input.clone();
        }
        let mut parts = Vec::new();
        for (step, tree) in &self.inside {
            let given = parts_at(input, step);
            if given.is_empty() {
                parts.push((step.clone(), tree.select(&Value::Null)));
            }
            for (key, part) in given {
                parts.push((key.to_owned(), tree.select(part)));
            }
        }
        sort_by(&mut parts, |left, right| left.0.cmp(&right.0));
        map_of(parts).into()
    }
}

/// The parts that a step of a path names, each with its key. A shortened key may name several.
fn parts_at<'v>(input: &'v Value, step: &'v str) -> Vec<(&'v str, &'v Value)> {
    let part = match input {
        Value::Array(items) => step.parse().ok().and_then(|index: usize| items.get(index)),
        Value::Object(entries) if step.ends_with('…') => {
            let named = entries
                .iter()
                .filter(|(key, _)| *key == step || shorten_key(key) == step);
            return named
                .map(|(key, entry)| (key.as_str(), entry))
                .collect_vec();
        }
        _ => input.get(step),
    };
    Vec::from_iter(part.map(|part| (step, part)))
}
