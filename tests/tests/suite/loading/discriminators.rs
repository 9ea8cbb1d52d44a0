use serde_json::{Value, json};
use validation::{Expect, SchemaError, SchemaLoader};

use super::{gives, is_mistake, load, refuses};

fn to(name: &str) -> Value {
    json!({"$ref": format!("#/components/schemas/{name}")})
}

/// Loads `schema` beside a family of pets.
fn among_pets(mut schema: Value) -> Result<Expect, SchemaError> {
    let child = |parent, key: &str| json!({"allOf": [to(parent), {"properties": {key: {"type": "integer"}}}]});
    schema["components"] = json!({"schemas": {
        "Pet": {
            "properties": {"kind": {"type": "string"}},
            "discriminator": {"propertyName": "kind", "mapping": {"hound": "Dog"}},
        },
        "Cat": child("Pet", "lives"),
        "Dog": child("Pet", "tricks"),
        "Puppy": child("Dog", "weeks"),
        "Invoice": {"type": "object"},
    }});
    Expect::from_schema(&schema)
}

#[test]
fn a_parent_picks_among_its_descendants() {
    let pet = among_pets(to("Pet")).unwrap();
    let reloaded = load(pet.to_schema());
    for pet in [pet, reloaded] {
        let puppy = json!({"kind": "Puppy", "weeks": "8", "tricks": "1", "lives": 9});
        gives(
            &pet,
            puppy,
            json!({"kind": "Puppy", "weeks": 8, "tricks": 1}),
        );
        refuses(
            &pet,
            json!({"kind": "hound", "tricks": "x"}),
            &["tricks: type"],
        );
        refuses(&pet, json!({"kind": "Invoice"}), &["kind: enum"]);
        refuses(&pet, json!({}), &["kind: required"]);
    }
}

#[test]
fn one_of_limits_the_choice() {
    let cats =
        |discriminator| among_pets(json!({"oneOf": [to("Cat")], "discriminator": discriminator}));
    let expect = cats(json!({"propertyName": "kind"})).unwrap();
    gives(&expect, json!({"kind": "Cat"}), json!({"kind": "Cat"}));
    refuses(&expect, json!({"kind": "Dog"}), &["kind: enum"]);
    let mapped = |name| cats(json!({"propertyName": "kind", "mapping": {"x": name}}));
    is_mistake(mapped("Dog"), "#/discriminator/mapping/x", "does not list");
    is_mistake(
        mapped("Dgo"),
        "#/discriminator/mapping/x",
        "no schema called",
    );
}

#[test]
fn an_inline_schema_is_picked_by_its_constant() {
    let with = |second| {
        json!({
            "oneOf": [{"properties": {"t": {"const": "a"}}, "required": ["n"]}, second],
            "discriminator": {"propertyName": "t"},
        })
    };
    let expect = load(with(json!({"properties": {"t": {"enum": ["b", "c"]}}})));
    gives(&expect, json!({"t": "c"}), json!({"t": "c"}));
    refuses(&expect, json!({"t": "a"}), &["n: required"]);
    is_mistake(
        SchemaLoader::new().pedantic().load(&with(json!({}))),
        "#/oneOf/1",
        "`const`",
    );
}
