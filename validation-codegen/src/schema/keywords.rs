//! The keywords of the normal form that decide a verdict.

use serde_json::{Map, Value};

use super::{Document, Kinds, extension};

/// What the value of a keyword is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Holds {
    Data,
    Schema,
    SchemaList,
    SchemaMap,
}

/// Each keyword, in the order in which it is written, with the values that it can refuse.
const KEYWORDS: [(&str, Kinds, Holds); 42] = [
    ("$ref", Kinds::ALL, Holds::Data),
    ("type", Kinds::ALL, Holds::Data),
    ("const", Kinds::ALL, Holds::Data),
    ("enum", Kinds::ALL, Holds::Data),
    ("minimum", Kinds::NUMBER, Holds::Data),
    ("exclusiveMinimum", Kinds::NUMBER, Holds::Data),
    ("maximum", Kinds::NUMBER, Holds::Data),
    ("exclusiveMaximum", Kinds::NUMBER, Holds::Data),
    ("multipleOf", Kinds::NUMBER, Holds::Data),
    ("minLength", Kinds::STRING, Holds::Data),
    ("maxLength", Kinds::STRING, Holds::Data),
    ("pattern", Kinds::STRING, Holds::Data),
    ("format", Kinds::STRING, Holds::Data),
    ("contentMediaType", Kinds::STRING, Holds::Data),
    ("contentEncoding", Kinds::STRING, Holds::Data),
    ("prefixItems", Kinds::ARRAY, Holds::SchemaList),
    ("items", Kinds::ARRAY, Holds::Schema),
    ("minItems", Kinds::ARRAY, Holds::Data),
    ("maxItems", Kinds::ARRAY, Holds::Data),
    ("uniqueItems", Kinds::ARRAY, Holds::Data),
    ("contains", Kinds::ARRAY, Holds::Schema),
    ("minContains", Kinds::ARRAY, Holds::Data),
    ("maxContains", Kinds::ARRAY, Holds::Data),
    ("properties", Kinds::OBJECT, Holds::SchemaMap),
    ("patternProperties", Kinds::OBJECT, Holds::SchemaMap),
    ("additionalProperties", Kinds::OBJECT, Holds::Schema),
    ("propertyNames", Kinds::OBJECT, Holds::Schema),
    ("required", Kinds::OBJECT, Holds::Data),
    ("minProperties", Kinds::OBJECT, Holds::Data),
    ("maxProperties", Kinds::OBJECT, Holds::Data),
    ("dependentRequired", Kinds::OBJECT, Holds::Data),
    ("dependentSchemas", Kinds::OBJECT, Holds::SchemaMap),
    ("allOf", Kinds::ALL, Holds::SchemaList),
    ("anyOf", Kinds::ALL, Holds::SchemaList),
    ("oneOf", Kinds::ALL, Holds::SchemaList),
    ("discriminator", Kinds::ALL, Holds::Data),
    ("not", Kinds::ALL, Holds::Schema),
    ("if", Kinds::ALL, Holds::Schema),
    ("then", Kinds::ALL, Holds::Schema),
    ("else", Kinds::ALL, Holds::Schema),
    ("unevaluatedItems", Kinds::ARRAY, Holds::Schema),
    ("unevaluatedProperties", Kinds::OBJECT, Holds::Schema),
];

/// The keywords whose schemas apply to the same value as the one that has them.
const IN_PLACE: [&str; 8] = [
    "allOf",
    "anyOf",
    "oneOf",
    "not",
    "if",
    "then",
    "else",
    "dependentSchemas",
];

/// What decides no verdict, and is still of use to a run-time schema.
const KEPT: [&str; 3] = ["readOnly", "writeOnly", "x-patternMessageCode"];

/// Yields the keywords that `schema` has, each with the values that it can refuse.
pub fn of(schema: &Value) -> impl Iterator<Item = (&'static str, Kinds)> + use<'_> {
    let all = KEYWORDS.into_iter().map(|(name, kinds, _)| (name, kinds));
    all.chain([(extension::KEYWORD, Kinds::ALL)])
        .filter(|(name, _)| schema.get(name).is_some())
}

/// Returns the place of a key among those of a schema that is written out.
pub fn rank(key: &str) -> usize {
    let place = KEYWORDS.iter().position(|(name, ..)| *name == key);
    place.unwrap_or(KEYWORDS.len())
}

/// Yields the items of a keyword that holds a list.
pub fn items<'s>(schema: &'s Value, keyword: &str) -> std::slice::Iter<'s, Value> {
    schema[keyword]
        .as_array()
        .map(|own| own.iter())
        .unwrap_or_default()
}

/// Yields the members of a keyword that holds an object.
pub fn members<'s>(
    schema: &'s Value,
    keyword: &str,
) -> impl Iterator<Item = (&'s String, &'s Value)> + use<'s> {
    schema[keyword].as_object().into_iter().flatten()
}

/// Returns the schemas that a keyword holds.
pub fn subschemas<'s>(schema: &'s Value, keyword: &str) -> Vec<&'s Value> {
    match KEYWORDS.get(rank(keyword)) {
        Some((.., Holds::Schema)) => schema.get(keyword).into_iter().collect(),
        Some((.., Holds::SchemaList)) => items(schema, keyword).collect(),
        Some((.., Holds::SchemaMap)) => members(schema, keyword).map(|(_, own)| own).collect(),
        _ => Vec::new(),
    }
}

/// Yields the references of a schema: its `$ref`, and the choices of its discriminator.
pub fn references(schema: &Value) -> impl Iterator<Item = &str> {
    let choices = members(&schema["discriminator"], "mapping").map(|(_, own)| own);
    (schema.get("$ref").into_iter().chain(choices)).filter_map(Value::as_str)
}

impl Document {
    /// Returns the schemas that `schema` applies to its own value.
    pub fn in_place<'s>(&'s self, schema: &'s Value) -> Vec<&'s Value> {
        self.held(schema, IN_PLACE)
    }

    /// Returns all schemas that `schema` holds or refers to.
    pub fn below<'s>(&'s self, schema: &'s Value) -> Vec<&'s Value> {
        self.held(schema, of(schema).map(|(name, _)| name))
    }

    fn held<'s>(
        &'s self,
        schema: &'s Value,
        keywords: impl IntoIterator<Item = &'static str>,
    ) -> Vec<&'s Value> {
        let targets = references(schema).map(|reference| self.target(reference));
        let held = keywords.into_iter().flat_map(|own| subschemas(schema, own));
        targets.chain(held).collect()
    }
}

/// Copies a schema without its annotations.
pub fn bare(schema: &Value) -> Value {
    match schema {
        Value::Object(_) => select(schema, of(schema).map(|(name, _)| name).chain(KEPT)),
        _ => schema.clone(),
    }
}

/// Copies those of `keywords` that a schema has, without the annotations in them.
pub fn select<'k>(schema: &Value, keywords: impl IntoIterator<Item = &'k str>) -> Value {
    let copy = |keyword: &str| {
        let value = schema.get(keyword)?;
        let copy = match KEYWORDS.get(rank(keyword)) {
            Some((.., Holds::Schema)) => bare(value),
            Some((.., Holds::SchemaList)) => items(schema, keyword).map(bare).collect(),
            Some((.., Holds::SchemaMap)) => {
                let members = members(schema, keyword);
                members.map(|(key, own)| (key.clone(), bare(own))).collect()
            }
            _ => value.clone(),
        };
        Some((keyword.to_owned(), copy))
    };
    Value::Object(keywords.into_iter().filter_map(copy).collect::<Map<_, _>>())
}
