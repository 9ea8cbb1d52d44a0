//! Reading a list or a set under `drop_repeats`.

use std::collections::{BTreeSet, HashSet, VecDeque};
use std::hash::{BuildHasher, Hash};
use std::rc::Rc;
use std::sync::Arc;

use super::Collection;
use super::optional::nullable;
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
fn set<T, S: Default + Extend<T>>(_: &mut Reader<'_>, items: Vec<T>) -> Option<S> {
    // Collecting a `BTreeSet` would keep the last of equal items.
    let mut set = S::default();
    set.extend(items);
    Some(set)
}

/// A list compares items by their JSON, as `unique_items` does.
fn list<T: Validate, L: From<Vec<T>>>(reader: &mut Reader<'_>, items: Vec<T>) -> Option<L> {
    let (mut seen, mut kept) = (Seen::default(), Vec::<T>::new());
    for item in items {
        let Some(json) = item.to_wire() else {
            return reader.refuse(opaque());
        };
        let equals = |place: usize| {
            kept[place]
                .to_wire()
                .is_some_and(|own| same_json(&own, &json))
        };
        if seen.add(&json, equals) {
            kept.push(item);
        }
    }
    Some(kept.into())
}

macro_rules! distinct {
    ($($build:ident: [$($generics:tt)*] $collection:ty;)*) => {$(
        impl<$($generics)*> Distinct for $collection {
            fn read_distinct(
                reader: &mut Reader<'_>,
                item: impl FnMut(&mut Reader<'_>) -> Option<T>,
            ) -> Option<Self> {
                let items = Vec::<T>::read_with(reader, Validate::read_from, item)?;
                $build(reader, items)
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
