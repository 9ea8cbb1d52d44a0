//! What the tests of the grammars share.

use std::path::Path;

use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

/// Settings for a property test that tries the same inputs on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

/// The text of a file in the folder of shared cases.
pub fn read_cases(file: &str) -> String {
    let folder =
        std::env::var("VALIDATION_CASES").expect("VALIDATION_CASES names the folder of cases");
    std::fs::read_to_string(Path::new(&folder).join(file)).unwrap()
}

/// The schema, text and verdict of each string case in an optional file of the JSON Schema suite.
pub fn suite_strings(file: &str) -> Vec<(Value, String, bool)> {
    let text = read_cases(&format!(
        "json-schema-suite/draft2020-12/optional/{file}.json"
    ));
    let mut cases = Vec::new();
    for group in serde_json::from_str::<Vec<Value>>(&text).unwrap() {
        for test in group["tests"].as_array().unwrap() {
            if let Some(data) = test["data"].as_str() {
                cases.push((
                    group["schema"].clone(),
                    data.to_owned(),
                    test["valid"] == true,
                ));
            }
        }
    }
    assert!(!cases.is_empty(), "{file} has no string cases");
    cases
}
