use serde_json::{Value, json};
use validation::Expect;

use super::{gives, is_mistake, load, refuses};

#[test]
fn only_what_a_schema_leads_to_is_read() {
    let document = json!({"openapi": "3.0.3", "components": {"schemas": {
        "Tree": {"properties": {
            "n": {"type": "integer"},
            "next": {"nullable": true, "allOf": [{"$ref": "#/components/schemas/Tree"}]},
        }},
        "Broken": {"type": "text"},
    }}});
    let named = |name| Expect::from_document(&document, &format!("#/components/schemas/{name}"));
    let tree = named("Tree").unwrap();
    let output = json!({"next": {"n": 1, "next": null}});
    gives(&tree, json!({"next": {"n": "1", "next": null}}), output);
    refuses(&tree, json!({"next": {"n": "x"}}), &["next.n: type"]);
    is_mistake(
        named("Broken"),
        "#/components/schemas/Broken/type",
        "`text`",
    );
    is_mistake(named("Gone"), "#/components/schemas/Gone", "nothing");
}

#[test]
fn the_resolver_is_asked_once_for_each_document() {
    let schema = json!({"prefixItems": [{"$ref": "a/b.json#/x"}, {"$ref": "./a/b.json#/x"}]});
    let mut asked = Vec::new();
    let expect = Expect::from_document_with(&schema, "#", |uri| {
        asked.push(uri.to_owned());
        match uri {
            "a/b.json" => Ok(json!({"x": {"$ref": "../../c.json"}})),
            "../c.json" => Ok(json!({"type": "integer"})),
            _ => Err("unknown"),
        }
    });
    gives(&expect.unwrap(), json!(["1", "2"]), json!([1, 2]));
    assert_eq!(asked, ["a/b.json", "../c.json"]);
}

#[test]
fn a_mistake_in_another_document_names_it() {
    let schema = json!({"$id": "https://example.com/a/b", "$ref": "c"});
    let with =
        |answer: Result<Value, &str>| Expect::from_document_with(&schema, "#", |_| answer.clone());
    is_mistake(Expect::from_schema(&schema), "#/$ref", "no resolver");
    is_mistake(with(Err("it is locked")), "#/$ref", "it is locked");
    is_mistake(
        with(Ok(json!({"type": 1}))),
        "https://example.com/a/c#/type",
        "`type`",
    );
}

#[test]
fn a_circle_that_takes_no_input_is_a_mistake() {
    let own = json!({"$ref": "#"});
    for schema in [
        own.clone(),
        json!({"anyOf": [true, own]}),
        json!({"not": own}),
    ] {
        is_mistake(Expect::from_schema(&schema), "#", "lead back");
    }
    gives(&load(json!({"items": own})), json!([[]]), json!([[]]));
}
