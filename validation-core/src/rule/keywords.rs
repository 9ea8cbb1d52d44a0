//! The schema of one value, as its rules write it.

use serde_json::Value;

use crate::value::{Json, JsonObject, Kind};

const EXTENSION: &str = "x-validate";

/// The JSON Schema 2020-12 keywords of one value. Export turns them into other dialects.
#[derive(Debug)]
pub struct Keywords {
    pub(crate) members: JsonObject,
    pub(crate) kinds: Vec<Kind>,
    /// Whether the value may be null. A rule that refuses null clears it.
    pub(crate) nullable: bool,
}

impl Keywords {
    pub(crate) fn new(kinds: Vec<Kind>, nullable: bool) -> Self {
        Self {
            members: JsonObject::default(),
            kinds,
            nullable,
        }
    }

    /// No keywords, and nothing known of the value: for a schema that no rule writes into.
    pub(crate) fn blank() -> Self {
        Self::new(Vec::new(), false)
    }

    /// Adds a standard keyword: `set("pattern", "^INV-")`. If another rule has set it, both hold.
    pub fn set(&mut self, keyword: &str, value: impl Into<Value>) {
        self.put(keyword, value.into());
    }

    /// Records under `x-validate` a rule that JSON Schema has no keyword for.
    pub fn extension(&mut self, rule: &str, arguments: impl Into<Value>) {
        self.extend(rule, arguments.into());
    }

    pub(crate) fn put(&mut self, keyword: &str, value: impl Into<Json>) {
        let value = value.into();
        let is_lower_bound = keyword.starts_with("min") || keyword == "exclusiveMinimum";
        let is_upper_bound = keyword.starts_with("max") || keyword == "exclusiveMaximum";
        match (self.members.get_mut(keyword), &value) {
            (None, _) => self.members.set(keyword, value),
            (Some(old), new) if old == new => {}
            (Some(Json::Number(old)), Json::Number(new)) if is_lower_bound || is_upper_bound => {
                if (*new > *old) == is_lower_bound {
                    *old = *new;
                }
            }
            (Some(_), _) => self
                .members
                .append("allOf", Json::object([(keyword, value)])),
        }
    }

    pub(crate) fn extend(&mut self, rule: &str, arguments: impl Into<Json>) {
        let arguments = arguments.into();
        match self.members.get_mut(EXTENSION) {
            Some(Json::Object(rules)) if rules.get(rule).is_none() => rules.set(rule, arguments),
            Some(Json::Object(rules)) if rules.get(rule) == Some(&arguments) => {}
            _ => self.put(EXTENSION, Json::object([(rule, arguments)])),
        }
    }

    /// Adds all the keywords of another schema.
    pub(crate) fn absorb(&mut self, other: JsonObject) {
        for (keyword, value) in other.0 {
            match (keyword.as_str(), value) {
                (EXTENSION, Json::Object(rules)) => {
                    for (rule, arguments) in rules.0 {
                        self.extend(&rule, arguments);
                    }
                }
                ("allOf", Json::List(branches)) => {
                    for branch in branches {
                        self.members.append("allOf", branch);
                    }
                }
                (_, value) => self.put(&keyword, value),
            }
        }
    }

    /// Whether the value can be of this kind.
    pub(crate) fn may_be(&self, kind: Kind) -> bool {
        self.kinds
            .iter()
            .any(|own| *own == kind || *own == Kind::Any)
    }

    /// Allows only `values`, and null if the type does.
    pub(crate) fn put_enum(&mut self, mut values: Vec<Json>) {
        if self.nullable && !values.contains(&Json::Null) {
            values.push(Json::Null);
        }
        self.put("enum", Json::List(values));
    }

    /// Refuses `values`.
    pub(crate) fn forbid<V: Into<Json>>(&mut self, values: impl IntoIterator<Item = V>) {
        self.put("not", Json::object([("enum", Json::list(values))]));
    }
}
