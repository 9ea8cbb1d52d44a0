//! What exported schemas and OpenAPI documents look like.
#![allow(dead_code, reason = "the types are only described")]

use serde_json::{Value, json};
use validation::{Expect, OpenApi, Schema, Upload, Validate, Version};

use super::shapes::{Address, ClosedOrder, Page, Payment};

fn api(version: Version) -> OpenApi {
    OpenApi::new(version, "Test", "1.0")
}

fn components(api: &OpenApi) -> Value {
    api.to_value()["components"]["schemas"].take()
}

fn names(api: &OpenApi) -> Vec<String> {
    let mut names: Vec<_> = components(api)
        .as_object()
        .unwrap()
        .keys()
        .cloned()
        .collect();
    names.sort();
    names
}

fn reference(name: &str) -> Value {
    json!({"$ref": format!("#/components/schemas/{name}")})
}

mod a {
    #[derive(validation::Schema)]
    pub struct Item(pub bool);
}

mod b {
    #[derive(validation::Schema)]
    pub struct Item(pub String);
}

/// Someone on the staff.
#[derive(Validate, Schema)]
#[validate(title = "Employee", patch = PersonPatch)]
struct Person {
    /// As on the badge.
    #[validate(trim, min = 1, example = "Ann")]
    name: String,
    /// Absent for the owner.
    boss: Option<Box<Person>>,
    #[validate(exclusive_min = 0, default = 1.5, deprecated)]
    hours: f64,
    #[validate(required_with(boss))]
    team: Option<String>,
}

#[test]
fn a_schema_is_self_contained_and_finite() {
    #[derive(Schema)]
    struct Node {
        kids: Vec<Node>,
        item: a::Item,
    }
    let expected = json!({
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "type": "object",
        "properties": {
            "kids": {"type": "array", "items": {"$ref": "#"}},
            "item": {"$ref": "#/$defs/Item"},
        },
        "required": ["kids", "item"],
        "$defs": {"Item": {"type": "boolean"}},
    });
    assert_eq!(Node::schema(), expected);
}

#[test]
fn names_are_distinct_and_do_not_depend_on_the_order() {
    let one = api(Version::V3_1)
        .add::<a::Item>()
        .add::<b::Item>()
        .add::<Page<u8>>()
        .add::<Page<String>>();
    assert_eq!(names(&one), ["Page_String", "Page_u8", "a.Item", "b.Item"]);
    let other = api(Version::V3_1)
        .add::<Page<String>>()
        .add::<b::Item>()
        .add::<Page<u8>>()
        .add::<a::Item>();
    assert_eq!(components(&one), components(&other));

    #[derive(Schema)]
    #[serde(rename = "Größe")]
    struct Renamed;
    let api = api(Version::V3_1)
        .add::<Renamed>()
        .add::<Page<a::Item>>()
        .add::<Page<b::Item>>();
    assert_eq!(
        names(&api),
        [
            "Gr__e",
            "a.Item",
            "b.Item",
            "shapes.Page_a.Item",
            "shapes.Page_b.Item"
        ]
    );
}

#[test]
fn a_reference_in_a_path_follows_a_type_whose_name_grows() {
    let mut api = api(Version::V3_1);
    let list = api.schema_for::<Vec<a::Item>>();
    assert_eq!(list, json!({"type": "array", "items": reference("Item")}));
    let document = (api.path("/items", json!({"x-body": list})).add::<b::Item>())
        .member("info", json!({"description": "More."}))
        .to_value();
    assert_eq!(
        document["paths"]["/items"]["x-body"]["items"],
        reference("a.Item")
    );
    assert_eq!(
        document["info"],
        json!({"title": "Test", "version": "1.0", "description": "More."})
    );
}

#[test]
fn a_document_keeps_the_declared_order() {
    let text = serde_json::to_string(&api(Version::V3_1).add::<Person>()).unwrap();
    let places = ["openapi", "info", "name", "boss", "hours", "team"];
    assert!(
        places
            .map(|key| text.find(&format!("\"{key}\":")).unwrap())
            .is_sorted()
    );
}

