//! How the output differs from the input.
//!
//! The interpreter copies nothing while it checks. It records the differences, and the output is made
//! from those in one go; a variant that does not fit has then cost no copy either.

mod apply;
mod merge;

use std::rc::Rc;

use serde_json::Value;

use crate::context::KeyUse;
use crate::expect::tree::ErasedValue;

/// What becomes of one value.
#[derive(Clone, Debug, Default)]
pub(crate) enum Edit {
    /// It stays as it is.
    #[default]
    Keep,
    /// It could not be read, and an error says why.
    Failed,
    /// It was read as another type.
    Coerced(Value),
    /// A cleaner or a hook has replaced it.
    Set(Value),
    /// A Rust type has read it.
    Typed(Box<ErasedValue>),
    /// Another value was checked in its place, with this result.
    Instead(Rc<(Value, Edit)>),
    /// Some of its items or entries change. Remembering that takes no copy.
    Parts(Rc<Parts>),
    /// It is this many lists of one item, inside each other, around a value that changes. Each is two
    /// bytes of input, too few to pay for its own `Parts`. Only an item of a list has this form.
    Nested(usize, Rc<Edit>),
    /// It is an entry that gets another key.
    Renamed(Box<Renamed>),
    /// It is an entry that this schema says nothing about.
    Unclaimed,
    /// It is an entry that this schema has no use for.
    Strip,
    /// It is an entry or an item that must not be in the output, whatever other schemas say.
    Hide,
    /// It is an entry that was coerced to an absent one.
    Omit,
}

/// An entry under a new key.
#[derive(Clone, Debug)]
pub(crate) struct Renamed {
    key: String,
    pub edit: Edit,
    /// Whether there are errors whose path has the old key.
    has_errors: bool,
}

/// The changes to a list or an object.
#[derive(Clone, Debug, Default)]
pub(crate) struct Parts {
    /// By position in the input, in that order. What is not listed is kept.
    edits: Vec<(usize, Edit)>,
    /// Entries that the input does not have.
    pub added: Vec<(String, Value)>,
    /// Whether a part is missing or could not be read, so that a Rust type would have no value.
    pub is_broken: bool,
    coerces: bool,
    is_list: bool,
    drops_keys: bool,
    used_keys: u32,
    /// How many parts the input has, if that is known.
    len: usize,
}

/// How much of an edit to apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    /// Coercions only.
    Coerced,
    /// Cleaners and hooks too. This is what rules see.
    Cleaned,
    /// Stripping and defaults too.
    Output,
    /// The output, without renamed entries that have errors, whose paths have the old key.
    Returned,
}

impl Edit {
    /// This edit of `value`, as an edit of the input that `value` was made from.
    pub fn of(self, value: Value) -> Self {
        match self {
            Self::Keep => Self::Set(value),
            Self::Failed => Self::Failed,
            Self::Coerced(value) | Self::Set(value) => Self::Set(value),
            edit => Self::Instead(Rc::new((value, edit))),
        }
    }

    /// Gives an entry that is in the output another key.
    pub fn rename(&mut self, key: String, has_errors: bool) {
        if !matches!(self, Self::Strip | Self::Hide) {
            let edit = std::mem::take(self);
            *self = Self::Renamed(Box::new(Renamed {
                key,
                edit,
                has_errors,
            }));
        }
    }

    /// The key that an entry has at this stage, unless it is gone.
    pub fn key<'k>(&'k self, given: &'k String, stage: Stage) -> Option<&'k String> {
        match self {
            Self::Omit => None,
            Self::Strip | Self::Hide if stage >= Stage::Output => None,
            Self::Renamed(renamed) if renamed.has_errors && stage == Stage::Returned => None,
            Self::Renamed(renamed) if stage >= Stage::Cleaned => Some(&renamed.key),
            _ => Some(given),
        }
    }

    /// Whether the value and all its parts could be read.
    #[inline]
    pub fn has_value(&self) -> bool {
        match self {
            Self::Failed => false,
            Self::Parts(parts) => !parts.is_broken,
            Self::Nested(_, inner) => inner.has_value(),
            Self::Instead(other) => other.1.has_value(),
            Self::Renamed(renamed) => renamed.edit.has_value(),
            _ => true,
        }
    }

    pub fn is_failed(&self) -> bool {
        matches!(self, Self::Failed)
    }

    /// Whether the value or any part of it was coerced.
    pub fn coerces(&self) -> bool {
        match self {
            Self::Coerced(_) | Self::Omit => true,
            Self::Renamed(renamed) => renamed.edit.coerces(),
            Self::Parts(parts) => parts.coerces,
            Self::Nested(_, inner) => inner.coerces(),
            _ => false,
        }
    }

    /// What merged schemas have made of the keys in the value. Each key counts once, however many
    /// of them read it.
    pub fn key_use(&self) -> KeyUse {
        match self {
            Self::Parts(parts) => parts.key_use(),
            Self::Nested(_, inner) => inner.key_use(),
            Self::Instead(other) => other.1.key_use(),
            Self::Renamed(renamed) => renamed.edit.key_use(),
            _ => KeyUse::default(),
        }
    }

