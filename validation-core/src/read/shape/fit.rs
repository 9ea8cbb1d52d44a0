//! How well a value fits a variant of a union. The typed reader and the interpreter both choose by
//! this.

use std::cmp::Reverse;

use super::claims::Leftover;
use crate::context::{Distance, KeyUse};

/// The result of trying one variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fit {
    Passed {
        /// How many keys it leaves in a closed object.
        refused: usize,
        keys: KeyUse,
        is_coerced: bool,
    },
    Failed(Distance),
}

impl Fit {
    /// A variant that passed. `leftover` is what it has left of a shared object.
    pub fn passed(mut keys: KeyUse, leftover: Leftover, is_coerced: bool) -> Self {
        keys.dropped += leftover.count;
        Self::Passed {
            refused: leftover.refused,
            keys,
            is_coerced,
        }
    }

    /// The key that orders variants, best first: by the keys that they use, and then by exactness.
    pub fn rank(self) -> impl Ord {
        match self {
            Self::Passed {
                refused,
                keys,
                is_coerced,
            } => {
                // Of two variants with the same fields, one may keep the other keys as `Value`s.
                // A variant that is nothing but a `Value` gains nothing from keeping them.
                let loses_keys = keys.used > 0 && keys.dropped > 0;
                Ok((refused, Reverse(keys.used), loses_keys, is_coerced))
            }
            Self::Failed(distance) => Err(distance),
        }
    }

    /// Whether this variant is chosen over `best`, the best of those before it.
    pub fn beats(self, best: Option<Self>) -> bool {
        best.is_none_or(|best| self.rank() < best.rank())
    }

    /// Whether the variant passed with no coercion.
    pub fn is_exact(self) -> bool {
        matches!(self, Self::Passed { refused: 0, is_coerced, .. } if !is_coerced)
    }

    /// Whether the variant is chosen as it stands, with no more trials. `best` is the best of those
    /// before it.
    pub fn ends_search(self, best: Option<Self>, turn: Turn) -> bool {
        let Self::Passed { refused, keys, .. } = self else {
            return false;
        };
        let is_perfect = self.is_exact() && keys.dropped == 0;
        self.beats(best) && (is_perfect || turn.is_last || (turn.has_tag && refused == 0))
    }

    /// How many keys the variant used, if it passed.
    pub fn used_keys(self) -> Option<usize> {
        match self {
            Self::Passed { keys, .. } => Some(keys.used),
            Self::Failed(_) => None,
        }
    }

    /// Whether the value as a whole is of another type.
    pub fn is_wrong_type(self) -> bool {
        matches!(self, Self::Failed(distance) if distance.wrong_type)
    }
}

/// Where a variant stands in its union.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Turn {
    /// Whether no variant follows it.
    pub is_last: bool,
    /// Whether it is the tagged part of an enum that also has untagged variants, and the input has
    /// one of its tags. The sender has then said what is meant.
    pub has_tag: bool,
}
