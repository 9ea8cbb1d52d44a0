//! Which entries of an object a schema looks into. The others need not be parsed for it.

use std::collections::HashSet;

use serde_json::Value;

use crate::read::sent::Wanted;

/// Returns what `schema` can see of an object, or `None` if that may be all. Its references point
/// into `document`.
pub(super) fn seen_by(schema: &Value, document: &Value) -> Option<Wanted> {
    let (mut open, mut visited) = (vec![schema], HashSet::new());
    let mut wanted = Wanted::default();
    while let Some(schema) = open.pop() {
        if !visited.insert(std::ptr::from_ref(schema)) {
            continue;
        }
        for (keyword, value) in schema.as_object().into_iter().flatten() {
            match keyword.as_str() {
                "type" => {}
                "properties" => {
                    for key in value.as_object()?.keys() {
                        wanted.values.insert(key.clone());
                    }
                }
                "required" => {
                    for key in value.as_array()?.iter().filter_map(Value::as_str) {
                        wanted.keys.insert(key.to_owned());
                    }
                }
                "not" | "if" | "then" | "else" => open.push(value),
                "allOf" | "anyOf" | "oneOf" => open.extend(value.as_array()?),
                "$ref" => open.push(definition(value.as_str()?, document)?),
                "dependentSchemas" => {
                    wanted.has_all_keys = true;
                    open.extend(value.as_object()?.values());
                }
                "additionalProperties" if value.is_boolean() => wanted.has_all_keys = true,
                "dependentRequired" | "propertyNames" | "minProperties" | "maxProperties" => {
                    wanted.has_all_keys = true;
                }
                _ => return None,
            }
        }
    }
    Some(wanted)
}

/// Follows a reference, if it is so plain that the loader can read it in no other way.
fn definition<'d>(reference: &str, document: &'d Value) -> Option<&'d Value> {
    let name = reference.strip_prefix("#/$defs/")?;
    (document["$defs"].get(name)).filter(|_| !name.contains(['/', '~', '%']))
}
