//! Carrying over, into a value that replaces a stored one, what the patch does not name.
//!
//! Parts are swapped between the two values, and each step is logged. The same walk over the
//! reversed log swaps them back, so undoing needs no `Clone`.

use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};
use std::hash::{BuildHasher, Hash};
use std::mem::swap;

use serde_json::{Map, Value};

use super::flattened::WireKey;
use crate::context::{Context, Settings};
use crate::error::Violation;
use crate::read::Validate;
use crate::read::foreign::TypeProbe;
use crate::read::shape::key_text;

/// The log of what was carried over.
#[derive(Debug, Default)]
pub struct Carry {
    is_request: bool,
    is_reversed: bool,
    /// For each field that might be kept, whether it was.
    kept: VecDeque<bool>,
    /// For each map, the keys that were new to it. `None` if it was left alone.
    added: VecDeque<Option<HashSet<String>>>,
}

impl Carry {
    pub(super) fn new(settings: &Settings) -> Self {
        Self {
            is_request: settings.hides(true, false),
            ..Self::default()
        }
    }

    pub(super) fn reversed(self) -> Self {
        Self {
            is_reversed: true,
            ..self
        }
    }

    /// Reports a map that could not be merged.
    pub(super) fn report(&self, context: &mut Context<'_>) {
        if self.added.contains(&None) {
            context.error(Violation::internal("its keys cannot be written as text"));
        }
    }

    /// Whether `read_only` fields cannot have been sent.
    pub fn is_request(&self) -> bool {
        self.is_request
    }

    /// Keeps a field's stored value if `is_unsent` says so of the new one. Tells whether it did.
    pub fn keep<T>(
        &mut self,
        new: &mut T,
        stored: &mut T,
        is_unsent: impl FnOnce(&T, &Self) -> bool,
    ) -> bool {
        let is_kept = if self.is_reversed {
            self.kept.pop_front() == Some(true)
        } else {
            let is_kept = is_unsent(new, self);
            self.kept.push_back(is_kept);
            is_kept
        };
        if is_kept {
            swap(new, stored);
        }
        is_kept
    }
}

/// A type with parts that a patch may not name. Derived types implement it.
pub trait Replace {
    /// Moves those parts from `stored` into `self`. A flattened value's keys are the patch's own.
    fn carry_over(&mut self, stored: &mut Self, is_flattened: bool, carry: &mut Carry);

    /// Lists the keys that a patch must have to replace the value where it is flattened.
    fn list_keys(&self, _keys: &mut Vec<WireKey>) {}
}

impl<T: Replace> Replace for Option<T> {
    fn carry_over(&mut self, stored: &mut Self, is_flattened: bool, carry: &mut Carry) {
        if let (Some(new), Some(stored)) = (self, stored) {
            new.carry_over(stored, is_flattened, carry);
        }
    }

    fn list_keys(&self, keys: &mut Vec<WireKey>) {
        if let Some(value) = self {
            value.list_keys(keys);
        }
    }
}

impl<T: Replace> Replace for Box<T> {
    fn carry_over(&mut self, stored: &mut Self, is_flattened: bool, carry: &mut Carry) {
        T::carry_over(self, stored, is_flattened, carry);
    }

    fn list_keys(&self, keys: &mut Vec<WireKey>) {
        T::list_keys(self, keys);
    }
}

impl Replace for Value {
    fn carry_over(&mut self, stored: &mut Self, is_flattened: bool, carry: &mut Carry) {
        if let (Self::Object(new), Self::Object(stored)) = (self, stored) {
            new.carry_over(stored, is_flattened, carry);
        }
    }
}

/// A flattened map is merged by key. The stored map takes the new entries, so it keeps its order,
/// and the other one holds the values that they displace.
macro_rules! merge_by_key {
    ($([$($generics:tt)*] $map:ty),* $(,)?) => {$(
        impl<$($generics)*> Replace for $map {
            fn carry_over(&mut self, stored: &mut Self, is_flattened: bool, carry: &mut Carry) {
                if !is_flattened {
                    return;
                }
                if carry.is_reversed {
                    if let Some(added) = carry.added.pop_front().flatten() {
                        self.retain(|key, _| key_text(key).is_none_or(|key| !added.contains(&key)));
                        self.extend(std::mem::take(stored));
                        swap(self, stored);
                    }
                    return;
                }
                let added = self.keys().filter(|key| !stored.contains_key(*key));
                let added: Option<HashSet<_>> = added.map(key_text).collect();
                if added.is_some() {
                    swap(self, stored);
                    for (key, mut value) in std::mem::take(stored) {
                        if let Some(old) = self.get_mut(&key) {
                            swap(old, &mut value);
                            stored.insert(key, value);
                        } else {
                            self.insert(key, value);
                        }
                    }
                }
                carry.added.push_back(added);
            }
        }
    )*};
}
merge_by_key!(
    [] Map<String, Value>,
    [K: Validate + Ord, V] BTreeMap<K, V>,
    [K: Validate + Eq + Hash, V, S: BuildHasher + Default] HashMap<K, V, S>,
);
#[cfg(feature = "indexmap")]
merge_by_key!([K: Validate + Eq + Hash, V, S: BuildHasher + Default] indexmap::IndexMap<K, V, S>);

/// Calls [`Replace`] on a probed type that implements it.
pub trait ReplaceDerived<T> {
    /// Calls [`Replace::carry_over`].
    fn carry_over(&self, new: &mut T, stored: &mut T, is_flattened: bool, carry: &mut Carry);

    /// Calls [`Replace::list_keys`].
    fn list_keys(&self, value: &T, keys: &mut Vec<WireKey>, write: fn(&T) -> Option<Value>);
}

impl<T: Replace> ReplaceDerived<T> for &TypeProbe<T> {
    fn carry_over(&self, new: &mut T, stored: &mut T, is_flattened: bool, carry: &mut Carry) {
        new.carry_over(stored, is_flattened, carry);
    }

    fn list_keys(&self, value: &T, keys: &mut Vec<WireKey>, _: fn(&T) -> Option<Value>) {
        value.list_keys(keys);
    }
}

/// Stands in for [`Replace`] on any other probed type.
pub trait ReplaceOther<T> {
    /// Carries nothing over.
    fn carry_over(&self, _: &mut T, _: &mut T, _: bool, _: &mut Carry) {}

    /// Lists the keys that `write` gives.
    fn list_keys(&self, value: &T, keys: &mut Vec<WireKey>, write: fn(&T) -> Option<Value>) {
        WireKey::add_written(keys, write(value));
    }
}

impl<T> ReplaceOther<T> for TypeProbe<T> {}
