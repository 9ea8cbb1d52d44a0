//! Each draft by its own rules.

use serde_json::{Value, json};
use validation::{Expect, Processor};

use super::{gives, is_mistake, load, refuses};

const DRAFT_4: &str = "http://json-schema.org/draft-04/schema#";
const DRAFT_7: &str = "http://json-schema.org/draft-07/schema#";
const DRAFT_2019: &str = "https://json-schema.org/draft/2019-09/schema";
const DRAFT_2020: &str = "https://json-schema.org/draft/2020-12/schema";

fn of(draft: &str, mut schema: Value) -> Expect {
    schema["$schema"] = draft.into();
    load(schema)
}

#[test]
fn the_old_spellings_coerce_and_export_as_the_new() {
    let schema = json!({
        "properties": {"row": {"items": [{"type": "integer"}], "additionalItems": {"type": "boolean"}}},
        "dependencies": {"row": ["name"], "name": {"properties": {"size": {"default": 1}, "name": {}}}},
    });
    for expect in [of(DRAFT_4, schema.clone()), load(schema)] {
        let exported = expect.to_schema();
        assert_eq!(exported["dependentRequired"], json!({"row": ["name"]}));
        for expect in [expect, load(exported)] {
            let output = json!({"row": [1, true], "name": "a", "size": 1});
            gives(
                &expect,
                json!({"row": ["1", "yes"], "name": "a", "x": 0}),
                output,
            );
            refuses(&expect, json!({"row": []}), &["name: dependentRequired"]);
        }
    }
}

#[test]
fn a_keyword_of_another_draft_decides_nothing_even_after_export() {
    for (draft, schema, input) in [
        (DRAFT_4, json!({"const": 1}), json!(2)),
        (DRAFT_7, json!({"prefixItems": [false]}), json!([1])),
        (
            DRAFT_7,
            json!({"unevaluatedProperties": false}),
            json!({"a": 1}),
        ),
        (DRAFT_2020, json!({"$recursiveRef": "#/nothing"}), json!(1)),
    ] {
        let expect = of(draft, schema);
        gives(&load(expect.to_schema()), input.clone(), input.clone());
        gives(&expect, input.clone(), input);
    }
}

#[test]
fn an_id_is_spelled_either_way_in_draft_4() {
    for keyword in ["id", "$id"] {
        let definitions = json!({
            "a": {keyword: "#count", "type": "integer"},
            "b": {keyword: "flag.json", "type": "boolean"},
        });
        let items = json!([{"$ref": "#count"}, {"$ref": "flag.json"}]);
        let expect = of(DRAFT_4, json!({"definitions": definitions, "items": items}));
        gives(&expect, json!(["1", "on"]), json!([1, true]));
    }
}

fn with_siblings() -> Value {
    json!({
        "$ref": "#/definitions/base",
        "required": ["tag"],
        "properties": {
            "note": {"type": "integer"},
            "inner": {"properties": {"b": false}},
            "login": {"$ref": "#/definitions/login"},
        },
        "definitions": {
            "base": {"properties": {"id": {"type": "integer"}, "inner": {"properties": {"a": {}}}}},
            "login": {"properties": {"pin": {"writeOnly": true}}},
        },
    })
}

#[test]
fn keywords_beside_an_old_reference_only_keep_their_keys() {
    let old = of(DRAFT_7, with_siblings());
    let input =
        json!({"id": "1", "note": "x", "tag": 2, "inner": {"a": 1, "b": 2, "c": 3}, "z": 0});
    let output = json!({"id": 1, "note": "x", "tag": 2, "inner": {"a": 1, "b": 2}});
    gives(&old, input, output);
    gives(&old, json!({}), json!({}));
    for current in [of(DRAFT_2019, with_siblings()), load(with_siblings())] {
        refuses(&current, json!({}), &["tag: required"]);
    }
}

#[test]
fn a_secret_beside_an_old_reference_stays_one() {
    let input = json!({"login": {"pin": 1234, "user": "ann"}});
    let response = Processor::new().response();
    let clean = response.process(&of(DRAFT_7, with_siblings()), &input);
    assert_eq!(clean.unwrap().value, json!({"login": {"user": "ann"}}));

    let text = |more: &str, value: Value| json!({"$ref": "#/definitions/text", more: value});
    let expect = of(
        DRAFT_7,
        json!({
            "properties": {"pin": text("writeOnly", json!(true)), "role": text("default", json!("guest"))},
            "definitions": {"text": {"type": "string"}},
        }),
    );
    let clean = response.process(&expect, &json!({"pin": "1"}));
    assert_eq!(clean.unwrap().value, json!({"role": "guest"}));
}

#[test]
fn a_dynamic_reference_follows_the_way_to_it() {
    let list = |item: &str| {
        let own = json!({"$dynamicAnchor": "item", "type": item});
        json!({"$id": item, "$ref": "list", "$defs": {"item": own}})
    };
    let expect = load(json!({
        "properties": {"counts": list("integer"), "flags": list("boolean")},
        "$defs": {"list": {
            "$id": "list",
            "items": {"$dynamicRef": "#item"},
            "$defs": {"any": {"$dynamicAnchor": "item"}},
        }},
    }));
    for expect in [load(expect.to_schema()), expect] {
        let input = json!({"counts": ["1"], "flags": ["1"]});
        gives(&expect, input, json!({"counts": [1], "flags": [true]}));
    }
}

#[test]
fn dynamic_anchors_that_combine_without_end_are_refused() {
    let level = |index: usize, side: &str| {
        let next = ["a", "b"].map(|side| json!({"$ref": format!("{side}{}", (index + 1) % 30)}));
        let id = format!("{side}{index}");
        let anchor = format!("n{index}");
        (
            id.clone(),
            json!({"$id": id, "$dynamicAnchor": anchor, "prefixItems": next}),
        )
    };
    let definitions: Value = (0..30)
        .flat_map(|index| [level(index, "a"), level(index, "b")])
        .collect();
    let error = Expect::from_schema(&json!({"$ref": "a0", "$defs": definitions})).unwrap_err();
    assert!(error.message().contains("too many ways"), "{error}");
}

#[test]
fn the_meta_schemas_need_no_resolver() {
    for draft in [DRAFT_4, DRAFT_7, DRAFT_2019, DRAFT_2020] {
        let meta = load(json!({"$ref": draft}));
        let is_valid = |inner| Processor::new().is_valid(&meta, &json!({"not": inner}));
        assert!(is_valid(json!({"minLength": 1})), "{draft}");
        assert!(!is_valid(json!({"minLength": -1})), "{draft}");
    }
}

#[test]
fn a_meta_schema_chooses_the_vocabularies() {
    let schema = json!({"$schema": "urn:meta", "minimum": 5, "items": false});
    let with = |vocabulary: &str| {
        let meta = json!({"$schema": DRAFT_2020, "$vocabulary": {vocabulary: true}});
        Expect::from_document_with(&schema, "#", |_| Ok::<_, &str>(meta.clone()))
    };
    let expect = with("https://json-schema.org/draft/2020-12/vocab/applicator").unwrap();
    gives(&expect, json!(1), json!(1));
    refuses(&expect, json!([1]), &["0: not"]);
    is_mistake(with("urn:units"), "#/$schema", "`urn:units`");
}
