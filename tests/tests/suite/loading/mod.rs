//! Schemas that are loaded from JSON Schema, OpenAPI and the short form.

mod agreement;
mod conformance;
mod discriminators;
mod drafts;
mod exported;
mod garden;
mod keywords;
mod limits;
mod patterns;
mod references;
mod short;
mod style;
mod tolerance;
mod unevaluated;

use std::path::PathBuf;

use serde_json::Value;
use validation::{Errors, Expect, Processor, SchemaError};

fn cases(name: &str) -> PathBuf {
    let folder = std::env::var_os("VALIDATION_CASES").expect("VALIDATION_CASES is not set");
    PathBuf::from(folder).join(name)
}

#[track_caller]
fn load(schema: Value) -> Expect {
    Expect::from_schema(&schema).unwrap()
}

/// Each error as `path: code`.
fn codes(errors: &Errors) -> Vec<String> {
    (errors.iter())
        .map(|error| format!("{}: {}", error.path(), error.code()))
        .collect()
}

fn verdict(expect: &Expect, input: &Value) -> Result<Value, Vec<String>> {
    let outcome = Processor::new().process(expect, input);
    outcome.map(|own| own.value).map_err(|own| codes(&own))
}

#[track_caller]
fn gives(expect: &Expect, input: Value, output: Value) {
    assert_eq!(verdict(expect, &input), Ok(output));
}

#[track_caller]
fn refuses(expect: &Expect, input: Value, errors: &[&str]) {
    assert_eq!(verdict(expect, &input).unwrap_err(), errors);
}

#[track_caller]
fn is_mistake(loaded: Result<Expect, SchemaError>, location: &str, words: &str) {
    let mistake = loaded.unwrap_err();
    assert_eq!(mistake.location(), location, "{mistake}");
    assert!(mistake.message().contains(words), "{mistake}");
}
