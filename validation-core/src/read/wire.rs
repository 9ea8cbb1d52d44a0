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

    /// Adds a field, unless it is absent. A bound on `T` would repeat the compile error for a type
    /// that lacks it.
    pub fn field<T>(
        &mut self,
        key: &str,
        value: &T,
        is_absent: fn(&T) -> bool,
        to_wire: fn(&T) -> Option<Value>,
    ) -> &mut Self {
        if is_absent(value) {
            self
        } else {
            self.member(key, to_wire(value))
        }
    }

    /// Adds a member.
    pub fn member(&mut self, key: &str, value: Option<Value>) -> &mut Self {
        match (&mut self.0, value) {
            (Some(members), Some(value)) => _ = members.insert(key.to_owned(), value),
            _ => self.0 = None,
        }
        self
    }

    /// Adds the members of another object. Null has none.
    pub fn flatten(&mut self, value: Option<Value>) -> &mut Self {
        match (&mut self.0, value) {
            (Some(members), Some(Value::Object(more))) => members.extend(more),
            (_, Some(_)) => {}
            (_, None) => self.0 = None,
        }
        self
    }

    /// The object.
    pub fn finish(&mut self) -> Option<Value> {
        self.0.take().map(Value::Object)
    }
}

/// A list of the items, if all can be written.
pub fn wire_list<const N: usize>(items: [Option<Value>; N]) -> Option<Value> {
    items.into_iter().collect()
}
