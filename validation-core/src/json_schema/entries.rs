//! Which entries of an object a schema looks into. The others need not be parsed for it.

use std::collections::HashSet;

use serde_json::Value;

/// The keywords that ask no more of an object than which keys it has.
const ON_KEYS: [&str; 6] = [
    "type",
    "required",
    "dependentRequired",
    "propertyNames",
    "minProperties",
    "maxProperties",
];

/// Returns the keys whose values `schema` can see, or `None` if that may be all. Its references
/// point into `document`.
pub(super) fn seen_by(schema: &Value, document: &Value) -> Option<HashSet<String>> {
    let (mut open, mut visited, mut keys) = (vec![schema], HashSet::new(), HashSet::new());
    while let Some(schema) = open.pop() {
        if !visited.insert(std::ptr::from_ref(schema)) {
            continue;
        }
        for (keyword, value) in schema.as_object().into_iter().flatten() {
            match keyword.as_str() {
                "properties" => keys.extend(value.as_object()?.keys().cloned()),
                "not" | "if" | "then" | "else" => open.push(value),
                "allOf" | "anyOf" | "oneOf" => open.extend(value.as_array()?),
                "dependentSchemas" => open.extend(value.as_object()?.values()),
                "$ref" => open.push(definition(value.as_str()?, document)?),
                "additionalProperties" if value.is_boolean() => {}
                keyword if ON_KEYS.contains(&keyword) => {}
                _ => return None,
            }
        }
    }
    Some(keys)
}

/// Follows a reference, if it is so plain that the loader can read it in no other way.
fn definition<'d>(reference: &str, document: &'d Value) -> Option<&'d Value> {
    let name = reference.strip_prefix("#/$defs/")?;
    (document["$defs"].get(name)).filter(|_| !name.contains(['/', '~', '%']))
}
