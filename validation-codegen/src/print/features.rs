//! The Cargo features of `validation` that a module needs.

use std::collections::BTreeSet;

use serde_json::Value;
use validation_core::grammar::pattern::Pattern;

use crate::model::{Checked, Rule, Type};
use crate::schema::{extension, keywords};

/// Lists the features for the rules of `values`, and for the keywords of the run-time `schemas`.
pub fn needed<'m>(
    values: impl Iterator<Item = &'m Checked>,
    schemas: &[&Value],
) -> Vec<&'static str> {
    let mut features = BTreeSet::new();
    for value in values.flat_map(Checked::levels) {
        let keys = match &value.ty {
            Type::Map(keys, _) => &keys[..],
            _ => &[],
        };
        features.extend(
            value
                .rules
                .iter()
                .chain(keys)
                .filter_map(|rule| match rule {
                    Rule::Text("regex", pattern) => for_pattern(pattern),
                    Rule::Text("format", name) => for_format(name),
                    Rule::Flag(name) => for_cleaner(name),
                    _ => None,
                }),
        );
    }
    for schema in schemas {
        let keys = |keyword| keywords::members(schema, keyword).map(|(key, _)| key.as_str());
        let patterns = keys("patternProperties").chain(schema["pattern"].as_str());
        features.extend(patterns.filter_map(for_pattern));
        features.extend(schema["format"].as_str().and_then(for_format));
        features.extend(keys(extension::KEYWORD).filter_map(for_cleaner));
    }
    features.into_iter().collect()
}

fn for_pattern(pattern: &str) -> Option<&'static str> {
    let backtracks = Pattern::lenient(pattern).is_ok_and(|own| !own.is_linear());
    backtracks.then_some("backtracking")
}

fn for_format(name: &str) -> Option<&'static str> {
    name.starts_with("idn-").then_some("idn")
}

fn for_cleaner(name: &str) -> Option<&'static str> {
    (name == "to_nfc").then_some("nfc")
}
