//! What a loader ignores and lists, and what a pedantic one refuses.

use serde_json::{Value, json};
use validation::{Expect, OpenApi, Processor, SchemaLoader, Version};

use super::{gives, is_mistake, load, refuses};

fn ignored(schema: &Value) -> Vec<String> {
    let mut loader = SchemaLoader::new();
    let mut document = loader.open(schema).unwrap();
    let _ = document.schema("#").unwrap();
    let locations = document.ignored().into_iter();
    locations.map(|own| own.location().to_owned()).collect()
}

#[test]
fn what_decides_nothing_is_listed_and_a_pedantic_loader_refuses_it() {
    for (keyword, value) in [
        ("markdownDescription", json!("An *age*.")),
        ("titles", json!([])),
        ("id", json!("age")),
        ("$default", json!({"$source": "argv"})),
        ("when", json!("later")),
        ("default", json!("old")),
        ("title", json!(1)),
        ("deprecated", json!("Use `born`.")),
        ("style", json!({"color": "red"})),
        ("discriminator", json!("kind")),
        ("discriminator", json!({"field": "kind"})),
        ("discriminator", json!({"propertyName": "kind"})),
        ("additionalItems", json!(false)),
    ] {
        let schema = json!({"properties": {"a/b": {"type": "integer", keyword: value}}});
        let location = format!("#/properties/a~1b/{keyword}");
        assert_eq!(ignored(&schema), [&*location]);
        is_mistake(
            SchemaLoader::new().pedantic().load(&schema),
            &location,
            keyword,
        );

        let expect = load(schema);
        let api = OpenApi::new(Version::V3_0, "Pets", "1").add_expect("Pet", &expect);
        let old = Expect::from_document(&api.to_value(), "#/components/schemas/Pet").unwrap();
        for expect in [load(expect.to_schema()), old, expect] {
            gives(&expect, json!({"a/b": "1"}), json!({"a/b": 1}));
            gives(&expect, json!({}), json!({}));
        }
    }
}

#[test]
fn an_unknown_key_is_exported() {
    let schema = json!({"type": "integer", "default": "none", "markdownDescription": "*Age*"});
    let exported = load(schema).to_schema();
    assert_eq!(exported["markdownDescription"], "*Age*");
    assert_eq!(exported["default"], "none");
}

#[test]
fn a_near_miss_of_a_keyword_is_a_mistake() {
    for (key, value, meant) in [
        ("minlength", json!(1), "minLength"),
        ("max_items", json!(1), "maxItems"),
        ("requried", json!(["a"]), "required"),
        ("aditionalPropertis", json!(false), "additionalProperties"),
        ("ref", json!("#"), "$ref"),
        ("$dynamicref", json!("#"), "$dynamicRef"),
        ("writeonly", json!(true), "writeOnly"),
    ] {
        let loaded = Expect::from_schema(&json!({key: value}));
        is_mistake(loaded, &format!("#/{key}"), meant);
    }
    assert_eq!(
        ignored(&json!({"type": "string", "types": "a"})),
        ["#/types"]
    );
    let words = json!({"allow": ["a"], "cost": 1, "formats": ["csv"], "num": 1});
    assert_eq!(ignored(&words).len(), 4);
}

#[test]
fn access_of_the_wrong_kind_is_a_mistake() {
    for keyword in ["readOnly", "writeOnly"] {
        let loaded = Expect::from_schema(&json!({keyword: "true"}));
        is_mistake(loaded, &format!("#/{keyword}"), "true or false");
    }
}

#[test]
fn a_default_must_be_of_the_type_that_a_reference_leads_to() {
    let count = json!({"$ref": "#/$defs/count"});
    let schema = json!({
        "$defs": {"count": {"$ref": "#/$defs/integer"}, "integer": {"type": "integer"}},
        "properties": {
            "a": {"$ref": "#/$defs/count", "default": "x"},
            "b": {"allOf": [count], "default": "x"},
            "c": {"allOf": [count], "default": 1},
        },
    });
    assert_eq!(
        ignored(&schema),
        ["#/properties/a/default", "#/properties/b/default"]
    );
    gives(&load(schema), json!({}), json!({"c": 1}));
}

#[test]
fn a_whole_api_is_no_schema() {
    let api = json!({"openapi": "3.1.0", "info": {}, "paths": {}});
    is_mistake(Expect::from_schema(&api), "#/openapi", "whole document");
}

#[test]
fn crossed_bounds_refuse_what_they_measure() {
    let schema = json!({"minimum": 2, "maximum": 1});
    refuses(&load(schema.clone()), json!(1), &[": minimum"]);
    gives(&load(schema.clone()), json!("a"), json!("a"));
    is_mistake(
        SchemaLoader::new().pedantic().load(&schema),
        "#/minimum",
        "above",
    );
}

#[test]
fn a_broken_reference_matters_only_where_it_is_used() {
    let mut schema = json!({"$defs": {"idle": {"items": {"$ref": "gone.json"}}}});
    assert_eq!(ignored(&schema), ["#/$defs/idle/items/$ref"]);
    schema["$ref"] = json!("#/$defs/idle");
    is_mistake(
        Expect::from_schema(&schema),
        "#/$defs/idle/items/$ref",
        "gone.json",
    );
}

#[test]
fn a_discriminator_that_cannot_pick_leaves_the_choice_to_one_of() {
    let schema = json!({
        "discriminator": {"propertyName": "kind"},
        "oneOf": [{"required": ["a"]}, {"required": ["b"]}],
    });
    assert_eq!(ignored(&schema), ["#/oneOf/0"]);
    refuses(&load(schema), json!({"a": 1, "b": 2}), &[": oneOf"]);
}

#[test]
fn an_unregistered_format_passes_unless_the_loader_is_pedantic() {
    let schema = json!({"format": "url"});
    assert_eq!(ignored(&schema), ["#/format"]);
    gives(&load(schema.clone()), json!("x"), json!("x"));
    let pedantic = SchemaLoader::new().pedantic().load(&schema).unwrap();
    let errors = Processor::new().process(&pedantic, &json!("x"));
    assert_eq!(errors.unwrap_err().status(), 500);
}

#[test]
fn a_document_gives_many_schemas_and_outlives_an_error() {
    let shared = json!({"$ref": "#/$defs/shared"});
    let document = json!({"$defs": {
        "shared": {"$ref": "count.json"},
        "first": {"items": shared},
        "broken": {"prefixItems": [shared, {"$ref": "#/$defs/worse"}]},
        "worse": {"type": "text"},
        "second": {"properties": {"n": shared, "more": {"$ref": "#/$defs/first"}}},
    }});
    let mut calls = 0;
    let mut loader = SchemaLoader::new().resolver(|_| {
        calls += 1;
        Ok::<_, &str>(json!({"type": "integer"}))
    });
    let mut document = loader.open(&document).unwrap();
    let mut take = |name: &str| document.schema(&format!("#/$defs/{name}"));
    for _ in 0..2 {
        let (first, second) = (take("first").unwrap(), take("second").unwrap());
        is_mistake(take("broken"), "#/$defs/worse/type", "`text`");
        gives(&first, json!(["1"]), json!([1]));
        gives(
            &second,
            json!({"n": "1", "more": ["2"]}),
            json!({"n": 1, "more": [2]}),
        );
    }
    drop(loader);
    assert_eq!(calls, 1);
}
