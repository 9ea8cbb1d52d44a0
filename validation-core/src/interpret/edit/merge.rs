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

    /// Whether all that this edit coerces is stripped by `other`, or coerced in the same way.
    pub fn coerces_as(&self, other: &Self) -> bool {
        match (self, other) {
            _ if !self.coerces() => true,
            (_, Self::Strip | Self::Hide) | (Self::Omit, Self::Omit) => true,
            (Self::Coerced(own), Self::Coerced(other)) => own == other,
            (Self::Nested(..), _) | (_, Self::Nested(..)) => {
                (self.clone().unnested()).coerces_as(&other.clone().unnested())
            }
            (Self::Parts(own), Self::Parts(other)) => {
                Rc::ptr_eq(own, other)
                    || (own.edits.iter()).all(|(at, edit)| edit.coerces_as(other.get(*at)))
            }
            _ => false,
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
