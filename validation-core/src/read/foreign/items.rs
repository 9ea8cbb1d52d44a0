//! Collections whose items serde reads one by one, for `each(serde)`.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::hash::{BuildHasher, Hash};

use crate::context::Context;
use crate::error::Violation;
use crate::read::check::nest_under_index;
use crate::read::shape::key_text;
use crate::read::{Collection, Reader, Validate};
use crate::value::{Kind, ShapeOf, WireShape};

/// Lets any type be the item of a [`Collection`], which is then given a function to read it with.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item<T>(T);

impl<T> Validate for Item<T> {
    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        reader.skip()?;
        reader.refuse(Violation::internal(
            "only its collection can read this item",
        ))
    }
}

/// A collection whose items need not implement `Validate`.
#[diagnostic::on_unimplemented(
    message = "`each(serde)` applies to lists, sets and maps, and `{Self}` is none of these"
)]
pub trait SerdeItems: Sized {
    /// The type of its items, or of a map's values.
    type Item;
    /// What is read in its place.
    type Wrapped: Collection<Item = Item<Self::Item>>;

    /// Takes the items out of their wrappers.
    fn unwrap(wrapped: Self::Wrapped) -> Self;

    /// Yields the items, and for a map their keys.
    fn entries(&self) -> impl Iterator<Item = (Option<String>, &Self::Item)>;
}

/// Reads a collection, with `item` for each item. `accept` is given the result and its JSON.
pub fn read_items<C: SerdeItems, U>(
    reader: &mut Reader<'_>,
    mut item: impl FnMut(&mut Reader<'_>) -> Option<C::Item>,
    accept: impl FnOnce(C, &str) -> U,
) -> Option<U> {
    reader.cursor.peek();
    let start = reader.cursor.at;
    let items = C::Wrapped::read_with(reader, Validate::read_from, |reader| item(reader).map(Item));
    let items = C::unwrap(items?);
    let sent = reader.cursor.since(start);
    if C::Wrapped::KIND != Kind::List || sent.starts_with('[') {
        return Some(accept(items, sent));
    }
    // It was coerced from one value, or from none.
    let only = items.entries().next().map_or("", |_| sent);
    Some(accept(items, &format!("[{only}]")))
}

/// The shape of a collection, inside any `Option`s, with that of `item` for its items.
pub fn with_items(collection: ShapeOf, item: ShapeOf) -> WireShape {
    match collection() {
        WireShape::Optional(inner) => with_items(inner, item),
        WireShape::Map(key, _) => WireShape::Map(key, item),
        _ => WireShape::List(item),
    }
}

/// Checks each item of a collection.
pub fn check_items<C: SerdeItems>(
    items: &C,
    context: &mut Context<'_>,
    mut check: impl FnMut(&C::Item, &mut Context<'_>),
) {
    for (index, (key, item)) in items.entries().enumerate() {
        let mark = context.mark();
        check(item, context);
        match key.filter(|_| context.report.grew(mark)) {
            Some(key) => context.report.nest_under_sent_key(mark, &key, None),
            None => nest_under_index(context, mark, index),
        }
        if context.report.is_halted() {
            return;
        }
    }
}

macro_rules! lists {
    ($([$($generics:tt)*] $list:ty => $wrapped:ty;)+) => {$(
        impl<$($generics)*> SerdeItems for $list {
            type Item = T;
            type Wrapped = $wrapped;

            fn unwrap(wrapped: Self::Wrapped) -> Self {
                wrapped.into_iter().map(|item| item.0).collect()
            }

            fn entries(&self) -> impl Iterator<Item = (Option<String>, &T)> {
                self.iter().map(|item| (None, item))
            }
        }
    )+};
}

lists! {
    [T] Vec<T> => Vec<Item<T>>;
    [T] VecDeque<T> => Vec<Item<T>>;
    [T] Box<[T]> => Vec<Item<T>>;
    [T: Ord] BTreeSet<T> => BTreeSet<Item<T>>;
    [T: Eq + Hash, S: BuildHasher + Default] HashSet<T, S> => HashSet<Item<T>, S>;
}

#[cfg(feature = "indexmap")]
lists! {
    [T: Eq + Hash, S: BuildHasher + Default] indexmap::IndexSet<T, S>
        => indexmap::IndexSet<Item<T>, S>;
}

macro_rules! maps {
    ($([$($generics:tt)*] $map:ty => $wrapped:ty;)+) => {$(
        impl<$($generics)*> SerdeItems for $map {
            type Item = V;
            type Wrapped = $wrapped;

            fn unwrap(wrapped: Self::Wrapped) -> Self {
                wrapped.into_iter().map(|(key, item)| (key, item.0)).collect()
            }

            fn entries(&self) -> impl Iterator<Item = (Option<String>, &V)> {
                self.iter().map(|(key, item)| (Some(key_text(key).unwrap_or_default()), item))
            }
        }
    )+};
}

maps! {
    [K: Validate + Ord, V] BTreeMap<K, V> => BTreeMap<K, Item<V>>;
    [K: Validate + Eq + Hash, V, S: BuildHasher + Default] HashMap<K, V, S>
        => HashMap<K, Item<V>, S>;
}

#[cfg(feature = "indexmap")]
maps! {
    [K: Validate + Eq + Hash, V, S: BuildHasher + Default] indexmap::IndexMap<K, V, S>
        => indexmap::IndexMap<K, Item<V>, S>;
}

impl<T, const N: usize> SerdeItems for [T; N] {
    type Item = T;
    type Wrapped = [Item<T>; N];

    fn unwrap(wrapped: Self::Wrapped) -> Self {
        wrapped.map(|item| item.0)
    }

    fn entries(&self) -> impl Iterator<Item = (Option<String>, &T)> {
        self.iter().map(|item| (None, item))
    }
}

impl<C: SerdeItems> SerdeItems for Option<C> {
    type Item = C::Item;
    type Wrapped = Option<C::Wrapped>;

    fn unwrap(wrapped: Self::Wrapped) -> Self {
        wrapped.map(C::unwrap)
    }

    fn entries(&self) -> impl Iterator<Item = (Option<String>, &C::Item)> {
        self.iter().flat_map(C::entries)
    }
}
