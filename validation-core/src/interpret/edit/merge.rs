//! Joining the edits that several schemas make of one value.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::{Edit, Parts};
use crate::iter::CollectVec;

impl Edit {
    /// This edit, which also hides what `hidden` hides.
    pub fn without(self, hidden: Self) -> Self {
        match (self, hidden) {
            (_, hidden @ Self::Hide) | (Self::Keep, hidden) => hidden,
            (own @ Self::Nested(..), hidden @ Self::Parts(_)) => {
                own.unnested().without(hidden).nested()
            }
            (Self::Parts(own), Self::Parts(hidden)) => Rc::unwrap_or_clone(own)
                .combine(Rc::unwrap_or_clone(hidden), Self::without)
                .into(),
            (edit, _) => edit,
        }
    }

    /// What two schemas for the same value make of it together.
    pub fn merge(self, other: Self) -> Self {
        match (self, other) {
            (Self::Hide, _) | (_, Self::Hide) => Self::Hide,
            (Self::Omit, _) | (_, Self::Omit) => Self::Omit,
            (Self::Strip, edit) | (edit, Self::Strip) => edit,
            // A coercion outlives a failure, which the coerced value may not repeat.
            (edit @ Self::Coerced(_), _) | (_, edit @ Self::Coerced(_)) => edit,
            (Self::Failed, _) | (_, Self::Failed) => Self::Failed,
            (left @ Self::Nested(..), right) | (left, right @ Self::Nested(..)) => {
                left.unnested().merge(right.unnested()).nested()
            }
            (Self::Parts(left), Self::Parts(right)) if !Rc::ptr_eq(&left, &right) => {
                Rc::unwrap_or_clone(left)
                    .combine(Rc::unwrap_or_clone(right), Self::merge)
                    .into()
            }
            (
                Self::Keep | Self::Parts(_),
                edit @ (Self::Set(_) | Self::Instead(_) | Self::Typed(_)),
            )
            | (Self::Keep, edit)
            | (edit, _) => edit,
        }
    }
}

impl Parts {
    /// The changes of both. `both` joins two edits of the same part.
    pub fn combine(mut self, other: Self, both: fn(Edit, Edit) -> Edit) -> Self {
        let known = self.edits.len();
        for (position, edit) in other.edits {
            match self.edits[..known].binary_search_by_key(&position, |(at, _)| *at) {
                Ok(index) => {
                    let own = &mut self.edits[index].1;
                    *own = both(std::mem::take(own), edit);
                }
                Err(_) => self.edits.push((position, edit)),
            }
        }
        self.edits.sort_unstable_by_key(|(at, _)| *at);
        let mut added = BTreeMap::new();
        for (key, value) in other.added.into_iter().chain(self.added) {
            added.insert(key, value);
        }
        self.added = added.into_iter().collect_vec();
        self.is_broken |= other.is_broken;
        self.count_again();
        self
    }
}
