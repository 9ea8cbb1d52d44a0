//! `unevaluatedProperties` and `unevaluatedItems`, with all that the interpreter does beside judging.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::{Value, json};
use validation::{Expect, OpenApi, Processor, Version};

use super::{gives, load, refuses};

fn payment() -> Value {
    json!({
        "allOf": [{"properties": {"amount": {"type": "integer"}, "unit": {"default": "EUR"}}}],
        "oneOf": [
            {"properties": {"card": {"type": "integer"}}, "required": ["card"]},
            {"properties": {"iban": {"type": "string"}, "bic": {}}, "required": ["iban"]},
        ],
        "unevaluatedProperties": false,
    })
}

#[test]
fn only_the_branch_that_is_taken_evaluates() {
    let expect = load(payment());
    let output = json!({"amount": 5, "card": 7, "unit": "EUR"});
    gives(&expect, json!({"amount": "5", "card": "7"}), output);
    refuses(
        &expect,
        json!({"card": 7, "bic": "x"}),
        &["bic: additionalProperties"],
    );
    refuses(
        &expect,
        json!({"card": 7, "amount": "x"}),
        &["amount: type"],
    );
    let errors = Processor::new().process(&expect, &json!({"card": 7, "amont": 1}));
    assert!(errors.unwrap_err().to_string().contains("amount"));
}

#[test]
fn sparse_data_may_lack_what_a_branch_requires() {
    let sparse = Processor::new().sparse();
    assert!(sparse.is_valid(&load(payment()), &json!({"bic": "x"})));
    assert!(!sparse.is_valid(&load(payment()), &json!({"other": "x"})));
}

#[test]
fn what_is_left_is_coerced_and_nothing_is_stripped() {
    let expect = load(json!({
        "properties": {"name": {"type": "string"}},
        "if": {"properties": {"kind": {"const": "a"}}},
        "unevaluatedProperties": {"type": "integer"},
    }));
    let output = json!({"name": "1", "kind": "a", "n": 2});
    gives(&expect, json!({"name": 1, "kind": "a", "n": "2"}), output);
    refuses(&expect, json!({"kind": "b"}), &["kind: type"]);

    let list = load(json!({
        "prefixItems": [{"type": "string"}],
        "contains": {"type": "null"},
        "unevaluatedItems": {"type": "boolean"},
    }));
    gives(&list, json!([1, null, "on"]), json!(["1", null, true]));
    refuses(&list, json!([1, null, 7]), &["2: type"]);
}

#[test]
fn access_holds_for_what_is_left_and_only_for_that() {
    let expect = load(json!({
        "anyOf": [{"properties": {"name": {"type": "string"}}}, true],
        "unevaluatedProperties": {"writeOnly": true, "maxLength": 3},
    }));
    let response = Processor::new().response();
    let shown = |input| response.process(&expect, &input).unwrap().value;
    assert_eq!(
        shown(json!({"name": "Ann", "pin": "1"})),
        json!({"name": "Ann"})
    );
    assert_eq!(shown(json!({"name": [1]})), json!({}));
    let errors = Processor::new().process(&expect, &json!({"pin": "hunter2"}));
    assert!(!format!("{:?}", errors.unwrap_err()).contains("hunter2"));
}

#[test]
fn a_secret_in_what_is_left_does_not_get_out_through_another_schema() {
    let secret = json!({"properties": {"pin": {"writeOnly": true}, "n": {"type": "integer"}}});
    let expect = load(json!({"allOf": [
        {"unevaluatedProperties": secret},
        {"additionalProperties": {"properties": {"pin": {}}}},
    ]}));
    let response = Processor::new().response();
    let clean = response.process(&expect, &json!({"a": {"pin": 1, "n": 2}}));
    assert_eq!(clean.unwrap().value, json!({"a": {"n": 2}}));
    let parts = response.partition(&expect, &json!({"a": {"pin": 1234, "n": "x"}}));
    assert!(!format!("{parts:?}").contains("1234"));
}

#[test]
fn a_read_only_property_of_any_branch_is_ignored_in_a_request() {
    let mut schema = payment();
    schema["oneOf"][1]["properties"]["bic"] = json!({"readOnly": true});
    let request = Processor::new().request();
    let clean = request.process(&load(schema), &json!({"card": 7, "bic": "x"}));
    assert_eq!(clean.unwrap().value, json!({"card": 7, "unit": "EUR"}));
}

#[test]
fn a_shared_definition_evaluates_for_each_schema_that_uses_it() {
    let reference = |index: usize| json!({"$ref": format!("#/$defs/{index}")});
    let twice = |index: usize| json!({"allOf": [reference(index + 1), reference(index + 1)]});
    let mut definitions: Value = (0..40)
        .map(|index| (index.to_string(), twice(index)))
        .collect();
    definitions["40"] = json!({"properties": {"a": {"type": "integer"}}});
    let closed = json!({"allOf": [reference(0)], "unevaluatedProperties": false});
    let expect = load(json!({"allOf": [reference(0), closed, closed], "$defs": definitions}));
    gives(&expect, json!({"a": "1"}), json!({"a": 1}));
    refuses(
        &expect,
        json!({"a": 1, "b": 2}),
        &["b: additionalProperties"],
    );
}

#[test]
fn a_form_is_read_by_the_schema_of_what_is_left() {
    let read = |rest: Value, form| {
        let expect = load(json!({"type": "object", "unevaluatedProperties": rest}));
        Processor::new().process_form(&expect, form).unwrap().value
    };
    let list = json!({"type": "array", "items": {"type": "integer"}});
    assert_eq!(read(list, "z=1"), json!({"z": [1]}));
    assert_eq!(read(json!({"type": "integer"}), "z=1&z=2"), json!({"z": 2}));
}

#[test]
fn a_loosened_one_of_is_not_mistaken_for_the_any_of_beside_it() {
    let expect = load(json!({
        "anyOf": [{"minimum": 1}, {"maximum": 5}],
        "oneOf": [{"multipleOf": 3, "unevaluatedProperties": false}, {"multipleOf": 2}],
    }));
    let api = OpenApi::new(Version::V3_0, "Counts", "1").add_expect("Count", &expect);
    let old = Expect::from_document(&api.to_value(), "#/components/schemas/Count").unwrap();
    gives(&old, json!(3), json!(3));
    refuses(&old, json!(6), &[": oneOf"]);
}

#[test]
fn a_condition_that_fails_deep_down_is_not_worked_out_again_at_each_level() {
    let with = |key: &str| json!({"properties": {"next": {"$ref": "#"}, key: {"type": "integer"}}});
    let expect = load(json!({
        "anyOf": [with("a"), with("b")],
        "properties": {"id": {"format": "counted"}},
        "if": with("a"),
        "unevaluatedProperties": false,
    }));
    let visits = |levels| {
        let count = Arc::new(AtomicUsize::new(0));
        let seen = Arc::clone(&count);
        let counting = move |_: &str| seen.fetch_add(1, Ordering::Relaxed) < usize::MAX;
        let nest = |inner, _| json!({"a": "1", "id": "x", "next": inner});
        let input = (0..levels).fold(json!({}), nest);
        assert!(
            Processor::new()
                .format("counted", counting)
                .is_valid(&expect, &input)
        );
        count.load(Ordering::Relaxed)
    };
    assert!(
        visits(40) < 5 * visits(10),
        "{} and {}",
        visits(10),
        visits(40)
    );
}
