//! A borrowed view of a value, which is what rules check.

use std::borrow::Cow;
use std::cell::Cell;
use std::fmt;

use chrono::{DateTime, NaiveDate, SecondsFormat, Utc};
use serde_json::Value;

use super::blank::is_invisible;
use super::equality::{has_repeat, same_json};
use super::number::{number_from_json, number_to_json};
use crate::grammar::number::Number;
use crate::iter::CollectVec;

/// A value as a [`Rule`](crate::rule::Rule) sees it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum View<'a> {
    /// `None` or JSON's null.
    Null,
    /// A boolean.
    Bool(bool),
    /// A number of any type.
    Number(Number),
    /// A string, or the name of a unit variant.
    Text(&'a str),
    /// A day.
    Date(NaiveDate),
    /// An instant.
    DateTime(DateTime<Utc>),
    /// A list or a set.
    List(Items<'a>),
    /// A map.
    Map(Items<'a>),
    /// An uploaded file.
    #[cfg(feature = "uploads")]
    Upload(&'a super::Upload),
    /// Anything else. [`View::to_json`] shows what is in it.
    #[non_exhaustive]
    Other(Items<'a>),
}

/// What a collection holds.
#[derive(Clone, Copy)]
pub struct Items<'a> {
    len: usize,
    source: Source<'a>,
}

#[derive(Clone, Copy)]
enum Source<'a> {
    Json(&'a Value),
    Typed(&'a dyn Wire),
    /// A collection with an item that could not be read. Only its size and keys are known.
    Broken(&'a [String]),
}

/// The part of `Validate` that a view needs, as a trait object.
pub trait Wire {
    /// The value as JSON, if its type can write it.
    fn wire(&self) -> Option<Value>;

    /// The keys of a map.
    fn wire_keys(&self) -> Vec<String>;

    /// Calls `visit` with the JSON of each item of a list, until it returns `false`. `None` stands
    /// for an item that has no JSON.
    fn visit_items(&self, visit: &mut dyn FnMut(Option<Value>) -> bool) {
        match self.wire() {
            Some(Value::Array(items)) => _ = items.into_iter().all(|item| visit(Some(item))),
            _ => _ = visit(None),
        }
    }
}

impl<'a> Items<'a> {
    #[inline]
    pub(crate) fn typed(len: usize, source: &'a dyn Wire) -> Self {
        Self {
            len,
            source: Source::Typed(source),
        }
    }

    pub(crate) fn broken(len: usize, keys: &'a [String]) -> Self {
        Self {
            len,
            source: Source::Broken(keys),
        }
    }

    /// The same for a map. A key that came twice counts once.
    pub(crate) fn broken_map(keys: &'a [String]) -> Self {
        let distinct: std::collections::HashSet<&str> = keys.iter().map(String::as_str).collect();
        Self::broken(distinct.len(), keys)
    }

    /// How many items or entries there are.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The keys of a map. A list has none.
    pub fn keys(&self) -> Vec<String> {
        match self.source {
            Source::Json(Value::Object(map)) => map.keys().cloned().collect_vec(),
            Source::Json(_) => Vec::new(),
            Source::Typed(value) => value.wire_keys(),
            Source::Broken(keys) => keys.to_vec(),
        }
    }

    /// Whether two items of a list are equal, or `None` if an item has no JSON to compare.
    pub(crate) fn has_repeat(&self) -> Option<bool> {
        // Comparing a few items with each other takes less than hashing them.
        if let Source::Json(Value::Array(items)) = self.source
            && items.len() <= 12
        {
            let repeats = |(index, item)| items[..index].iter().any(|own| same_json(own, item));
            return Some(items.iter().enumerate().any(repeats));
        }
        let is_comparable = Cell::new(true);
        let found = has_repeat(&|visit| match self.source {
            Source::Json(list) => _ = list.as_array().into_iter().flatten().all(visit),
            Source::Typed(list) => list.visit_items(&mut |item| {
                is_comparable.set(is_comparable.get() && item.is_some());
                item.is_some_and(|item| visit(&item))
            }),
            Source::Broken(_) => is_comparable.set(false),
        });
        is_comparable.get().then_some(found)
    }

    pub(crate) fn is_broken(&self) -> bool {
        matches!(self.source, Source::Broken(_))
    }
}

impl fmt::Debug for Items<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Items")
            .field("len", &self.len)
            .finish_non_exhaustive()
    }
}

impl<'a> View<'a> {
    #[inline]
    pub(crate) fn other(value: &'a dyn Wire) -> Self {
        Self::Other(Items::typed(1, value))
    }

    /// Whether the value is null, a string with no visible character, or a collection or file with
    /// nothing in it.
    #[inline]
    pub fn is_empty(&self) -> bool {
        match self {
            Self::Null => true,
            Self::Text(text) => text.chars().all(is_invisible),
            Self::List(items) | Self::Map(items) => items.is_empty(),
            #[cfg(feature = "uploads")]
            Self::Upload(upload) => upload.bytes().is_empty(),
            _ => false,
        }
    }

    /// The value as JSON. A file has no such form, nor has a type that is read through serde and
    /// does not implement `Serialize`.
    pub fn to_json(&self) -> Option<Cow<'a, Value>> {
        let value = match *self {
            Self::Null => Value::Null,
            Self::Bool(flag) => flag.into(),
            Self::Number(number) => number_to_json(number),
            Self::Text(text) => text.into(),
            Self::Date(date) => date.to_string().into(),
            Self::DateTime(date) => date.to_rfc3339_opts(SecondsFormat::AutoSi, true).into(),
            Self::List(items) | Self::Map(items) | Self::Other(items) => match items.source {
                Source::Json(value) => return Some(Cow::Borrowed(value)),
                Source::Typed(value) => value.wire()?,
                Source::Broken(_) => return None,
            },
            #[cfg(feature = "uploads")]
            Self::Upload(_) => return None,
        };
        Some(Cow::Owned(value))
    }

    /// Whether two values are the same, or `None` if one of them has no JSON to compare.
    #[inline]
    pub(crate) fn equals(&self, other: &View<'_>) -> Option<bool> {
        match (self, other) {
            (Self::Text(left), View::Text(right)) => Some(left == right),
            (Self::Number(left), View::Number(right)) => Some(left == right),
            _ => self.equals_as_json(other),
        }
    }

    fn equals_as_json(&self, other: &View<'_>) -> Option<bool> {
        match (self, other) {
            (Self::Null, rest) | (rest, View::Null) => Some(matches!(rest, View::Null)),
            _ => Some(same_json(&*self.to_json()?, &*other.to_json()?)),
        }
    }
}

impl<'a> From<&'a Value> for View<'a> {
    #[inline]
    fn from(value: &'a Value) -> Self {
        let source = Source::Json(value);
        match value {
            Value::Null => Self::Null,
            Value::Bool(flag) => Self::Bool(*flag),
            Value::Number(number) => Self::Number(number_from_json(number)),
            Value::String(text) => Self::Text(text),
            Value::Array(list) => Self::List(Items {
                len: list.len(),
                source,
            }),
            Value::Object(map) => Self::Map(Items {
                len: map.len(),
                source,
            }),
        }
    }
}
