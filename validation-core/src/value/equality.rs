//! Equality of JSON values as JSON Schema defines it: `1` equals `1.0`, and key order is ignored.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, Hash, Hasher, RandomState};

use serde_json::Value;

use super::number::number_from_json;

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

/// A list, as a function that passes each item to a visitor until that returns `false`. Every call
/// must give the same items in the same order.
type ForEach<'a> = dyn Fn(&mut dyn FnMut(&Value) -> bool) + 'a;

/// Whether two items of a list are equal. Takes linear time, and keeps only a hash of each item.
pub(crate) fn has_repeat(for_each: &ForEach<'_>) -> bool {
    // The hash key is random, so no input can be made to collide. A hash that is seen twice is
    // therefore almost always a repeat, and the second pass that confirms it runs once.
    let state = RandomState::new();
    let mut seen = HashSet::new();
    let (mut index, mut found) = (0, false);
    for_each(&mut |item| {
        found = !seen.insert(fingerprint(item, &state)) && occurs_before(index, item, for_each);
        index += 1;
        !found
    });
    found
}

/// The values seen so far, for telling which are new.
#[derive(Default)]
pub(crate) struct Seen {
    state: RandomState,
    /// The place of each value among them, under its fingerprint or the next number that was free.
    places: HashMap<u64, usize>,
}

impl Seen {
    /// Adds `item` unless it is a repeat, and tells whether it did. Values are not kept, so
    /// `equals` compares `item` with the one that was added at a place.
    pub fn add(&mut self, item: &Value, equals: impl Fn(usize) -> bool) -> bool {
        let mut slot = fingerprint(item, &self.state);
        while let Some(place) = self.places.get(&slot) {
            if equals(*place) {
                return false;
            }
            slot = slot.wrapping_add(1);
        }
        self.places.insert(slot, self.places.len());
        true
    }
}

/// Whether `item` equals one of the first `count` items.
fn occurs_before(count: usize, item: &Value, for_each: &ForEach<'_>) -> bool {
    let (mut index, mut found) = (0, false);
    for_each(&mut |earlier| {
        found = same_json(earlier, item);
        index += 1;
        !found && index < count
    });
    found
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
            // A sum does not depend on the order of the keys.
            let entries = map
                .iter()
                .map(|(key, item)| state.hash_one((key, fingerprint(item, state))));
            hasher.write_u64(entries.fold(0, u64::wrapping_add));
        }
    }
    hasher.finish()
}
