//! Durations, sockets, ranges, and the types of the crates that sit behind features.

mod across;
mod dates;
mod durations;
mod formats;
mod lists;
mod numbers;
mod one_way;
mod output;
mod secrets;
mod small;

use std::fmt::Debug;

use serde::Serialize;
use serde_json::Value;
use validation::{Expect, Processor, Schema, Validate};

use super::{faults, json_gives, message, shown};

fn validator<T: Schema>() -> jsonschema::Validator {
    compiled(&T::schema())
}

fn compiled(schema: &Value) -> jsonschema::Validator {
    let options = jsonschema::draft202012::options().should_validate_formats(true);
    options.build(schema).unwrap()
}

/// What serde writes of each value passes both schemas, is read in strict mode as the same value,
/// and is the JSON that the rules of a `#[validate(serde)]` field see.
#[track_caller]
fn round_trips<T: Validate + Schema + Serialize + Debug>(values: &[T]) {
    let (validator, strict) = (validator::<T>(), Processor::new().strict());
    for value in values {
        let json = serde_json::to_value(value).unwrap();
        assert!(validator.is_valid(&json), "{json}");
        assert!(
            compiled(&T::output_schema()).is_valid(&json),
            "output: {json}"
        );
        let read = strict.value::<T>(&json).map(|outcome| outcome.value);
        assert_eq!(shown(read), format!("{value:?}"), "{json}");
        assert_eq!(value.to_wire().as_ref(), Some(&json));
        let run = strict.process(&Expect::from::<T>(), &json);
        assert_eq!(run.unwrap().value, json);
    }
}

/// Strict mode and the exported schema both take all of `good`, and none of `bad`.
#[track_caller]
fn strictly<T: Validate + Schema>(good: Value, bad: Value) {
    let (validator, strict) = (validator::<T>(), Processor::new().strict());
    for (inputs, is_good) in [(good, true), (bad, false)] {
        for input in inputs.as_array().unwrap() {
            assert_eq!(strict.value::<T>(input).is_ok(), is_good, "reader: {input}");
            assert_eq!(validator.is_valid(input), is_good, "schema: {input}");
        }
    }
}

/// Each row is an input, and the errors of both the type and its run-time schema.
#[track_caller]
fn both_report<T: Validate + Schema>(rows: &[(Value, &str)]) {
    let expect = Expect::from::<T>();
    for (input, expected) in rows {
        assert_eq!(faults(&T::from_value(input)), *expected, "type: {input}");
        let run = Processor::new().process(&expect, input);
        assert_eq!(faults(&run), *expected, "run-time schema: {input}");
    }
}

/// The same for forms.
#[track_caller]
fn both_report_for_forms<T: Validate + Schema>(rows: &[(&str, &str)]) {
    let expect = Expect::from::<T>();
    for (form, expected) in rows {
        assert_eq!(faults(&T::from_form(form)), *expected, "type: {form}");
        let run = Processor::new().process_form(&expect, form);
        assert_eq!(faults(&run), *expected, "run-time schema: {form}");
    }
}
