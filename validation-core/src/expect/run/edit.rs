//! How the output differs from the input.
//!
//! The interpreter copies nothing while it checks. It notes the differences, and the output is made
//! from those in one go; a variant that does not fit has then cost no copy either.

use std::collections::BTreeMap;

use serde_json::Value;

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
    /// Another value was checked in its place, with this result.
    Instead(Box<(Value, Edit)>),
    /// Some of its items or entries change.
    Parts(Box<Parts>),
    /// It is an entry that gets another key.
    Renamed(Box<(String, Edit)>),
    /// It is an entry that this schema says nothing about.
    Unclaimed,
    /// It is an entry that this schema has no use for.
    Strip,
    /// It is an entry that must not be in the output, whatever other schemas say.
    Hide,
}

/// The changes to a list or an object.
#[derive(Clone, Debug, Default)]
pub(crate) struct Parts {
    /// By position in the input, in that order. What is not listed is kept.
    edits: Vec<(usize, Edit)>,
    /// Entries that the input does not have.
    pub added: Vec<(String, Value)>,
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
}

impl Edit {
    /// The value that `input` becomes.
    pub fn apply(self, input: &Value, stage: Stage) -> Value {
        match self {
            Self::Coerced(value) => value,
            Self::Set(value) if stage >= Stage::Cleaned => value,
            Self::Instead(other) if stage >= Stage::Cleaned => other.1.apply(&other.0, stage),
            Self::Renamed(renamed) => renamed.1.apply(input, stage),
            Self::Parts(parts) => parts.apply(input, stage),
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
    pub fn rename(&mut self, key: String) {
        if !matches!(self, Self::Strip | Self::Hide) {
            *self = Self::Renamed(Box::new((key, std::mem::take(self))));
        }
    }

    pub fn is_failed(&self) -> bool {
        matches!(self, Self::Failed)
    }

    /// Whether the value or any part of it was coerced.
    pub fn coerces(&self) -> bool {
        match self {
            Self::Coerced(_) => true,
            Self::Renamed(renamed) => renamed.1.coerces(),
            Self::Parts(parts) => parts.edits.iter().any(|(_, edit)| edit.coerces()),
            _ => false,
        }
    }

    /// What two schemas for the same value make of it together.
    pub fn merge(self, other: Self) -> Self {
        match (self, other) {
            (Self::Hide, _) | (_, Self::Hide) => Self::Hide,
            (Self::Strip, edit) | (edit, Self::Strip) => edit,
            // A coercion outlives a failure, which the coerced value may not repeat.
            (edit @ Self::Coerced(_), _) | (_, edit @ Self::Coerced(_)) => edit,
            (Self::Failed, _) | (_, Self::Failed) => Self::Failed,
            (Self::Parts(left), Self::Parts(right)) => left.merge(*right).into(),
            (Self::Keep | Self::Parts(_), edit @ (Self::Set(_) | Self::Instead(_)))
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
        if !matches!(edit, Edit::Unclaimed) {
            self.edits.push((position, edit));
        }
    }

    /// What becomes of the part at `position`.
    pub fn get(&self, position: usize) -> &Edit {
        let found = self.edits.binary_search_by_key(&position, |(at, _)| *at);
        found.map_or(&Edit::Keep, |index| &self.edits[index].1)
    }

    /// The same, to change.
    pub fn get_mut(&mut self, position: usize) -> &mut Edit {
        let found = self.edits.binary_search_by_key(&position, |(at, _)| *at);
        let index = found.unwrap_or_else(|index| {
            self.edits.insert(index, (position, Edit::Keep));
            index
        });
        &mut self.edits[index].1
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
                if stage == Stage::Output {
                    output.extend(self.added);
                }
                for (position, (key, entry)) in entries.iter().enumerate() {
                    match edit_at(position) {
                        Edit::Strip | Edit::Hide if stage == Stage::Output => {}
                        Edit::Renamed(renamed) if stage >= Stage::Cleaned => {
                            output.push((renamed.0, renamed.1.apply(entry, stage)));
                        }
                        edit => output.push((key.clone(), edit.apply(entry, stage))),
                    }
                }
                Value::Object(output.into_iter().collect())
            }
            scalar => scalar.clone(),
        }
    }

    fn merge(self, other: Self) -> Self {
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
            edits: edits.into_iter().collect(),
            added: added.into_iter().collect(),
        }
    }
}

impl From<Parts> for Edit {
    #[inline]
    fn from(parts: Parts) -> Self {
        if parts.edits.is_empty() && parts.added.is_empty() {
            Self::Keep
        } else {
            Self::Parts(Box::new(parts))
        }
    }
}
