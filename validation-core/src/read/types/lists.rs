//! Lists, arrays and sets. A set refuses an item that it has already, so that none is lost.

use std::collections::{BTreeSet, HashSet, VecDeque};
use std::hash::{BuildHasher, Hash};
use std::rc::Rc;
use std::sync::Arc;

use serde_json::Value;

#[cfg(feature = "smallvec")]
use super::small_vec::read_inline;
use super::{Collection, by_collection};
use crate::context::Context;
use crate::read::one_way::{Reset, Search};
use crate::read::shape::{Precheck, Tuple, read_items};
use crate::read::{Reader, Validate};

#[inline]
fn vec<T>(
    reader: &mut Reader<'_>,
    item: impl FnMut(&mut Reader<'_>) -> Option<T>,
) -> Option<Vec<T>> {
    let mut items = Vec::new();
    read_items(reader, item, |item| {
        items.push(item);
        true
    })?;
    Some(items)
}

#[inline]
fn from_vec<T, L: From<Vec<T>>>(
    reader: &mut Reader<'_>,
    item: impl FnMut(&mut Reader<'_>) -> Option<T>,
) -> Option<L> {
    vec(reader, item).map(L::from)
}

#[inline]
fn array<T, const N: usize>(
    reader: &mut Reader<'_>,
    mut item: impl FnMut(&mut Reader<'_>) -> Option<T>,
) -> Option<[T; N]> {
    let mut tuple = Tuple::open(reader)?;
    let mut items = [const { None }; N];
    for slot in &mut items {
        if tuple.advance(reader) {
            *slot = item(reader);
        }
    }
    tuple.close(reader, N, N)?;
    let is_whole = items.iter().all(Option::is_some);
    is_whole.then(|| items.map(|item| item.expect("all items are there")))
}

fn set<T, S: Default>(
    reader: &mut Reader<'_>,
    item: impl FnMut(&mut Reader<'_>) -> Option<T>,
    insert: impl Fn(&mut S, T) -> bool,
) -> Option<S> {
    let mut set = S::default();
    read_items(reader, item, |item| insert(&mut set, item))?;
    Some(set)
}

#[inline]
pub(super) fn check_items<'a, T: 'a>(
    items: impl Iterator<Item = &'a T>,
    context: &mut Context<'_>,
    mut check: impl FnMut(&T, &mut Context<'_>),
) {
    let opened = context.mark();
    for (index, item) in items.enumerate() {
        let mark = context.mark();
        check(item, context);
        if context.report.grew(mark) {
            context.report.nest_under_item([opened, mark], index, None);
            if context.report.is_halted() {
                return;
            }
        }
    }
}

fn list_to_wire<'a, T: Validate + 'a>(items: impl Iterator<Item = &'a T>) -> Option<Value> {
    items.map(T::to_wire).collect()
}

/// Sorted, so that equal sets give equal JSON.
fn set_to_wire<'a, T: Validate + 'a>(items: impl Iterator<Item = &'a T>) -> Option<Value> {
    let mut items: Vec<_> = items.map(T::to_wire).collect::<Option<_>>()?;
    items.sort_by_cached_key(Value::to_string);
    Some(items.into())
}

/// Resets the items of a list in place, and those of a set by inserting them anew.
macro_rules! reset_items {
    (shared $pointer:ident, $list:ident, $reset:ident) => {
        match $pointer::get_mut($list) {
            Some(items) => reset_items!(items, $reset),
            None => $reset.immutable($list, "is in a shared `Rc` or `Arc`"),
        }
    };
    ($list:ident, $reset:ident) => {
        $list
            .iter_mut()
            .for_each(|item| item.reset_hidden_fields($reset))
    };
    ($set:ident, $reset:ident, $insert:path) => {
        $reset.set($set, $insert)
    };
}

macro_rules! list {
    (
        [$($generics:tt)*] $list:ty, $to_wire:ident, $read:ident $(, $insert:path)?
        $(; shared by $pointer:ident)?
    ) => {
        impl<$($generics)*> Validate for $list {
            by_collection!(List, Precheck::list_of(T::PRECHECK));

            fn to_wire(&self) -> Option<Value> {
                $to_wire(self.iter())
            }

            fn find_one_way(&self, search: &mut Search<'_>) {
                search.items(self.iter());
            }

            fn reset_hidden_fields(&mut self, reset: &mut Reset<'_>) {
                reset_items!($(shared $pointer,)? self, reset $(, $insert)?);
            }

            fn visit_items(&self, visit: &mut dyn FnMut(Option<Value>) -> bool) {
                self.iter().all(|item| visit(item.to_wire()));
            }
        }

        impl<$($generics)*> Collection for $list {
            type Item = T;
            type Key = usize;

            #[inline]
            fn read_with(
                reader: &mut Reader<'_>,
                _: impl FnMut(&mut Reader<'_>) -> Option<usize>,
                item: impl FnMut(&mut Reader<'_>) -> Option<T>,
            ) -> Option<Self> {
                $read(reader, item $(, $insert)?)
            }

            #[inline]
            fn check_with(
                &self,
                context: &mut Context<'_>,
                _: impl FnMut(&usize, &mut Context<'_>),
                item: impl FnMut(&T, &mut Context<'_>),
            ) {
                check_items(self.iter(), context, item);
            }
        }
    };
}
list!([T: Validate] Vec<T>, list_to_wire, vec);
list!([T: Validate] VecDeque<T>, list_to_wire, from_vec);
list!([T: Validate] Box<[T]>, list_to_wire, from_vec);
list!([T: Validate] Rc<[T]>, list_to_wire, from_vec; shared by Rc);
list!([T: Validate] Arc<[T]>, list_to_wire, from_vec; shared by Arc);
#[cfg(feature = "smallvec")]
list!([T: Validate, A: smallvec::Array<Item = T>] smallvec::SmallVec<A>, list_to_wire, read_inline);
list!([T: Validate, const N: usize] [T; N], list_to_wire, array);
list!([T: Validate + Ord] BTreeSet<T>, list_to_wire, set, Self::insert);
list!(
    [T: Validate + Eq + Hash, S: BuildHasher + Default] HashSet<T, S>,
    set_to_wire, set, Self::insert
);
#[cfg(feature = "indexmap")]
list!(
    [T: Validate + Eq + Hash, S: BuildHasher + Default] indexmap::IndexSet<T, S>,
    list_to_wire, set, Self::insert
);
