//! Reading a list or a set under `drop_repeats`.

use std::collections::{BTreeSet, HashSet, VecDeque};
use std::hash::{BuildHasher, Hash};
use std::rc::Rc;
use std::sync::Arc;

use serde_json::Value;

use super::Collection;
use super::optional::nullable;
use crate::read::shape::read_items;
use crate::read::{Reader, Validate};
use crate::rule::opaque;
use crate::value::{Seen, same_json};

/// A collection that can be read with its repeated items left out.
#[diagnostic::on_unimplemented(
    message = "`drop_repeats` applies to sets and to lists that can shrink, and `{Self}` is neither"
)]
pub trait Distinct: Collection {
    /// Reads it with this function for its items, and keeps the first of equal ones.
    fn read_distinct(
        reader: &mut Reader<'_>,
        item: impl FnMut(&mut Reader<'_>) -> Option<Self::Item>,
    ) -> Option<Self>;
}

/// A set compares items as it always does.
fn set<T, S: Default + Extend<T>>(
    reader: &mut Reader<'_>,
    item: impl FnMut(&mut Reader<'_>) -> Option<T>,
) -> Option<S> {
    let mut set = S::default();
    read_items(reader, item, |item| {
        set.extend([item]);
        true
    })?;
    Some(set)
}

/// A list compares items by their JSON, as `unique_items` does.
fn list<T: Validate, L: From<Vec<T>>>(
    reader: &mut Reader<'_>,
    item: impl FnMut(&mut Reader<'_>) -> Option<T>,
) -> Option<L> {
    let (mut seen, mut kept, mut is_comparable) = (Seen::default(), Vec::<T>::new(), true);
    read_items(reader, item, |item| {
        let json = item.to_wire();
        is_comparable &= json.is_some();
        let is_new = json.is_some_and(|json| {
            let equals = |own: Value| same_json(&own, &json);
            seen.add(&json, |place| kept[place].to_wire().is_some_and(equals))
        });
        kept.extend(is_new.then_some(item));
        true
    })?;
    match is_comparable {
        true => Some(kept.into()),
        false => reader.refuse(opaque()),
    }
}

macro_rules! distinct {
    ($($read:ident: [$($generics:tt)*] $collection:ty;)*) => {$(
        impl<$($generics)*> Distinct for $collection {
            fn read_distinct(
                reader: &mut Reader<'_>,
                item: impl FnMut(&mut Reader<'_>) -> Option<T>,
            ) -> Option<Self> {
                $read(reader, item)
            }
        }
    )*};
}
distinct! {
    list: [T: Validate] Vec<T>;
    list: [T: Validate] VecDeque<T>;
    list: [T: Validate] Box<[T]>;
    list: [T: Validate] Rc<[T]>;
    list: [T: Validate] Arc<[T]>;
    set: [T: Validate + Ord] BTreeSet<T>;
    set: [T: Validate + Eq + Hash, S: BuildHasher + Default] HashSet<T, S>;
}
#[cfg(feature = "indexmap")]
distinct!(set: [T: Validate + Eq + Hash, S: BuildHasher + Default] indexmap::IndexSet<T, S>;);
#[cfg(feature = "smallvec")]
distinct!(list: [T: Validate, A: smallvec::Array<Item = T>] smallvec::SmallVec<A>;);

impl<C: Distinct> Distinct for Option<C> {
    fn read_distinct(
        reader: &mut Reader<'_>,
        item: impl FnMut(&mut Reader<'_>) -> Option<C::Item>,
    ) -> Option<Self> {
        nullable(reader, |reader| C::read_distinct(reader, item))
    }
}

macro_rules! pointers {
    ($($pointer:ident),*) => {$(
        impl<C: Distinct> Distinct for $pointer<C> {
            fn read_distinct(
                reader: &mut Reader<'_>,
                item: impl FnMut(&mut Reader<'_>) -> Option<C::Item>,
            ) -> Option<Self> {
                C::read_distinct(reader, item).map(Self::new)
            }
        }
    )*};
}
pointers!(Box, Rc, Arc);
