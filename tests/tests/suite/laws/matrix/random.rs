//! Seeded choices, and damage that knows nothing of the type.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::{Value, json};

pub struct Random(TestRng);

impl Random {
    /// The seed is the name of a case, so adding a case changes no other's inputs.
    pub fn new(name: &str) -> Self {
        let mut seed = [7; 32];
        for (index, byte) in name.bytes().enumerate() {
            seed[index % 32] ^= byte;
        }
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &seed))
    }

    pub fn one_in(&mut self, times: u32) -> bool {
        self.0.next_u32().is_multiple_of(times)
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.0.next_u32() as usize % items.len()]
    }

    /// Removes, renames, adds or replaces one part of `value`. New keys are taken from `donor`.
    pub fn damage(&mut self, value: &mut Value, donor: &Value) {
        match value {
            Value::Object(map) if !map.is_empty() && !self.one_in(12) => {
                let keys: Vec<_> = map.keys().cloned().collect();
                let key = self.pick(&keys);
                match self.pick(&[0, 0, 1, 2, 3, 3, 4, 4, 4, 4]) {
                    0 => drop(map.remove(key)),
                    1 => {
                        let moved = map.remove(key).unwrap();
                        map.insert(key.to_uppercase(), moved);
                    }
                    2 => drop(map.insert("unknown".into(), self.junk())),
                    3 => {
                        let entries = donor.as_object().into_iter().flatten();
                        let taken = entries.filter(|_| self.one_in(2));
                        map.extend(taken.map(|(key, item)| (key.clone(), item.clone())));
                    }
                    _ => self.damage(&mut map[key], &donor[key]),
                }
            }
            Value::Array(items) if !items.is_empty() && !self.one_in(3) => {
                self.damage(&mut items[0], &donor[0]);
            }
            _ => *value = self.junk(),
        }
    }

    fn junk(&mut self) -> Value {
        let junk = json!([null, null, true, 0, 7, 51, -1, 2.5, "", "7", "Off", "word", [], [1], {}, {"x": 1}]);
        self.pick(junk.as_array().unwrap()).clone()
    }
}
