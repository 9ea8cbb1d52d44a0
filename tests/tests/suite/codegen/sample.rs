//! Seeded input that is made after a schema, and so is often valid.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::{Map, Value, json};

const TYPES: [&str; 7] = [
    "object", "string", "integer", "number", "boolean", "array", "null",
];

/// From this depth on, an object has only its required keys.
const SHALLOW: usize = 6;

pub struct Sampler<'s> {
    /// An exported schema.
    root: &'s Value,
    random: TestRng,
}

impl<'s> Sampler<'s> {
    pub fn new(root: &'s Value) -> Self {
        let random = TestRng::from_seed(RngAlgorithm::ChaCha, &[3; 32]);
        Self { root, random }
    }

    pub fn next(&mut self) -> Value {
        self.value(vec![self.root], 0)
    }

    fn below(&mut self, bound: usize) -> usize {
        self.random.next_u32() as usize % bound
    }

    fn pick<'v, T>(&mut self, items: &'v [T]) -> Option<&'v T> {
        items.get(self.below(items.len().max(1)))
    }

    /// `schemas`, with those that they apply in place. Of a union, one branch is taken.
    fn applied(&mut self, mut open: Vec<&'s Value>) -> Vec<&'s Value> {
        let mut all: Vec<&Value> = Vec::new();
        while let Some(schema) = open.pop() {
            if all.iter().any(|own| std::ptr::eq(*own, schema)) {
                continue;
            }
            all.push(schema);
            let choices = schema["discriminator"]["mapping"].as_object();
            let choices: Vec<_> = choices.into_iter().flat_map(Map::values).collect();
            let references = [schema.get("$ref"), self.pick(&choices).copied()];
            let target = |own: &Value| self.root.pointer(&own.as_str()?[1..]);
            open.extend(references.into_iter().flatten().filter_map(target));
            open.extend(items(&schema["allOf"]));
            open.extend(self.pick(items(&schema["anyOf"])));
            open.extend(
                self.pick(items(&schema["oneOf"]))
                    .filter(|_| choices.is_empty()),
            );
            let outcome: &[_] = if self.below(2) == 0 {
                &["if", "then"]
            } else {
                &["else"]
            };
            open.extend(outcome.iter().filter_map(|keyword| schema.get(keyword)));
        }
        all
    }

    fn value(&mut self, schemas: Vec<&'s Value>, depth: usize) -> Value {
        let all = self.applied(schemas);
        let get = |keyword: &str| all.iter().find_map(|own| own.get(keyword));
        let listed = get("enum").map_or(&[][..], items);
        let examples: Vec<_> = get("examples")
            .map_or(&[][..], items)
            .iter()
            .chain(get("default"))
            .collect();
        let example = self.pick(&examples).copied().filter(|_| self.below(3) == 0);
        if let Some(value) = self.pick(listed).or(get("const")).or(example) {
            return value.clone();
        }
        let name = match get("type") {
            _ if depth > 2 * SHALLOW => None,
            Some(Value::Array(names)) => self.pick(names).and_then(Value::as_str),
            Some(name) => name.as_str(),
            None if get("properties").is_some() => Some("object"),
            None => self.pick(&TYPES).copied(),
        };
        let number = |keyword| get(keyword).and_then(Value::as_f64);
        match name {
            Some("object") => self.object(&all, depth),
            Some("array") => self.array(&all, number("minItems").unwrap_or(0.0) as usize, depth),
            Some("string") => self.text(get("format"), [number("minLength"), number("maxLength")]),
            Some("integer" | "number") => {
                let bounds = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"];
                let mut near: Vec<_> = bounds.into_iter().filter_map(number).collect();
                near.retain(|bound| bound.abs() < 1e15);
                near.push(2.0);
                let value =
                    near[self.below(near.len())] + [0.0, 0.0, 0.0, 1.0, -1.0, 0.5][self.below(6)];
                if value.fract() == 0.0 {
                    json!(value as i64)
                } else {
                    json!(value)
                }
            }
            Some("boolean") => json!(self.below(2) == 0),
            _ => Value::Null,
        }
    }

    fn text(&mut self, format: Option<&Value>, lengths: [Option<f64>; 2]) -> Value {
        let texts: &[&str] = match format.and_then(Value::as_str) {
            Some("date-time") => &[
                "2021-03-04T05:06:07Z",
                "1998-12-31t23:59:60.50z",
                "2021-03-04",
            ],
            Some("date") => &["2021-03-04", "0000-01-01", "2021-3-4"],
            Some("email") => &["ann@example.com", "root@localhost"],
            Some("uuid") => &["00000000-0000-0000-0000-000000000000"],
            Some("uri" | "uri-reference") => &["https://example.com/a", "urn:a"],
            Some("snowflake") => &["17"],
            _ => &["a", "abc", "17", "1.0.0", "a-b", "x-a", "A", ""],
        };
        match lengths[self.below(2)].filter(|length| *length < 5000.0 && format.is_none()) {
            Some(length) => "é".repeat(length as usize + self.below(6) / 5).into(),
            None => texts[self.below(texts.len())].into(),
        }
    }

    fn array(&mut self, all: &[&'s Value], least: usize, depth: usize) -> Value {
        let more = if depth < SHALLOW { self.below(3) } else { 0 };
        let item = |index: usize| {
            let own = |schema: &&'s Value| schema["prefixItems"].get(index).or(schema.get("items"));
            self.value(all.iter().filter_map(own).collect(), depth + 1)
        };
        (0..least.min(20) + more).map(item).collect()
    }

    fn object(&mut self, all: &[&'s Value], depth: usize) -> Value {
        let declared = all.iter().filter_map(|own| own["properties"].as_object());
        let mut optional: Vec<_> = declared.flat_map(Map::keys).map(String::as_str).collect();
        optional.extend(["a", "x-a"]);
        let required = all.iter().flat_map(|own| items(&own["required"]));
        let mut keys: Vec<_> = required.filter_map(Value::as_str).collect();
        for _ in 0..if depth < SHALLOW { self.below(4) } else { 0 } {
            keys.extend(self.pick(&optional));
        }
        let mut object = Map::new();
        for key in keys {
            let own = |schema: &&'s Value| {
                let by_pattern = schema["patternProperties"]
                    .as_object()
                    .and_then(|own| own.values().next());
                (schema["properties"].get(key).or(by_pattern))
                    .or(schema.get("additionalProperties"))
            };
            let value = self.value(all.iter().filter_map(own).collect(), depth + 1);
            object.insert(key.to_owned(), value);
        }
        for discriminator in all.iter().filter_map(|own| own.get("discriminator")) {
            let tags: Vec<_> = discriminator["mapping"]
                .as_object()
                .unwrap()
                .keys()
                .collect();
            let key = discriminator["propertyName"].as_str().unwrap();
            object.insert(key.to_owned(), json!(self.pick(&tags)));
        }
        object.into()
    }
}

fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}
