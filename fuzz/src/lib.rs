//! What the fuzz targets share.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};
use validation::{Errors, Expect, OpenApi, Processor, Schema, Validate, Version};

/// A type with every shape in it, and short keys for the fuzzer to find.
#[derive(Debug, PartialEq, Validate, Schema)]
pub struct Everything {
    #[validate(trim, min = 1, max = 5)]
    s: Option<String>,
    #[validate(same = s)]
    z: Option<String>,
    n: Option<i8>,
    w: Option<u128>,
    f: Option<f64>,
    b: Option<bool>,
    #[validate(default, max = 3, unique_items, split = ",")]
    l: Vec<u8>,
    e: Option<BTreeSet<char>>,
    p: Option<(u8, bool)>,
    #[validate(keys(min = 1), max = 2)]
    m: Option<BTreeMap<i8, Everything>>,
    x: Option<External>,
    a: Option<Box<Adjacent>>,
    u: Option<Untagged>,
    #[serde(flatten)]
    i: Option<Internal>,
}

#[derive(Debug, PartialEq, Validate, Schema)]
enum External {
    A,
    B(Box<Everything>),
    C { n: u8 },
}

#[derive(Debug, PartialEq, Validate, Schema)]
#[serde(tag = "t")]
enum Internal {
    A,
    B { k: Vec<Internal> },
    C(BTreeMap<String, u8>),
}

#[derive(Debug, PartialEq, Validate, Schema)]
#[serde(tag = "t", content = "c", deny_unknown_fields)]
enum Adjacent {
    A,
    B(Option<Everything>),
}

#[derive(Debug, PartialEq, Validate, Schema)]
#[serde(untagged)]
enum Untagged {
    Number(i64),
    Text(String),
    List(Vec<Untagged>),
    Short { u: Box<Untagged>, n: u8 },
    Whole(Box<Everything>),
}

/// Renders errors in every way, and checks that there are some and that none is internal.
pub fn inspect(errors: &Errors) {
    assert!(!errors.is_empty());
    assert_ne!(errors.status(), 500, "{errors}");
    render(errors);
}

/// The path and the code of each error.
pub fn outline(errors: &Errors) -> Vec<(String, &str)> {
    errors
        .iter()
        .map(|error| (error.path().pointer(), error.code()))
        .collect()
}

fn render(errors: &Errors) {
    serde_json::to_string(errors).unwrap();
    errors.first_of_each_nested();
    errors.clone().in_language("de").to_string();
}

/// Runs a loaded schema on `value` and some others in each mode, and exports it. `is_valid`,
/// `process`, and `process` with no quick check must agree.
pub fn exercise(expect: &Expect, value: &Value) {
    let samples = [
        json!(null),
        json!("1"),
        json!([1, "a", [], {}]),
        json!({"a": "1", "b": [{"a": 2}], "c": null}),
    ];
    for processor in [
        Processor::new(),
        Processor::new().strict(),
        Processor::new().strict().request(),
        Processor::new().sparse(),
    ] {
        // A filter switches off the quick check, and this one changes nothing.
        let thorough = processor.clone().format_filter("unused", str::to_owned);
        for value in samples.iter().chain([value]) {
            let is_valid = processor.is_valid(expect, value);
            match (
                processor.process(expect, value),
                thorough.process(expect, value),
            ) {
                (Ok(quick), Ok(slow)) => assert!(is_valid && quick.value == slow.value),
                (Err(quick), Err(slow)) => {
                    assert!(!is_valid && !quick.is_empty());
                    assert_eq!(outline(&quick), outline(&slow));
                    render(&quick);
                }
                differing => panic!("{differing:?}"),
            }
        }
    }
    for version in [Version::V3_0, Version::V3_1] {
        let document = OpenApi::new(version, "Fuzz", "1").add_expect("Root", expect);
        assert!(document.to_value().is_object());
    }
}

/// The JSON text that `data` starts with, and the one after it or else null.
pub fn two_values(data: &[u8]) -> Option<(Value, Value)> {
    let mut values = serde_json::Deserializer::from_slice(data)
        .into_iter()
        .map_while(Result::ok);
    Some((values.next()?, values.next().unwrap_or_default()))
}
