//! `is_valid`, `process`, and `process` with no quick check give one verdict on random schemas.

use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use serde_json::{Map, Value, json};
use validation::{Expect, Processor, Warnings};

use crate::reading::properties::seeded;

const KEYS: &[&str] = &["a", "b", "c", "A"];

/// The verdict of `processor`, or how its ways of coming to one differ.
pub(super) fn one_verdict(
    processor: &Processor,
    expect: &Expect,
    data: &Value,
) -> Result<bool, String> {
    let is_valid = processor.is_valid(expect, data);
    // A filter switches off the quick check, and this one changes nothing.
    let thorough = processor.clone().format_filter("unused", str::to_owned);
    match (
        processor.process(expect, data),
        thorough.process(expect, data),
    ) {
        (Ok(quick), Ok(slow))
            if is_valid
                && quick.value == slow.value
                && places(&quick.warnings) == places(&slow.warnings) => {}
        (Err(quick), Err(slow))
            if !is_valid && quick.status() == 422 && quick.messages() == slow.messages() => {}
        other => return Err(format!("is_valid: {is_valid}, process: {other:?}")),
    }
    Ok(is_valid)
}

fn places(warnings: &Warnings) -> Vec<String> {
    warnings.iter().map(|own| own.path().pointer()).collect()
}

fn agrees_in_every_mode(expect: &Expect, data: &Value) -> Result<(), TestCaseError> {
    for (mode, processor) in [
        ("default", Processor::new()),
        ("strict", Processor::new().strict()),
        ("request", Processor::new().request()),
        ("strict response", Processor::new().strict().response()),
        ("sparse", Processor::new().sparse()),
    ] {
        let verdict = one_verdict(&processor, expect, data);
        prop_assert!(verdict.is_ok(), "{mode}, {data}: {verdict:?}");
    }
    Ok(())
}

fn one_of(values: Value) -> impl Strategy<Value = Value> + Clone {
    select(values.as_array().unwrap().clone())
}

fn object(values: impl Strategy<Value = Value>) -> impl Strategy<Value = Value> {
    btree_map(select(KEYS), values, 0..=3).prop_map(|entries| json!(entries))
}

fn data() -> impl Strategy<Value = Value> {
    let scalars = json!([
        null,
        true,
        0,
        1,
        2.0,
        2.5,
        "",
        " ",
        "1",
        "a",
        "ab",
        "true",
        "2024-02-29"
    ]);
    one_of(scalars).prop_recursive(
        3,
        12,
        3,
        |part| prop_oneof![1 => vec(part.clone(), 0..=3).prop_map(Value::from), 2 => object(part)],
    )
}

/// Keywords that hold no schema.
fn assertion() -> impl Strategy<Value = Value> + Clone {
    one_of(json!([
        {}, {"type": "integer"}, {"type": "number"}, {"type": "string"}, {"type": "boolean"},
        {"type": "null"}, {"type": "object"}, {"type": "array"}, {"type": ["integer", "string"]},
        {"type": "string", "format": "date-time"}, {"format": "date"}, {"format": "unknown"},
        {"const": 1}, {"const": "a"}, {"enum": [null, 2, "1", [1], {"a": 1}]},
        {"minimum": 1}, {"exclusiveMaximum": 2}, {"multipleOf": 2},
        {"minLength": 1}, {"maxLength": 1}, {"pattern": "^(?!ab)a"},
        {"minItems": 1}, {"maxItems": 2}, {"uniqueItems": true},
        {"minProperties": 1}, {"maxProperties": 1}, {"required": ["a"]}, {"required": ["b", "c"]},
        {"dependentRequired": {"a": ["b"]}}, {"additionalProperties": false},
        {"unevaluatedProperties": false}, {"unevaluatedItems": false},
        {"default": 1}, {"deprecated": true}, {"readOnly": true}, {"writeOnly": true},
        {"nullable": true}, {"$ref": "#/$defs/shared"}, {"properties": {"a": {"$ref": "#"}}},
        {"discriminator": {"propertyName": "c", "mapping": {"a": "#/$defs/shared"}}},
    ]))
}

