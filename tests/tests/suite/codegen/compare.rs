//! Compares a generated type with the schema that it was generated from.

use serde::Serialize;
use serde_json::Value;
use validation::{Errors, Expect, Processor, Schema, Validate};

use super::Mutator;
use super::sample::Sampler;

/// A generated type, with its generic code kept small.
pub struct Generated {
    read: fn(&Processor, &Value) -> Result<Read, Errors>,
    describe: fn() -> Expect,
}

struct Read {
    written: Value,
    /// The result of `validate()`.
    check: Result<(), Errors>,
}

impl Generated {
    pub fn of<T: Validate + Schema + Serialize>() -> Self {
        let read = |processor: &Processor, input: &Value| {
            let value: T = processor.json(input.to_string())?.value;
            Ok(Read {
                // As text, a key that is written twice is an error.
                written: Value::from_json(serde_json::to_string(&value).unwrap()).unwrap(),
                check: value.validate(),
            })
        };
        let describe = Expect::from::<T>;
        Self { read, describe }
    }
}

/// What a comparison has found.
#[derive(Debug, Default)]
pub struct Tally {
    pub valid: usize,
    pub invalid: usize,
    /// Inputs that get another verdict and have an integer beyond `i64`, as the manual says they may.
    pub out_of_range: usize,
    pub faults: Vec<String>,
}

/// Tries `files`, `rounds` inputs made after the schema, and twice as many mutations of valid ones.
pub fn compare(generated: &Generated, schema: &Expect, files: &[Value], rounds: usize) -> Tally {
    let strict = Processor::new().strict();
    let exported = schema.to_schema();
    let mut sampler = Sampler::new(&exported);
    let mut inputs = files.to_vec();
    inputs.extend((0..rounds).map(|_| sampler.next()));
    let (mut valid, others): (Vec<_>, Vec<_>) =
        (inputs.iter().cloned()).partition(|own| strict.is_valid(schema, own));
    valid.extend(others.into_iter().take(1));
    for seeds in [&valid[..files.len().clamp(1, valid.len())], &valid] {
        let mut mutator = Mutator::new(seeds);
        inputs.extend((0..rounds).map(|_| mutator.next()));
    }
    let described = (generated.describe)();
    let subject = Subject {
        generated,
        schema,
        exported: Expect::from_schema(&described.to_schema()).unwrap(),
        described,
        strict,
    };
    let mut tally = Tally::default();
    for input in &inputs {
        match subject.check(input, &mut tally) {
            Ok(()) => {}
            Err(_) if has_huge_integer(input) => tally.out_of_range += 1,
            Err(fault) => tally.faults.push(format!("{fault}\n    input: {input}")),
        }
    }
    tally.faults.sort_by_key(String::len);
    tally
}

struct Subject<'a> {
    generated: &'a Generated,
    schema: &'a Expect,
    described: Expect,
    exported: Expect,
    strict: Processor,
}

impl Subject<'_> {
    fn check(&self, input: &Value, tally: &mut Tally) -> Result<(), String> {
        let read = (self.generated.read)(&self.strict, input);
        for (name, other) in [
            ("`Expect::from`", &self.described),
            ("its export", &self.exported),
        ] {
            if self.strict.is_valid(other, input) != read.is_ok() {
                return Err(format!("{name} differs from the type's {:?}", read.err()));
            }
        }
        match (self.strict.process(self.schema, input), read) {
            (Ok(clean), Ok(read)) => {
                tally.valid += 1;
                self.check_written(&read)?;
                let lost = lost_key(input, &clean.value, &read.written);
                lost.map_or(Ok(()), |key| Err(format!("the key {key} is lost")))
            }
            (Err(_), Err(errors)) if errors.status() == 422 => {
                tally.invalid += 1;
                // What coercion lets in must be valid once it is in.
                let coerced = (self.generated.read)(&Processor::new(), input);
                coerced.map_or(Ok(()), |read| self.check_written(&read))
            }
            (_, Err(errors)) => Err(format!("the type refuses it: {errors}")),
            (Err(errors), Ok(_)) => Err(format!("the type misses: {errors}")),
        }
    }

    fn check_written(&self, Read { written, check }: &Read) -> Result<(), String> {
        let errors = self.strict.process(self.schema, written).err();
        match (errors, check) {
            (Some(errors), _) => Err(format!("it is written as {written}, of which: {errors}")),
            (None, Err(errors)) => Err(format!("`validate()` refuses what was read: {errors}")),
            (None, Ok(())) => Ok(()),
        }
    }
}

/// Finds a key of `input` that the schema has kept in `clean`, and that `written` lacks.
fn lost_key(input: &Value, clean: &Value, written: &Value) -> Option<String> {
    if let Value::Array(items) = input {
        let mut items = items.iter().enumerate();
        return items.find_map(|(index, own)| lost_key(own, &clean[index], &written[index]));
    }
    input
        .as_object()?
        .iter()
        .find_map(|(key, own)| match (clean.get(key)?, written.get(key)) {
            (clean, Some(written)) => lost_key(own, clean, written),
            (_, None) => Some(key.clone()),
        })
}

fn has_huge_integer(value: &Value) -> bool {
    match value {
        Value::Number(number) => number
            .as_f64()
            .is_some_and(|own| own.abs() >= i64::MAX as f64),
        Value::Array(items) => items.iter().any(has_huge_integer),
        Value::Object(entries) => entries.values().any(has_huge_integer),
        _ => false,
    }
}