#[test]
fn version_3_1_has_null_types_and_conditions() {
    let person = &components(&api(Version::V3_1).add::<Person>())["Person"];
    assert_eq!(
        (&person["title"], &person["description"]),
        (&json!("Employee"), &json!("Someone on the staff."))
    );
    let expected = json!({
        "name": {
            "description": "As on the badge.", "type": "string", "minLength": 1,
            "examples": ["Ann"], "x-validate": {"trim": true},
        },
        "boss": {"description": "Absent for the owner.", "anyOf": [reference("Person"), {"type": "null"}]},
        "hours": {"type": "number", "format": "double", "exclusiveMinimum": 0, "default": 1.5, "deprecated": true},
        "team": {"type": ["string", "null"]},
    });
    assert_eq!(person["properties"], expected);
    assert_eq!(
        (&person["if"]["required"], &person["then"]["required"]),
        (&json!(["boss"]), &json!(["team"]))
    );
}

#[test]
fn version_3_0_has_nullable_and_nothing_beside_a_reference() {
    #[derive(Schema)]
    struct Letter {
        /// Where it goes.
        to: Address,
    }
    let schemas = components(&api(Version::V3_0).add::<Person>().add::<Letter>());
    let only_null = json!({"type": "object", "nullable": true, "enum": [null]});
    let expected = json!({
        "name": {
            "description": "As on the badge.", "type": "string", "minLength": 1,
            "example": "Ann", "x-validate": {"trim": true},
        },
        "boss": {"description": "Absent for the owner.", "nullable": true, "anyOf": [reference("Person"), only_null]},
        "hours": {
            "type": "number", "format": "double", "minimum": 0, "exclusiveMinimum": true,
            "default": 1.5, "deprecated": true,
        },
        "team": {"type": "string", "nullable": true, "x-validate": {"required_with": {"fields": ["boss"]}}},
    });
    assert_eq!(schemas["Person"]["properties"], expected);
    let to = json!({"description": "Where it goes.", "allOf": [reference("Address")]});
    assert_eq!(schemas["Letter"]["properties"]["to"], to);
}

#[test]
fn a_patch_has_no_defaults_and_only_mentions_its_relations() {
    let patch = PersonPatch::schema();
    for keyword in ["required", "if", "allOf"] {
        assert_eq!(patch.get(keyword), None);
    }
    assert_eq!(patch["properties"]["hours"].get("default"), None);
    assert_eq!(patch["properties"]["name"]["type"], "string");
    assert!(patch["properties"]["team"]["x-validate"]["required_with"].is_object());
}

#[test]
fn dependent_required_is_for_fields_that_cannot_be_empty() {
    #[derive(Validate, Schema)]
    struct Range {
        #[validate(not_null)]
        from: Option<u8>,
        #[validate(not_null, required_with(from))]
        to: Option<u8>,
    }
    assert_eq!(
        Range::schema()["dependentRequired"],
        json!({"from": ["to"]})
    );
}

#[test]
fn bounds_are_exact() {
    #[derive(Validate, Schema)]
    struct Large {
        #[validate(max = 9_007_199_254_740_992)]
        n: u64,
        wide: u128,
    }
    assert_eq!(
        Large::schema()["properties"]["n"]["maximum"],
        9_007_199_254_740_992_u64
    );
    let text = serde_json::to_string(&api(Version::V3_0).add::<Large>()).unwrap();
    assert!(text.contains(&format!("\"maximum\":{}", u128::MAX)));
}

#[test]
fn a_tagged_enum_has_a_discriminator() {
    let schemas = components(&api(Version::V3_0).add::<Payment>());
    let variants = ["Payment_cash", "Payment_card", "Payment_invoice"].map(reference);
    assert_eq!(schemas["Payment"]["oneOf"], json!(variants));
    let discriminator = &schemas["Payment"]["discriminator"];
    assert_eq!(discriminator["propertyName"], "kind");
    assert_eq!(discriminator["mapping"]["visa"], variants[1]["$ref"]);
    assert_eq!(schemas["Payment_cash"]["description"], "Paid at the door.");
}

#[test]
fn a_closed_struct_with_a_flattened_enum_takes_no_extra_key() {
    let schema = ClosedOrder::schema();
    for (input, is_valid) in [
        (json!({"id": 1, "kind": "cash"}), true),
        (json!({"id": 1, "kind": "card", "last4": "1234"}), true),
        (json!({"id": 1, "kind": "cash", "last4": "1234"}), false),
        (
            json!({"id": 1, "kind": "card", "last4": "1234", "x": 1}),
            false,
        ),
    ] {
        assert_eq!(jsonschema::is_valid(&schema, &input), is_valid, "{input}");
        assert_eq!(ClosedOrder::from_value(&input).is_ok(), is_valid, "{input}");
    }
}