fn applicator(schema: BoxedStrategy<Value>) -> impl Strategy<Value = Value> {
    let of_one = select(
        &[
            "additionalProperties",
            "contains",
            "items",
            "not",
            "propertyNames",
            "unevaluatedItems",
            "unevaluatedProperties",
        ][..],
    );
    let of_list = select(&["allOf", "anyOf", "oneOf", "prefixItems"][..]);
    let of_map = select(
        &[
            "properties",
            "properties",
            "dependentSchemas",
            "patternProperties",
        ][..],
    );
    let (one, two) = (schema.clone(), [schema.clone(), schema.clone()]);
    prop_oneof![
        3 => (of_one, one.clone()).prop_map(|(name, own)| json!({name: own})),
        4 => (of_list, vec(one.clone(), 1..=3)).prop_map(|(name, own)| json!({name: own})),
        4 => (of_map, object(one.clone())).prop_map(|(name, own)| json!({name: own})),
        1 => (one.clone(), two).prop_map(|(test, [then, other])| {
            json!({"if": test, "then": then, "else": other})
        }),
        1 => (one, 0..3, 0..3).prop_map(|(item, min, max)| {
            json!({"contains": item, "minContains": min, "maxContains": max})
        }),
    ]
}

fn merged(parts: Vec<Value>) -> Value {
    let keywords = parts
        .iter()
        .filter_map(Value::as_object)
        .flat_map(Map::clone);
    keywords.collect::<Map<_, _>>().into()
}

fn schema() -> impl Strategy<Value = Value> {
    let leaf = prop_oneof![
        8 => vec(assertion(), 1..=2).prop_map(merged),
        1 => any::<bool>().prop_map(Value::from),
    ];
    let beside = vec(assertion(), 0..=1);
    leaf.prop_recursive(3, 24, 3, move |inner| {
        (vec(applicator(inner), 1..=2), beside.clone())
            .prop_map(|(applicators, assertions)| merged([applicators, assertions].concat()))
    })
}

type Modifier = fn(Expect) -> Expect;

fn built() -> impl Strategy<Value = Expect> {
    let with_options = |(expect, options): (Expect, Vec<Modifier>)| {
        options.iter().fold(expect, |own, option| option(own))
    };
    let options: Vec<Modifier> = vec![
        Expect::required,
        Expect::nullable,
        Expect::strict,
        Expect::read_only,
        |own| own.deprecated(""),
        |own| own.default(json!(1)),
    ];
    let options = subsequence(options, 0..=1);
    let leaf = select(vec![
        Expect::any(),
        Expect::bool(),
        Expect::int().min(1),
        Expect::float(),
        Expect::string().max(1),
    ]);
    let leaf = (leaf, options.clone()).prop_map(with_options);
    leaf.prop_recursive(3, 12, 3, move |inner| {
        let shape = prop_oneof![
            inner.clone().prop_map(Expect::list_of),
            inner.clone().prop_map(Expect::map_of),
            vec(inner.clone(), 1..=3).prop_map(Expect::any_of),
            btree_map(select(KEYS), inner, 0..=2).prop_map(Expect::structure),
        ];
        (shape, options.clone()).prop_map(with_options)
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn on_loaded_schemas(root in schema(), shared in schema(), values in vec(data(), 8)) {
        let schema = merged(vec![root, json!({"$defs": {"shared": shared}})]);
        let expect = match Expect::from_schema(&schema) {
            Err(error) if error.message().contains("lead back") => return Ok(()),
            loaded => loaded.unwrap(),
        };
        let text = schema.to_string();
        let is_standard = !text.contains("nullable") && !text.contains("discriminator");
        let options = jsonschema::options().should_validate_formats(true);
        let peer = is_standard.then(|| options.build(&schema).unwrap());
        for data in &values {
            agrees_in_every_mode(&expect, data)?;
            if let Some(peer) = &peer {
                let own = Processor::new().strict().is_valid(&expect, data);
                prop_assert_eq!(own, peer.is_valid(data), "{} on {}", schema, data);
            }
        }
    }

    #[test]
    fn on_built_schemas(expect in built(), values in vec(data(), 8)) {
        for data in &values {
            agrees_in_every_mode(&expect, data)?;
        }
    }
}
