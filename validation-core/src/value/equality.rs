//! Equality of JSON values as JSON Schema has it: `1` is `1.0`, and the order of keys is nothing.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hash, Hasher, RandomState};

use serde_json::Value;

use super::number_from_json;

/// Whether two values are equal.
pub fn same_json(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::Number(left), Value::Number(right)) => {
            number_from_json(left) == number_from_json(right)
        }
        (Value::Array(left), Value::Array(right)) => {
            left.len() == right.len() && left.iter().zip(right).all(|(a, b)| same_json(a, b))
        }
        (Value::Object(left), Value::Object(right)) => {
            left.len() == right.len()
                && left
                    .iter()
                    .all(|(key, a)| right.get(key).is_some_and(|b| same_json(a, b)))
        }
        _ => left == right,
    }
}

/// The index of the first item that equals an earlier one. Takes linear time.
pub fn first_repeat(items: &[Value]) -> Option<usize> {
    let state = RandomState::new();
    let mut seen: HashMap<u64, Vec<&Value>> = HashMap::with_capacity(items.len());
    items.iter().position(|item| {
        let alike = seen.entry(fingerprint(item, &state)).or_default();
        let repeated = alike.iter().any(|earlier| same_json(earlier, item));
        alike.push(item);
        repeated
    })
}

/// A hash that is the same for equal values.
fn fingerprint(value: &Value, state: &RandomState) -> u64 {
    let mut hasher = state.build_hasher();
    std::mem::discriminant(value).hash(&mut hasher);
    match value {
        Value::Null => {}
        Value::Bool(flag) => flag.hash(&mut hasher),
        Value::Number(number) => number_from_json(number).canonical().hash(&mut hasher),
        Value::String(text) => text.hash(&mut hasher),
        Value::Array(items) => {
            for item in items {
                hasher.write_u64(fingerprint(item, state));
            }
        }
        Value::Object(map) => {
            let entries = map
                .iter()
                .map(|(key, item)| state.hash_one((key, fingerprint(item, state))));
            hasher.write_u64(entries.fold(0, u64::wrapping_add));
        }
    }
    hasher.finish()
}
