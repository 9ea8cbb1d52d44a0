//! The JSON Schema Test Suite.

use std::collections::BTreeMap;

use serde_json::Value;
use validation::{Expect, Processor};

/// The keywords for which a schema of the suite may be refused.
const REFUSED: [&str; 7] = [
    "$dynamicAnchor",
    "$dynamicRef",
    "$ref",
    "$schema",
    "default",
    "unevaluatedItems",
    "unevaluatedProperties",
];

#[test]
#[ignore = "needs VALIDATION_CASES"]
fn strict_mode_gives_no_wrong_verdict() {
    let strict = Processor::new().strict();
    let (mut decided, mut refused, mut wrong) = (0, BTreeMap::new(), Vec::new());
    for file in std::fs::read_dir(super::cases("json-schema-suite/draft2020-12")).unwrap() {
        let file = file.unwrap().path();
        // That file expects formats not to assert.
        if file.is_dir() || file.ends_with("format.json") {
            continue;
        }
        let groups: Vec<Value> = serde_json::from_slice(&std::fs::read(&file).unwrap()).unwrap();
        for group in groups {
            let (name, tests) = (&group["description"], group["tests"].as_array().unwrap());
            let expect = match Expect::from_schema(&group["schema"]) {
                Ok(expect) => expect,
                Err(mistake) => {
                    let is_named = |keyword: &&str| {
                        mistake.location().ends_with(keyword) && mistake.message().contains(keyword)
                    };
                    match REFUSED.into_iter().find(is_named) {
                        Some(keyword) => *refused.entry(keyword).or_insert(0) += tests.len(),
                        None => wrong.push(format!("{name}: {mistake}")),
                    }
                    continue;
                }
            };
            for test in tests {
                decided += 1;
                let status = strict
                    .process(&expect, &test["data"])
                    .err()
                    .map(|own| own.status());
                if status != (test["valid"] == false).then_some(422) {
                    wrong.push(format!("{name}: {}", test["description"]));
                }
            }
        }
    }
    println!("decided: {decided}, refused: {refused:?}");
    assert!(wrong.is_empty(), "{wrong:#?}");
    assert_eq!(decided + refused.values().sum::<usize>(), 1166);
    assert!(decided >= 870, "{decided}");
}