    /// The same result in less memory, for an item that no rule will look at again.
    #[inline]
    pub fn compact(self, input: &Value) -> Self {
        match self {
            Self::Typed(held) => {
                (held.json.filter(|json| json != input)).map_or(Self::Keep, Self::Set)
            }
            edit @ Self::Parts(_) => edit.nested(),
            edit => edit,
        }
    }

    /// Turns the edit of a list of one item into [`Nested`](Self::Nested). Any other stays.
    fn nested(self) -> Self {
        match self {
            Self::Parts(parts) if parts.is_list && parts.len == 1 && !parts.is_broken => {
                match Rc::unwrap_or_clone(parts).edits.pop() {
                    Some((_, Self::Nested(depth, inner))) => Self::Nested(depth + 1, inner),
                    Some((_, inner)) => Self::Nested(1, Rc::new(inner)),
                    None => Self::Keep,
                }
            }
            edit => edit,
        }
    }

    /// Turns the outermost list of a [`Nested`](Self::Nested) back into `Parts`. Any other stays.
    fn unnested(self) -> Self {
        let item = match self {
            Self::Nested(1, inner) => Rc::unwrap_or_clone(inner),
            Self::Nested(depth, inner) => Self::Nested(depth - 1, inner),
            edit => return edit,
        };
        let mut parts = Parts::of_list(1);
        parts.record(0, item);
        parts.into()
    }
}

impl Parts {
    pub fn of_list(len: usize) -> Self {
        Self {
            is_list: true,
            ..Self::of_object(len)
        }
    }

    pub fn of_object(len: usize) -> Self {
        Self {
            len,
            ..Self::default()
        }
    }

    /// Records what becomes of the part at `position`, which is past all recorded so far.
    #[inline]
    pub fn record(&mut self, position: usize, edit: Edit) {
        if !matches!(edit, Edit::Keep) {
            self.claim(position, edit);
        }
    }

    /// Like [`record`](Self::record), but also lists a part that is only kept, so that another
    /// schema does not strip it.
    pub fn claim(&mut self, position: usize, edit: Edit) {
        if matches!(edit, Edit::Unclaimed) {
            return;
        }
        if self.edits.is_empty() {
            // Growing by doubling would take up to three times the room.
            self.edits.reserve_exact(self.len.saturating_sub(position));
        }
        self.count(&edit);
        self.edits.push((position, edit));
    }

    /// [`claim`](Self::claim) if other schemas see the object too, else [`record`](Self::record).
    #[inline]
    pub fn add(&mut self, position: usize, edit: Edit, is_shared: bool) {
        if is_shared {
            self.claim(position, edit);
        } else {
            self.record(position, edit);
        }
    }

    /// Adds one part to the summary of all.
    fn count(&mut self, edit: &Edit) {
        let inner = edit.key_use();
        let is_used = !self.is_list && !matches!(edit, Edit::Strip | Edit::Hide | Edit::Omit);
        let used = u32::try_from(inner.used + usize::from(is_used)).unwrap_or(u32::MAX);
        self.used_keys = self.used_keys.saturating_add(used);
        self.drops_keys |= inner.dropped > 0 || matches!(edit, Edit::Strip);
        self.is_broken |= !edit.has_value();
        self.coerces |= edit.coerces();
    }

    fn count_again(&mut self) {
        (self.coerces, self.drops_keys, self.used_keys) = (false, false, 0);
        let edits = std::mem::take(&mut self.edits);
        edits.iter().for_each(|(_, edit)| self.count(edit));
        self.edits = edits;
    }

    fn key_use(&self) -> KeyUse {
        KeyUse {
            used: self.used_keys as usize,
            dropped: usize::from(self.drops_keys),
            ..KeyUse::default()
        }
    }

    /// Whether no part changes.
    pub fn is_empty(&self) -> bool {
        self.edits.is_empty() && self.added.is_empty() && !self.is_broken
    }

    /// Adds the entries of `object`. Any other value has none.
    pub fn add_members(&mut self, object: Value) {
        if let Value::Object(members) = object {
            self.added.extend(members);
        }
    }

    /// What becomes of the part at `position`.
    pub fn get(&self, position: usize) -> &Edit {
        let found = self.edits.binary_search_by_key(&position, |(at, _)| *at);
        found.map_or(&Edit::Keep, |index| &self.edits[index].1)
    }

    /// Changes what becomes of it.
    pub fn change(&mut self, position: usize, change: impl FnOnce(&mut Edit)) {
        let found = self.edits.binary_search_by_key(&position, |(at, _)| *at);
        let index = found.unwrap_or_else(|index| {
            self.edits.insert(index, (position, Edit::Keep));
            index
        });
        change(&mut self.edits[index].1);
        self.count_again();
    }
}

impl From<Option<ErasedValue>> for Edit {
    fn from(held: Option<ErasedValue>) -> Self {
        held.map_or(Self::Failed, |held| Self::Typed(Box::new(held)))
    }
}

impl From<Parts> for Edit {
    #[inline]
    fn from(mut parts: Parts) -> Self {
        if parts.is_empty() {
            return Self::Keep;
        }
        if parts.edits.capacity() > 16.max(4 * parts.edits.len()) {
            parts.edits.shrink_to_fit();
        }
        Self::Parts(Rc::new(parts))
    }
}
