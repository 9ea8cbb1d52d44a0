//! How the output differs from the input.
//!
//! The interpreter copies nothing while it checks. It notes the differences, and the output is made
//! from those in one go; a variant that does not fit has then cost no copy either.

use std::collections::BTreeMap;
use std::rc::Rc;

use serde_json::Value;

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
    Instead(Box<(Value, Edit)>),
    /// Some of its items or entries change. Remembering that takes no copy.
    Parts(Rc<Parts>),
    /// It is an entry that gets another key.
    Renamed(Box<Renamed>),
    /// It is an entry that this schema says nothing about.
    Unclaimed,
    /// It is an entry that this schema has no use for.
    Strip,
    /// It is an entry that must not be in the output, whatever other schemas say.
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
    /// The value that `input` becomes.
    pub fn apply(self, input: &Value, stage: Stage) -> Value {
        match self {
            Self::Coerced(value) => value,
            Self::Set(value) if stage >= Stage::Cleaned => value,
            Self::Instead(other) if stage >= Stage::Cleaned => other.1.apply(&other.0, stage),
            Self::Typed(held) if stage >= Stage::Cleaned => {
                held.json.unwrap_or_else(|| input.clone())
            }
            Self::Renamed(renamed) => renamed.edit.apply(input, stage),
            Self::Parts(parts) => Rc::unwrap_or_clone(parts).apply(input, stage),
            _ => input.clone(),
        }
    }

    /// This edit of `value`, as an edit of the input that `value` was made from.
    pub fn of(self, value: Value) -> Self {
        match self {
            Self::Keep => Self::Set(value),
            Self::Failed => Self::Failed,
            edit => Self::Instead(Box::new((value, edit))),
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
            (Self::Parts(left), Self::Parts(right)) if !Rc::ptr_eq(&left, &right) => {
                Rc::unwrap_or_clone(left)
                    .merge(Rc::unwrap_or_clone(right))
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
    /// Notes what becomes of the part at `position`, which is past all noted so far.
    #[inline]
    pub fn record(&mut self, position: usize, edit: Edit) {
        if !matches!(edit, Edit::Keep) {
            self.claim(position, edit);
        }
    }

    /// Like [`record`](Self::record), but also a part that is only kept is noted, so that another
    /// schema does not strip it.
    pub fn claim(&mut self, position: usize, edit: Edit) {
        self.is_broken |= !edit.has_value();
        self.coerces |= edit.coerces();
        if !matches!(edit, Edit::Unclaimed) {
            self.edits.push((position, edit));
        }
    }

    /// [`claim`](Self::claim) if other schemas have a say, else [`record`](Self::record).
    #[inline]
    pub fn note(&mut self, position: usize, edit: Edit, has_company: bool) {
        if has_company {
            self.claim(position, edit);
        } else {
            self.record(position, edit);
        }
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
        let edit = &mut self.edits[index].1;
        change(edit);
        self.is_broken |= !edit.has_value();
        self.coerces = self.edits.iter().any(|(_, edit)| edit.coerces());
    }

    fn apply(self, input: &Value, stage: Stage) -> Value {
        let mut edits = self.edits.into_iter().peekable();
        let mut edit_at = |position| {
            let edit = edits.next_if(|(at, _)| *at == position);
            edit.map(|(_, edit)| edit).unwrap_or_default()
        };
        match input {
            Value::Array(items) => {
                let items = items.iter().enumerate();
                items
                    .map(|(position, item)| edit_at(position).apply(item, stage))
                    .collect()
            }
            Value::Object(entries) => {
                let mut output = Vec::with_capacity(entries.len() + self.added.len());
                if stage >= Stage::Output {
                    output.extend(self.added);
                }
                for (position, (key, entry)) in entries.iter().enumerate() {
                    let edit = edit_at(position);
                    if let Some(key) = edit.key(key, stage).cloned() {
                        output.push((key, edit.apply(entry, stage)));
                    }
                }
                Value::Object(output.into_iter().collect())
            }
            scalar => scalar.clone(),
        }
    }

    pub fn merge(self, other: Self) -> Self {
        let mut edits = BTreeMap::from_iter(self.edits);
        for (position, edit) in other.edits {
            let merged = match edits.remove(&position) {
                Some(earlier) => earlier.merge(edit),
                None => edit,
            };
            edits.insert(position, merged);
        }
        let added: BTreeMap<_, _> = other.added.into_iter().chain(self.added).collect();
        Self {
            coerces: edits.values().any(Edit::coerces),
            edits: edits.into_iter().collect(),
            added: added.into_iter().collect(),
            is_broken: self.is_broken || other.is_broken,
        }
    }
}

impl From<Option<ErasedValue>> for Edit {
    fn from(held: Option<ErasedValue>) -> Self {
        held.map_or(Self::Failed, |held| Self::Typed(Box::new(held)))
    }
}

impl From<Parts> for Edit {
    #[inline]
    fn from(parts: Parts) -> Self {
        if parts.edits.is_empty() && parts.added.is_empty() && !parts.is_broken {
            Self::Keep
        } else {
            Self::Parts(Rc::new(parts))
        }
    }
}
