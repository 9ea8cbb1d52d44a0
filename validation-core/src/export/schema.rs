//! Builds small JSON Schemas, and takes them apart.

use crate::iter::CollectVec;
use crate::rule::Keywords;
use crate::value::{Json, JsonObject};

/// A pattern for a string that spells a number as JSON does.
pub(crate) const JSON_NUMBER: &str = r"^-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?$";

/// Returns the keywords of a schema. `true` and `false` become objects that mean the same.
pub(super) fn into_members(schema: Json) -> JsonObject {
    match schema {
        Json::Object(members) => members,
        Json::Bool(false) => JsonObject(vec![("not".to_owned(), JsonObject::default().into())]),
        _ => JsonObject::default(),
    }
}

/// Builds a schema with one keyword.
pub(super) fn keyword(name: &str, value: impl Into<Json>) -> Json {
    Json::object([(name, value.into())])
}

/// Joins schemas by `allOf`, `anyOf` or `oneOf`. A single schema is returned as it is.
pub(super) fn combine(name: &str, mut schemas: Vec<Json>) -> Json {
    match schemas.len() {
        0 => (name == "allOf").into(),
        1 => schemas.remove(0),
        _ => keyword(name, Json::List(schemas)),
    }
}

/// The keywords that hold one schema, a list of them, and a map of them.
const ONE_SCHEMA: [&str; 10] = [
    "items",
    "additionalProperties",
    "not",
    "if",
    "then",
    "else",
    "contains",
    "propertyNames",
    "unevaluatedItems",
    "unevaluatedProperties",
];
const SCHEMA_LIST: [&str; 4] = ["allOf", "anyOf", "oneOf", "prefixItems"];
const SCHEMA_MAP: [&str; 3] = ["properties", "patternProperties", "dependentSchemas"];

/// The schemas in the value of a keyword.
pub(super) fn subschemas<'j>(keyword: &str, value: &'j mut Json) -> Vec<&'j mut Json> {
    match value {
        schema if ONE_SCHEMA.contains(&keyword) => vec![schema],
        Json::List(schemas) if SCHEMA_LIST.contains(&keyword) => schemas.iter_mut().collect_vec(),
        Json::Object(schemas) if SCHEMA_MAP.contains(&keyword) => {
            schemas.0.iter_mut().map(|(_, schema)| schema).collect_vec()
        }
        _ => Vec::new(),
    }
}

/// Requires that an object has all of `keys`.
pub(super) fn has<K: Into<Json>>(keys: impl IntoIterator<Item = K>) -> Json {
    keyword("required", Json::list(keys))
}

/// Requires that an object has none of `keys`.
pub(super) fn lacks<K: Into<Json>>(keys: impl IntoIterator<Item = K>) -> Json {
    keyword(
        "not",
        combine(
            "anyOf",
            keys.into_iter().map(|key| has([key])).collect_vec(),
        ),
    )
}

/// Adds an OpenAPI `discriminator`.
pub(super) fn put_discriminator(schema: &mut Keywords, property: &str, mapping: JsonObject) {
    let members = [
        ("propertyName", property.into()),
        ("mapping", mapping.into()),
    ];
    schema.put("discriminator", Json::object(members));
}
