//! JSON that keeps the order of its keys and every digit of its integers, for exported schemas.
//! `serde_json::Value` does both only with features that would change the user's whole program.

use serde::{Serialize, Serializer};
use serde_json::{Map, Value};

use super::number::{number_from_json, number_to_json};
use crate::grammar::number::Number;
use crate::iter::CollectVec;

/// A JSON value.
#[derive(Clone, Debug, PartialEq)]
pub enum Json {
    /// `null`.
    Null,
    /// A boolean.
    Bool(bool),
    /// A number.
    Number(Number),
    /// A string.
    Text(String),
    /// An array.
    List(Vec<Json>),
    /// An object.
    Object(JsonObject),
}

/// The members of an object, in order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct JsonObject(pub Vec<(String, Json)>);

impl Json {
    /// An object with the given members.
    pub fn object<K: Into<String>>(members: impl IntoIterator<Item = (K, Self)>) -> Self {
        let members = members.into_iter();
        let mut object = Vec::with_capacity(members.size_hint().0);
        for (key, value) in members {
            object.push((key.into(), value));
        }
        Self::Object(JsonObject(object))
    }

    /// An array of the given items.
    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        let items = items.into_iter();
        let mut list = Vec::with_capacity(items.size_hint().0);
        for item in items {
            list.push(item.into());
        }
        Self::List(list)
    }

    /// Converts to a `Value`. An integer that it cannot hold becomes the nearest float.
    pub fn into_value(self) -> Value {
        match self {
            Self::Null => Value::Null,
            Self::Bool(flag) => flag.into(),
            Self::Number(number) => match number_to_json(number) {
                exact @ Value::Number(_) => exact,
                _ => number.to_f64().into(),
            },
            Self::Text(text) => text.into(),
            Self::List(items) => items.into_iter().map(Self::into_value).collect_vec().into(),
            Self::Object(members) => {
                let entries = members
                    .0
                    .into_iter()
                    .map(|(key, value)| (key, value.into_value()));
                map_of(entries.collect_vec()).into()
            }
        }
    }
}

/// Builds a map, in which the last value of a key wins. Collecting into a map compiles a sort for
/// each type of iterator, so all callers share this one.
pub(crate) fn map_of(entries: Vec<(String, Value)>) -> Map<String, Value> {
    Map::from_iter(entries)
}

impl JsonObject {
    /// The value under `key`.
    pub fn get(&self, key: &str) -> Option<&Json> {
        self.0
            .iter()
            .find(|(known, _)| known == key)
            .map(|(_, value)| value)
    }

    /// The value under `key`, mutably.
    pub fn get_mut(&mut self, key: &str) -> Option<&mut Json> {
        self.0
            .iter_mut()
            .find(|(known, _)| known == key)
            .map(|(_, value)| value)
    }

    /// Sets `key`, in its old place if it had one.
    pub fn set(&mut self, key: &str, value: impl Into<Json>) {
        match self.get_mut(key) {
            Some(old) => *old = value.into(),
            None => self.0.push((key.to_owned(), value.into())),
        }
    }

    /// Adds `item` to the array under `key`, starting one if need be.
    pub fn append(&mut self, key: &str, item: impl Into<Json>) {
        match self.get_mut(key) {
            Some(Json::List(items)) => items.push(item.into()),
            _ => self.set(key, Json::list([item])),
        }
    }

    /// Removes `key`, and returns its value.
    pub fn remove(&mut self, key: &str) -> Option<Json> {
        let position = self.0.iter().position(|(known, _)| known == key)?;
        Some(self.0.remove(position).1)
    }
}

impl From<Value> for Json {
    fn from(value: Value) -> Self {
        match value {
            Value::Null => Self::Null,
            Value::Bool(flag) => Self::Bool(flag),
            Value::Number(number) => Self::Number(number_from_json(&number)),
            Value::String(text) => Self::Text(text),
            Value::Array(items) => Self::list(items),
            Value::Object(map) => {
                Self::object(map.into_iter().map(|(key, value)| (key, value.into())))
            }
        }
    }
}

impl From<JsonObject> for Json {
    fn from(members: JsonObject) -> Self {
        Self::Object(members)
    }
}

impl From<bool> for Json {
    fn from(flag: bool) -> Self {
        Self::Bool(flag)
    }
}

impl From<Number> for Json {
    fn from(number: Number) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Json {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Json {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl Serialize for Json {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_unit(),
            Self::Bool(flag) => flag.serialize(serializer),
            Self::Number(Number::Int(int)) => match (i64::try_from(*int), u64::try_from(*int)) {
                (Ok(signed), _) => signed.serialize(serializer),
                (_, Ok(unsigned)) => unsigned.serialize(serializer),
                _ => int.serialize(serializer),
            },
            Self::Number(Number::Big(big)) => big.serialize(serializer),
            Self::Number(Number::Single(single)) => single.serialize(serializer),
            Self::Number(number) => number.to_f64().serialize(serializer),
            Self::Text(text) => text.serialize(serializer),
            Self::List(items) => items.serialize(serializer),
            Self::Object(members) => {
                serializer.collect_map(members.0.iter().map(|(key, value)| (key, value)))
            }
        }
    }
}
