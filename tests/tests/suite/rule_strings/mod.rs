//! Schemas loaded from rule strings, and forms checked against run-time schemas.

mod database;
mod export;
mod fields;
mod forms;
mod mistakes;
mod own;
mod somnambulist;
mod values;

use serde_json::Value;
use validation::{Errors, Expect, Processor};

type Rules<'a> = &'a [(&'a str, &'a str)];

#[track_caller]
fn load(rules: Rules<'_>) -> Expect {
    Expect::from_rules(rules.iter().copied()).unwrap()
}

/// Each error as `path: code`.
fn codes(errors: &Errors) -> Vec<String> {
    let show = |error: &validation::Error| format!("{}: {}", error.path(), error.code());
    errors.iter().map(show).collect()
}

#[track_caller]
fn gives(expect: &Expect, input: Value, output: Value) {
    assert_eq!(
        Processor::new().process(expect, &input).unwrap().value,
        output
    );
}

#[track_caller]
fn refuses(expect: &Expect, input: Value, errors: &[&str]) {
    assert_eq!(
        codes(&Processor::new().process(expect, &input).unwrap_err()),
        errors
    );
}