#[test]
fn a_default_that_changes_is_not_exported() {
    use std::sync::atomic::{AtomicU32, Ordering};
    static NEXT: AtomicU32 = AtomicU32::new(0);
    #[derive(Validate, Schema)]
    struct Ticket {
        #[validate(default = NEXT.fetch_add(1, Ordering::Relaxed))]
        number: u32,
    }
    assert_eq!(
        Ticket::schema()["properties"]["number"].get("default"),
        None
    );
}

#[test]
fn uploads_are_binary_and_decimals_may_be_strings() {
    let upload = Upload::schema();
    assert_eq!(
        (&upload["type"], &upload["format"]),
        (&json!("string"), &json!("binary"))
    );
    let mut api = api(Version::V3_0);
    let types = json!([{"type": "number"}, {"type": "string"}]);
    assert_eq!(api.schema_for::<rust_decimal::Decimal>()["anyOf"], types);
}

#[test]
fn a_struct_is_a_list_of_query_parameters() {
    #[derive(Validate, Schema)]
    struct Paging {
        /// From 1.
        page: Option<bool>,
    }
    #[derive(Validate, Schema)]
    struct Search {
        q: String,
        #[validate(split = ",")]
        tags: Vec<String>,
        #[serde(flatten)]
        paging: Paging,
    }
    let tags = json!({"type": "array", "items": {"type": "string"}});
    let expected = json!([
        {"name": "q", "in": "query", "required": true, "schema": {"type": "string"}},
        {"name": "tags", "in": "query", "required": false, "style": "form", "explode": false, "schema": tags},
        {"name": "page", "in": "query", "required": false, "description": "From 1.", "schema": {"type": "boolean"}},
    ]);
    assert_eq!(api(Version::V3_0).query_parameters::<Search>(), expected);
}

#[test]
fn a_built_schema_is_exported_under_its_name() {
    let config = Expect::structure([
        (
            "mode",
            Expect::any_of(["a", "b"].map(Expect::literal)).first_is_default(),
        ),
        (
            "db",
            Expect::structure([("port", Expect::int().min(1).required())]),
        ),
        (
            "item",
            Expect::from::<a::Item>().nullable().assert(|_| true),
        ),
    ]);
    let schemas = components(&api(Version::V3_1).add_expect("Item", &config));
    let db = json!({
        "type": "object", "properties": {"port": {"type": "integer", "minimum": 1}},
        "required": ["port"], "additionalProperties": false,
    });
    let item =
        json!({"anyOf": [reference("a.Item"), {"type": "null"}], "x-validate": {"check": true}});
    let expected = json!({
        "type": "object",
        "properties": {"mode": {"enum": ["a", "b"], "default": "a"}, "db": db, "item": item},
        "required": ["db"],
        "additionalProperties": false,
    });
    assert_eq!(schemas["Item"], expected);
}

#[test]
fn a_schema_with_a_mistake_is_exported_as_one_that_takes_nothing() {
    assert!(!jsonschema::is_valid(
        &Expect::string().pattern("(").to_schema(),
        &json!("(")
    ));
}

#[test]
fn another_library_can_have_the_components_under_its_own_prefix() {
    let exported = Expect::from::<Page<Address>>().export("#/x/");
    assert_eq!(exported.name.as_deref(), Some("Page_Address"));
    assert_eq!(
        exported.root["properties"]["items"]["items"],
        json!({"$ref": "#/x/Address"})
    );
    let names: Vec<_> = exported
        .components
        .iter()
        .map(|component| &component.name)
        .collect();
    assert_eq!(names, ["Page_Address", "Address"]);
    assert!(
        Expect::from::<Address>()
            .export("#/x/")
            .components
            .is_empty()
    );
}

#[test]
fn a_document_with_a_128_bit_bound_serializes_to_a_value() {
    #[derive(Schema)]
    #[expect(dead_code, reason = "only its schema is used")]
    struct Wide {
        count: u128,
    }
    let api = OpenApi::new(Version::V3_1, "Wide", "1").add::<Wide>();
    assert_eq!(json!(api), api.to_value());
    assert!(
        serde_json::to_string(&api)
            .unwrap()
            .contains(&u128::MAX.to_string())
    );
}
