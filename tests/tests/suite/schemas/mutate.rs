//! Seeded damage to valid input.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::{Value, json};

pub struct Mutator {
    random: TestRng,
    valid: Vec<Value>,
    /// Values on and beside the bounds of the rules, and every part of the valid input.
    values: Vec<Value>,
    keys: Vec<String>,
}

impl Mutator {
    pub fn new(valid: &[Value]) -> Self {
        let mut values = Vec::new();
        let edges = json!([
            null, true, false, 0, 1, 2, 7, 10, 18, 100, 256, -1, -129, 1.0, 2.5, 1e39, u64::MAX,
            "", " ", "a", "b", "B", "ab", "abcde", "1", " 7 ", "1,000", "true", "red", "RED",
            "green", "2021-02-30", "1999-01-01", [], [1, 1], ["a"], {}, {"a": 1},
        ]);
        let mut keys = ["x", "b", "0", "6", "07", "128", "999", "1201"]
            .map(String::from)
            .to_vec();
        for value in valid.iter().chain([&edges]) {
            collect(value, &mut values, &mut keys);
        }
        Self {
            random: TestRng::from_seed(RngAlgorithm::ChaCha, &[7; 32]),
            valid: valid.to_vec(),
            values,
            keys,
        }
    }

    /// One of the valid inputs with up to three faults.
    pub fn next(&mut self) -> Value {
        let index = self.below(self.valid.len());
        let mut input = self.valid[index].clone();
        for _ in 0..=self.below(5) / 2 {
            self.damage(&mut input);
        }
        input
    }

    fn below(&mut self, bound: usize) -> usize {
        self.random.next_u32() as usize % bound
    }

    fn value(&mut self) -> Value {
        let index = self.below(self.values.len());
        self.values[index].clone()
    }

    fn key(&mut self) -> String {
        let index = self.below(self.keys.len());
        self.keys[index].clone()
    }

    fn damage(&mut self, value: &mut Value) {
        match (self.below(12), value) {
            (0, Value::Object(entries)) => drop(entries.insert(self.key(), self.value())),
            (0, Value::Array(items)) => items.push(self.value()),
            (action @ 1..11, Value::Object(entries)) if !entries.is_empty() => {
                let key = entries
                    .keys()
                    .nth(self.below(entries.len()))
                    .unwrap()
                    .clone();
                let mut entry = entries.remove(&key).unwrap();
                let key = match action {
                    1 | 2 => return,
                    3 => key.to_uppercase(),
                    4 => self.key(),
                    _ => {
                        self.damage(&mut entry);
                        key
                    }
                };
                entries.insert(key, entry);
            }
            (action @ 1..11, Value::Array(items)) if !items.is_empty() => {
                let index = self.below(items.len());
                match action {
                    1 | 2 => drop(items.remove(index)),
                    3 => items.push(items[index].clone()),
                    _ => self.damage(&mut items[index]),
                }
            }
            (_, value) => *value = self.value(),
        }
    }
}

fn collect(value: &Value, values: &mut Vec<Value>, keys: &mut Vec<String>) {
    values.push(value.clone());
    for item in value.as_array().into_iter().flatten() {
        collect(item, values, keys);
    }
    for (key, entry) in value.as_object().into_iter().flatten() {
        keys.push(key.clone());
        collect(entry, values, keys);
    }
}
