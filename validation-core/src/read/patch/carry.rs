//! Carrying over, into a value that replaces a stored one, what the patch does not name.
//!
//! Parts are swapped between the two values, and each step is logged. The same walk over the
//! reversed log swaps them back, so undoing needs no `Clone`.

use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};
use std::hash::{BuildHasher, Hash};
use std::mem::swap;

use serde_json::{Map, Value};

use crate::context::{Context, Settings};
use crate::error::Violation;
use crate::read::Validate;
use crate::read::one_way::Search;
use crate::read::shape::key_text;
use crate::value::Kind;

/// The log of what was carried over.
#[derive(Debug, Default)]
pub struct Carry {
    is_request: bool,
    is_reversed: bool,
    /// Why the patch would change what it does not name.
    failure: Option<&'static str>,
    /// For each field that might be kept and each pointer that might be followed, whether it was.
    decisions: VecDeque<bool>,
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

    /// Reports what could not be carried over.
    pub(super) fn report(&self, context: &mut Context<'_>) {
        if let Some(cause) = self.failure {
            context.error(Violation::internal(cause));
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
        let is_kept = self.decide(|carry| is_unsent(new, carry));
        if is_kept {
            swap(new, stored);
        }
        is_kept
    }

    /// Logs the result of `decide`, or replays it when undoing.
    fn decide(&mut self, decide: impl FnOnce(&Self) -> bool) -> bool {
        if self.is_reversed {
            return self.decisions.pop_front() == Some(true);
        }
        let decision = decide(self);
        self.decisions.push_back(decision);
        decision
    }

    /// Carries over between what two pointers hold, if neither is shared. Tells whether it did.
    pub(in crate::read) fn through_pointers<T: Validate>(
        &mut self,
        new: Option<&mut T>,
        stored: Option<&mut T>,
        is_flattened: bool,
    ) -> bool {
        let both = new.zip(stored);
        let is_followed = self.decide(|_| both.is_some());
        if let Some((new, stored)) = both.filter(|_| is_followed) {
            new.carry_over_stored(stored, is_flattened, self);
        }
        is_followed
    }

    /// Refuses to replace a value that nothing can be moved out of, if it has parts to keep.
    pub(in crate::read) fn refuse_loss<T: Validate>(
        &mut self,
        new: &T,
        stored: &T,
        is_flattened: bool,
    ) {
        let has_read_only = Search::any(stored, false, |field| {
            field.read_only && !(field.is_default)()
        });
        if has_read_only || (is_flattened && lacks_keys(new, stored)) {
            self.failure = Some(
                "the parts that the patch does not name cannot be moved out of a shared `Rc` or `Arc`",
            );
        }
    }
}

/// Whether a flattened value has a stored key that the patch neither has nor must have.
fn lacks_keys<T: Validate>(new: &T, stored: &T) -> bool {
    let (Some(Value::Object(sent)), Some(Value::Object(kept))) = (new.to_wire(), stored.to_wire())
    else {
        return T::KIND == Kind::Map;
    };
    let mut declared = Vec::new();
    stored.list_patch_keys(&mut declared);
    kept.keys()
        .any(|key| !sent.contains_key(key) && !declared.iter().any(|own| own.is_meant_by(key)))
}

/// A map, whose values need not implement `Validate`.
pub trait MergeByKey {
    /// Adds the entries of `stored` whose keys `self` lacks.
    fn merge_by_key(&mut self, stored: &mut Self, carry: &mut Carry);
}

impl<T: MergeByKey> MergeByKey for Option<T> {
    fn merge_by_key(&mut self, stored: &mut Self, carry: &mut Carry) {
        if let (Some(new), Some(stored)) = (self, stored) {
            new.merge_by_key(stored, carry);
        }
    }
}

impl<T: MergeByKey> MergeByKey for Box<T> {
    fn merge_by_key(&mut self, stored: &mut Self, carry: &mut Carry) {
        T::merge_by_key(self, stored, carry);
    }
}

/// A flattened map is merged by key. The stored map takes the new entries, so it keeps its order,
/// and the other one holds the values that they displace.
macro_rules! merge_by_key {
    ($([$($generics:tt)*] $map:ty),* $(,)?) => {$(
        impl<$($generics)*> MergeByKey for $map {
            #[inline]
            fn merge_by_key(&mut self, stored: &mut Self, carry: &mut Carry) {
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
                } else {
                    carry.failure = Some("its keys cannot be written as text");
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
