//! What `SmallVec` does differently from the other lists.

use smallvec::{Array, SmallVec};

use crate::read::Reader;
use crate::read::shape::read_items;
use crate::read::steps::Merge;

/// Reads straight into the list, so that a short one is never on the heap.
pub(super) fn read_inline<A: Array>(
    reader: &mut Reader<'_>,
    item: impl FnMut(&mut Reader<'_>) -> Option<A::Item>,
) -> Option<SmallVec<A>> {
    let mut items = SmallVec::new();
    read_items(reader, item, |item| {
        items.push(item);
        true
    })?;
    Some(items)
}

impl<A: Array> Merge for SmallVec<A> {
    fn merge(mut self, given: Self) -> Self {
        self.extend(given);
        self
    }
}
