//! Inputs for the keywords that look back at what other keywords did, and for look-around.

use std::sync::LazyLock;

use serde_json::{Value, json};
use validation::{Expect, Processor, Validate};

use super::{Case, chain, join, list, object, padding, status};

#[rustfmt::skip]
pub const GROWING: &[Case] = &[
    ("unevaluatedProperties, wider", |n| object(n, "k"), |input| by(&CLOSED, input), 200),
    ("unevaluatedProperties, deeper", |n| chain(n / 100, "{}", &padding()), |input| by(&CLOSED, input), 200),
    ("unevaluatedProperties, deeper, coerced", |n| chain(n / 100, r#"{"k":"1"}"#, &padding()), |input| by(&CLOSED, input), 200),
    ("unevaluatedProperties, deeper, failing", |n| chain(n / 100, r#"{"k":"x"}"#, &padding()), |input| by(&CLOSED, input), 422),
    ("unevaluatedItems and contains", mixed_items, |input| by(&CLOSED, input), 200),
    ("$dynamicRef in the meta-schema, wider", wide_schema, |input| by(&META_SCHEMA, input), 200),
    ("$dynamicRef in the meta-schema, deeper", deep_schema, |input| by(&META_SCHEMA, input), 200),
    ("look-aheads", |n| format!(r#""{}1""#, "word".repeat(n * 3)), |input| by(&PASSWORD, input), 200),
];

/// Each level has two branches that fit, and a condition, all of which go into the next level.
pub static CLOSED: LazyLock<Expect> = LazyLock::new(|| {
    let next = json!({"properties": {"next": {"$ref": "#"}}});
    load(json!({
        "anyOf": [next, {"allOf": [next], "properties": {"padding": {"type": "array"}}}],
        "if": next,
        "contains": {"type": "null"},
        "unevaluatedProperties": {"type": "integer"},
        "unevaluatedItems": {"type": "integer"},
    }))
});

pub static META_SCHEMA: LazyLock<Expect> =
    LazyLock::new(|| load(json!({"$ref": "https://json-schema.org/draft/2020-12/schema"})));

static PASSWORD: LazyLock<Expect> =
    LazyLock::new(|| load(json!({"pattern": r"^(?=.*\d)(?!.*\s).{8,}$"})));

fn load(schema: Value) -> Expect {
    Expect::from_schema(&schema).expect("the schema is valid")
}

pub fn mixed_items(count: usize) -> String {
    list(count, |index| ["null", "1", r#""2""#][index % 3].into())
}

pub fn wide_schema(count: usize) -> String {
    let property = |index| format!(r#""p{index}":{{"type":"string","minLength":1}}"#);
    format!(
        r#"{{"properties":{{{}}}}}"#,
        join(count / 10, ",", property)
    )
}

/// The meta-schema takes several schemas for each level, so this has fewer levels than the others.
fn deep_schema(size: usize) -> String {
    let levels = size / 200;
    let rest = format!(
        r#","required":{}}}"#,
        list(50, |index| format!(r#""{index}""#))
    );
    [&r#"{"not":"#.repeat(levels), "true", &rest.repeat(levels)].concat()
}

fn by(schema: &Expect, input: &str) -> u16 {
    status(Value::from_json(input).and_then(|value| Processor::new().process(schema, &value)))
}
