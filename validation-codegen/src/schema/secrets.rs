//! Secrets that a generated type could not keep out of a response.

use serde_json::Value;

use super::Document;
use super::keywords::subschemas;

/// The keywords whose values become the entries of a map or the items of a list. Only a field can
/// be `write_only`.
const UNNAMED: [&str; 6] = [
    "additionalProperties",
    "patternProperties",
    "unevaluatedProperties",
    "items",
    "prefixItems",
    "unevaluatedItems",
];

impl Document {
    /// Finds a `writeOnly` entry or item that is not inside a `writeOnly` value. Returns the name of
    /// the nearest definition around it, and its keyword.
    pub fn unnamed_secret(&self) -> Option<(&str, &'static str)> {
        let is_secret = |schema: &Value| {
            let all = self.closure([schema], |own| self.in_place(own));
            all.iter().any(|own| own["writeOnly"] == true)
        };
        let entries = self.entries.iter().map(|entry| self.target(entry));
        let shown = self.closure(entries, |schema| {
            let mut below = self.below(schema);
            below.retain(|own| own["writeOnly"] != true);
            below
        });
        let (schema, keyword) = shown.into_iter().find_map(|schema| {
            let holds_secret = |own: &&str| subschemas(schema, own).into_iter().any(is_secret);
            Some((schema, UNNAMED.into_iter().find(holds_secret)?))
        })?;
        let (name, _) = self.definitions().find(|(_, own)| contains(own, schema))?;
        Some((name, keyword))
    }
}

fn contains(outer: &Value, inner: &Value) -> bool {
    std::ptr::eq(outer, inner)
        || match outer {
            Value::Array(items) => items.iter().any(|item| contains(item, inner)),
            Value::Object(members) => members.values().any(|member| contains(member, inner)),
            _ => false,
        }
}
