//! Writing a derived type as JSON, for [`Validate::to_wire`](super::Validate::to_wire).

use serde_json::{Map, Value};

/// An object being written. Once a part cannot be written, the whole cannot.
#[derive(Debug)]
pub struct WireObject(Option<Map<String, Value>>);

impl WireObject {
    /// An object with no members.
    #[allow(clippy::new_without_default, reason = "only generated code calls it")]
    pub fn new() -> Self {
        Self(Some(Map::new()))
    }

    /// Adds a field, unless it is absent.
    #[must_use]
    pub fn field(self, key: &str, is_absent: bool, value: Option<Value>) -> Self {
        if is_absent {
            self
        } else {
            self.member(key, value)
        }
    }

    /// Adds a member.
    #[must_use]
    pub fn member(self, key: &str, value: Option<Value>) -> Self {
        self.flatten(value.map(|value| Value::from_iter([(key, value)])))
    }

    /// Adds the members of another object. Null has none.
    #[must_use]
    pub fn flatten(self, value: Option<Value>) -> Self {
        Self(self.0.zip(value).map(|(mut members, value)| {
            if let Value::Object(more) = value {
                members.extend(more);
            }
            members
        }))
    }

    /// The object.
    pub fn finish(self) -> Option<Value> {
        self.0.map(Value::Object)
    }
}

/// A list of the items, if all can be written.
pub fn wire_list<const N: usize>(items: [Option<Value>; N]) -> Option<Value> {
    items.into_iter().collect()
}
