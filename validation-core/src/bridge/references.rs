//! Rewrites the references in an exported schema.

use serde_json::{Map, Value};

/// What references start with in an export.
pub(super) const PREFIX: &str = "#/components/schemas/";

/// Replaces each reference with the schema that `resolve` gives for the component's name. That may
/// be another reference.
pub(super) fn replace(schema: &mut Value, resolve: &mut dyn FnMut(&str) -> Option<Value>) {
    let Value::Object(keywords) = schema else {
        if let Value::Array(schemas) = schema {
            schemas
                .iter_mut()
                .for_each(|schema| replace(schema, resolve));
        }
        return;
    };
    for (keyword, value) in keywords.iter_mut() {
        match (keyword.as_str(), value) {
            ("const" | "default" | "enum" | "examples" | "x-validate", _) => {}
            ("discriminator", Value::Object(discriminator)) => remap(discriminator, resolve),
            ("properties" | "patternProperties" | "dependentSchemas", Value::Object(schemas)) => {
                schemas
                    .values_mut()
                    .for_each(|schema| replace(schema, resolve));
            }
            (_, value) => replace(value, resolve),
        }
    }
    let Some(target) = keywords.get("$ref").and_then(name).and_then(resolve) else {
        return;
    };
    keywords.remove("$ref");
    if keywords.is_empty() {
        *schema = target;
    } else if let Some(reference) = only_reference(&target) {
        keywords.insert("$ref".to_owned(), reference.clone());
    } else if let Value::Array(all) = keywords.entry("allOf").or_insert(Value::Array(Vec::new())) {
        all.push(target);
    }
}

/// A mapping can only hold references, so a variant that has been inlined is left out.
fn remap(discriminator: &mut Map<String, Value>, resolve: &mut dyn FnMut(&str) -> Option<Value>) {
    let Some(Value::Object(mapping)) = discriminator.get_mut("mapping") else {
        return;
    };
    mapping.retain(|_, reference| {
        let Some(target) = name(reference).and_then(&mut *resolve) else {
            return true;
        };
        let new = only_reference(&target);
        new.inspect(|new| reference.clone_from(new)).is_some()
    });
}

fn name(reference: &Value) -> Option<&str> {
    reference.as_str()?.strip_prefix(PREFIX)
}

/// Returns the `$ref` of a schema that has nothing else.
pub(super) fn only_reference(schema: &Value) -> Option<&Value> {
    let keywords = schema.as_object().filter(|keywords| keywords.len() == 1)?;
    keywords.get("$ref")
}
