//! Describing a value that serde reads, and handing it to the interpreter.

use std::borrow::Cow;

use serde_json::Value;

use super::{Part, Schema};
use crate::expect::Expect;
use crate::expect::tree::{ErasedValue, Shape};
use crate::input::form::other_meanings;
use crate::read::Reader;
use crate::read::foreign::{Item, Kinds, Seen, TypeProbe, unseen};
use crate::read::via_serde::{Deserializer, from_text};
use crate::value::{Kind, TypeInfo};

/// The methods of [`Schema`], for a probed type that need not implement it.
pub trait MaybeSchema {
    /// What it reads.
    fn input(&self) -> Option<Expect> {
        None
    }

    /// What it writes.
    fn output(&self) -> Option<Expect> {
        None
    }

    /// Its `TypeInfo`.
    fn schema_info(&self) -> Option<TypeInfo> {
        None
    }
}

impl<T: Schema> MaybeSchema for &TypeProbe<T> {
    fn input(&self) -> Option<Expect> {
        Some(T::describe())
    }

    fn output(&self) -> Option<Expect> {
        Some(T::describe_output())
    }

    fn schema_info(&self) -> Option<TypeInfo> {
        T::type_info()
    }
}

impl<T> MaybeSchema for TypeProbe<T> {}

/// Generated code puts the item's own description in its place.
impl<T: 'static> Schema for Item<T> {
    fn describe() -> Expect {
        Expect::any()
    }
}

impl Part {
    /// Tells what type a value that serde reads is sent as.
    pub fn sent_info(self, info: TypeInfo) -> Self {
        self.with(|node| {
            if let Shape::Native(native) = &mut node.shape {
                native.sent_as = Some(info);
            }
        })
    }

    /// Makes the value `write_only` if its type is a secret.
    pub fn secret_if(self, holds: bool) -> Self {
        self.with(|node| node.write_only |= holds)
    }

    /// Lets the sets in a collection have repeats, which serde merges.
    pub fn merging_repeats(self) -> Self {
        let part = self.with(|node| {
            if let Shape::Set(item) = &node.shape {
                node.shape = Expect::list_of(item.clone()).node().shape.clone();
            }
        });
        match part.node.shape.parts().is_empty() || !part.node.info.is_some_and(is_collection) {
            true => part,
            false => part.each(Self::merging_repeats),
        }
    }
}

fn is_collection(info: TypeInfo) -> bool {
    matches!(info.kind, Kind::List | Kind::Map)
}

/// Keeps a value as its rules see it.
pub fn erase(seen: &Seen<'_>) -> ErasedValue {
    let view = seen.view();
    ErasedValue::new(view.to_json().map(Cow::into_owned), view)
}

/// Puts a value that serde functions read and write into the output in the form that they use.
///
/// The `serialize` of a `with` module need not exist, so it cannot be called. The output is the
/// first of these that `read` turns into the same value again: the JSON of the value's own type,
/// and what was `sent`.
pub fn in_serde_form<T>(
    erased: ErasedValue,
    value: &T,
    sent: &str,
    wire: impl Fn(&T) -> Option<Value>,
    read: impl Fn(Deserializer<'_, '_>) -> Result<T, serde_json::Error>,
) -> ErasedValue {
    let Some(own) = wire(value) else {
        return erased;
    };
    let reads_back = |json: &String| {
        from_text(json, &read).is_ok_and(|again| wire(&again).as_ref() == Some(&own))
    };
    if erased
        .json
        .as_ref()
        .map(Value::to_string)
        .is_some_and(|json| reads_back(&json))
    {
        return erased;
    }
    // An object may have keys that are to be stripped.
    let sent = serde_json::from_str::<Value>(sent)
        .ok()
        .filter(|sent| !holds_object(sent));
    let found = sent.and_then(|sent| {
        let mut meanings = std::iter::once(sent.to_string()).chain(other_meanings(&sent));
        meanings.find(reads_back)?.parse().ok()
    });
    match found {
        Some(json) => erased.written_as(json),
        None => erased,
    }
}

fn holds_object(value: &Value) -> bool {
    value.is_object()
        || value
            .as_array()
            .is_some_and(|items| items.iter().any(holds_object))
}

/// Refuses the result of a transform if the rules after it cannot see it.
pub fn require_seen(
    reader: &mut Reader<'_>,
    transformed: Option<ErasedValue>,
    kinds: Kinds,
) -> Option<ErasedValue> {
    let transformed = transformed?;
    if !kinds.admits(transformed.view()) {
        reader.context().error(unseen());
        return None;
    }
    Some(transformed)
}
