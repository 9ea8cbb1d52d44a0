//! Describing a value that serde reads, and handing it to the interpreter.

use std::borrow::Cow;

use super::{Part, Schema};
use crate::expect::Expect;
use crate::expect::tree::{ErasedValue, Shape};
use crate::read::Reader;
use crate::read::foreign::{Item, Kinds, Seen, TypeProbe, unseen};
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
