//! What is known of an object while its entries are read.

use std::collections::HashSet;
use std::rc::Rc;

use serde_json::{Map, Value};
use smallvec::SmallVec;

use super::Edit;
use super::edit::Parts;
use crate::expect::tree::Object;

/// In place of a position: the input does not have the field.
pub(super) const ABSENT: usize = usize::MAX;

/// An object while it is being read.
pub(super) struct Reading<'a, 'v> {
    pub object: &'a Object,
    pub input: &'v Value,
    pub entries: &'v Map<String, Value>,
    pub is_shared: bool,
    pub parts: Parts,
    /// For each field, its position among the entries.
    pub positions: SmallVec<[usize; 12]>,
    pub found: usize,
    /// The entries that nothing has taken, by position and key.
    pub strays: Vec<(usize, &'v str)>,
    /// The fields that have an error.
    pub failed: Vec<usize>,
    /// The fields that are absent and may not be.
    pub missing: Vec<usize>,
    /// The absent fields of a form that stand for a value: the place, that value, and its edit.
    pub implied: Vec<(usize, Value, Edit)>,
    /// What the flattened fields have read, by place, if a rule between fields may ask.
    pub flattened: Vec<(usize, FlattenedValue)>,
    /// The clean forms of the keys so far, if they are read.
    pub clean_keys: Option<HashSet<String>>,
}

/// A flattened field as a rule between fields sees it.
pub(super) struct FlattenedValue {
    /// It has none if it could not be read.
    pub value: Option<Value>,
    pub is_given: bool,
}

/// One entry of the input.
#[derive(Clone, Copy)]
pub(super) struct Entry<'v> {
    pub position: usize,
    pub key: &'v str,
    pub value: &'v Value,
}

impl<'v> Reading<'_, 'v> {
    /// The value at one of the `positions`.
    pub fn entry_at(&self, position: usize) -> Option<&'v Value> {
        if position == ABSENT {
            return None;
        }
        self.entries.values().nth(position)
    }

    /// Adds what another schema makes of the same object.
    pub fn absorb(&mut self, edit: Edit) {
        match edit {
            Edit::Parts(parts) => {
                self.parts =
                    std::mem::take(&mut self.parts).combine(Rc::unwrap_or_clone(parts), Edit::merge)
            }
            other => self.parts.is_broken |= !other.has_value(),
        }
    }
}
