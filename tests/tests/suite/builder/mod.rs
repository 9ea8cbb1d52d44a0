//! Schemas written with the builder.

mod cross_field;
mod every_rule;
mod limits;
mod mistakes;
mod modes;
mod nette;
mod paths;
mod secrets;

use serde_json::Value;
use validation::{Expect, Processor};

/// The output, or each error as `path: code`.
fn verdict(processor: &Processor, expect: &Expect, input: &Value) -> Result<Value, Vec<String>> {
    match processor.process(expect, input) {
        Ok(outcome) => Ok(outcome.value),
        Err(errors) => Err((errors.iter())
            .map(|error| format!("{}: {}", error.path(), error.code()))
            .collect()),
    }
}

#[track_caller]
fn gives(processor: &Processor, expect: &Expect, input: Value, output: Value) {
    assert_eq!(verdict(processor, expect, &input), Ok(output));
}

#[track_caller]
fn refuses(processor: &Processor, expect: &Expect, input: Value, errors: &[&str]) {
    let errors = errors.iter().map(ToString::to_string).collect();
    assert_eq!(verdict(processor, expect, &input), Err(errors));
}
