//! From JSON Schema to utoipa's types, with nothing lost.
//!
//! Those types lack keywords such as `const` and `if`, and deserializing drops them silently. So a
//! keyword goes into its field where there is one, and otherwise among the extensions, which utoipa
//! writes out under any name.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value, json};
use utoipa::openapi::extensions::Extensions;
use utoipa::openapi::schema::{
    AdditionalProperties, AllOf, AnyOf, Array, ArrayItems, Object, OneOf, SchemaType,
};
use utoipa::openapi::{Ref, RefOr, Schema};

use crate::bridge::references::only_reference;

type Keywords = Map<String, Value>;

/// Keywords whose fields hold schemas, but cannot hold all of them.
const KEPT_AS_JSON: [&str; 3] = ["contentSchema", "prefixItems", "propertyNames"];

pub(super) fn schema(json: Value) -> RefOr<Schema> {
    if let Some(Value::String(location)) = only_reference(&json) {
        return RefOr::Ref(Ref::new(location));
    }
    let keywords = match json {
        Value::Object(keywords) => keywords,
        Value::Bool(false) => Keywords::from_iter([("not".to_owned(), json!({}))]),
        _ => Keywords::new(),
    };
    RefOr::T(typed(keywords))
}

fn typed(mut keywords: Keywords) -> Schema {
    macro_rules! combination {
        ($keyword:literal, $variant:ident) => {
            if let Some(Value::Array(items)) = keywords.remove($keyword) {
                let (mut all, extensions) = fill($variant::new(), keywords);
                all.items = items.into_iter().map(schema).collect();
                all.extensions = extensions;
                return Schema::$variant(all);
            }
        };
    }
    if !keywords.contains_key("properties") {
        combination!("oneOf", OneOf);
        combination!("anyOf", AnyOf);
        combination!("allOf", AllOf);
    }
    if keywords.contains_key("type")
        && let Some(items) = keywords.remove("items")
    {
        return Schema::Array(array(keywords, items));
    }
    Schema::Object(object(keywords))
}

fn array(keywords: Keywords, items: Value) -> Array {
    // The default `items` cannot be deserialized.
    let mut blank = Array::default();
    blank.items = ArrayItems::False;
    let (mut array, extensions) = fill(blank, keywords);
    array.extensions = extensions;
    array.items = match items {
        Value::Bool(false) => ArrayItems::False,
        items => ArrayItems::RefOrSchema(Box::new(schema(items))),
    };
    array
}

fn object(mut keywords: Keywords) -> Object {
    let properties = keywords.remove("properties");
    let others = keywords.remove("additionalProperties");
    let (mut object, extensions) = fill(Object::with_type(SchemaType::AnyValue), keywords);
    object.extensions = extensions;
    if let Some(Value::Object(properties)) = properties {
        let properties = properties.into_iter();
        object.properties = properties
            .map(|(name, json)| (name, schema(json)))
            .collect();
    }
    object.additional_properties = others.map(|others| match others {
        Value::Bool(allowed) => Box::new(AdditionalProperties::FreeForm(allowed)),
        others => Box::new(AdditionalProperties::RefOr(schema(others))),
    });
    object
}

/// Sets the fields of `blank` that `keywords` has values for, and gives the keywords that are left.
fn fill<T: Serialize + DeserializeOwned>(blank: T, keywords: Keywords) -> (T, Option<Extensions>) {
    let mut fields = json!(blank);
    // `Object` must have a type to be deserialized, and takes null for any.
    fields["type"] = Value::Null;
    for (keyword, value) in &keywords {
        if !KEPT_AS_JSON.contains(&keyword.as_str()) && !keyword.starts_with("x-") {
            fields[keyword] = value.clone();
        }
    }
    let filled = serde_json::from_value(fields).unwrap_or(blank);
    let kept = json!(filled);
    let left = keywords.into_iter();
    let left: Extensions = left
        .filter(|(keyword, _)| kept.get(keyword).is_none())
        .collect();
    (filled, Some(left).filter(|left| !left.is_empty()))
}
