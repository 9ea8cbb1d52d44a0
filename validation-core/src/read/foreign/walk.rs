//! The walks over a value's parts, for a type that need not implement `Validate`.
//!
//! The methods have the names and parameters of the hidden ones of [`Validate`], and are found as
//! those of [`probe`](super::probe) are.

use super::TypeProbe;
use crate::read::Validate;
use crate::read::one_way::{Reset, Search};
use crate::read::patch::{Carry, MergeByKey, WireKey};

/// Walks a probed type as far as it can be walked.
pub trait Walk<T> {
    /// Moves into `new` the parts of `stored` that a patch may not name.
    fn carry_over_stored(&self, _new: &mut T, _stored: &mut T, _is_flattened: bool, _: &mut Carry) {
    }

    /// Lists the keys that a patch must have. Returns `false` if the type does not know them.
    fn list_patch_keys(&self, _value: &T, _keys: &mut Vec<WireKey>) -> bool {
        false
    }

    /// Visits the one-way fields.
    fn find_one_way(&self, _value: &T, _search: &mut Search<'_>) {}

    /// Resets the fields that the direction hides.
    fn reset_hidden_fields(&self, _value: &mut T, _reset: &mut Reset<'_>) {}
}

impl<T: Validate> Walk<T> for &&TypeProbe<T> {
    fn carry_over_stored(
        &self,
        new: &mut T,
        stored: &mut T,
        is_flattened: bool,
        carry: &mut Carry,
    ) {
        new.carry_over_stored(stored, is_flattened, carry);
    }

    fn list_patch_keys(&self, value: &T, keys: &mut Vec<WireKey>) -> bool {
        value.list_patch_keys(keys);
        true
    }

    fn find_one_way(&self, value: &T, search: &mut Search<'_>) {
        value.find_one_way(search);
    }

    fn reset_hidden_fields(&self, value: &mut T, reset: &mut Reset<'_>) {
        value.reset_hidden_fields(reset);
    }
}

impl<T: MergeByKey> Walk<T> for &TypeProbe<T> {
    fn carry_over_stored(
        &self,
        new: &mut T,
        stored: &mut T,
        is_flattened: bool,
        carry: &mut Carry,
    ) {
        if is_flattened {
            new.merge_by_key(stored, carry);
        }
    }

    fn list_patch_keys(&self, _: &T, _: &mut Vec<WireKey>) -> bool {
        true
    }
}

impl<T> Walk<T> for TypeProbe<T> {}
