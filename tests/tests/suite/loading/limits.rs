//! Documents that would overflow the stack, or never finish, if work were repeated.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::{Map, Value, json};
use validation::{Expect, Processor};

use super::{gives, is_mistake, load};

fn nested(levels: usize, innermost: Value, wrap: impl Fn(Value) -> Value) -> Value {
    (0..levels).fold(innermost, |inner, _| wrap(inner))
}

/// Definitions of which each is made of a reference to the next.
fn chain(length: usize, last: Value, link: impl Fn(Value) -> Value) -> Value {
    let next = |index: usize| json!({"$ref": format!("#/$defs/{}", index + 1)});
    let mut definitions: Map<_, _> = (0..length)
        .map(|index| (index.to_string(), link(next(index))))
        .collect();
    definitions.insert(length.to_string(), last);
    json!({"$ref": "#/$defs/0", "$defs": definitions})
}

/// How often the format `counted` is tested, for a value that it takes or refuses.
fn tests_of_format(schema: Value, input: &Value, is_valid: bool) -> usize {
    let count = Arc::new(AtomicUsize::new(0));
    let counter = count.clone();
    let processor = Processor::new().format("counted", move |_| {
        assert!(
            counter.fetch_add(1, Ordering::Relaxed) < 100_000,
            "work is repeated"
        );
        is_valid
    });
    assert_eq!(processor.process(&load(schema), input).is_ok(), is_valid);
    count.load(Ordering::Relaxed)
}

#[test]
fn the_deepest_document_loads_and_a_deeper_one_is_refused() {
    for keyword in ["not", "items", "additionalProperties", "if", "contains"] {
        let schema = |levels| nested(levels, json!(true), |inner| json!({keyword: inner}));
        assert!(Expect::from_schema(&schema(128)).is_ok());
        is_mistake(Expect::from_schema(&schema(129)), "#", "nested");
    }
    let short = nested(129, json!("i"), |inner| json!({":a": inner}));
    is_mistake(Expect::from_short(&short), "#", "nested");
}

#[test]
fn a_long_chain_of_references_needs_no_stack() {
    let schema = chain(20_000, json!(true), |next| json!({"items": next}));
    gives(&load(schema), json!([[1]]), json!([[1]]));
    let in_place = load(chain(20_000, json!(true), |next| next));
    let errors = Processor::new().process(&in_place, &json!(1)).unwrap_err();
    assert_eq!(errors.status(), 413);
}

#[test]
fn a_resolver_with_no_last_document_is_stopped() {
    let mut count = 0;
    let endless = Expect::from_document_with(&json!({"$ref": "0"}), "#", |_| {
        count += 1;
        Ok::<_, &str>(json!({"items": {"$ref": count.to_string()}}))
    });
    is_mistake(endless, "9999#/items/$ref", "10000 others");
}

#[test]
fn shared_definitions_are_not_run_once_for_each_way_to_them() {
    for (keyword, is_valid) in [
        ("anyOf", true),
        ("anyOf", false),
        ("allOf", true),
        ("allOf", false),
    ] {
        let schema = chain(
            40,
            json!({"format": "counted"}),
            |next| json!({keyword: [next, next]}),
        );
        let count = tests_of_format(schema, &json!("x"), is_valid);
        assert!(count <= 200, "{keyword}: {count}");
    }
}

#[test]
fn recursive_alternatives_revisit_a_value_a_few_times_a_level() {
    let list = |least| json!({"type": "array", "items": {"$ref": "#"}, "minItems": least});
    let schema = json!({"anyOf": [list(2), list(1), {"type": "string", "format": "counted"}]});
    let input = nested(60, json!("x"), |inner| json!([inner]));
    for is_valid in [true, false] {
        let count = tests_of_format(schema.clone(), &input, is_valid);
        assert!(count <= 300, "{is_valid}: {count}");
    }
}

#[test]
fn a_failing_child_is_not_run_twice_at_each_level() {
    let child = json!({"$ref": "#/$defs/Child"});
    let schema = json!({"anyOf": [child, false], "$defs": {
        "Parent": {"discriminator": {"propertyName": "kind"}},
        "Child": {
            "allOf": [{"$ref": "#/$defs/Parent"}],
            "properties": {"next": child, "name": {"format": "counted"}},
        },
    }});
    let last = json!({"kind": "Child", "name": "x"});
    let input = nested(30, last, |next| json!({"kind": "Child", "next": next}));
    for is_valid in [true, false] {
        let count = tests_of_format(schema.clone(), &input, is_valid);
        assert!(count <= 300, "{is_valid}: {count}");
    }
}
