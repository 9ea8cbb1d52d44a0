//! Building the output from the input and its edits.

use std::rc::Rc;

use serde_json::Value;

use super::{Edit, Parts, Stage};
use crate::value::map_of;

impl Edit {
    /// The value that `input` becomes.
    pub fn apply(self, input: &Value, stage: Stage) -> Value {
        match self {
            Self::Coerced(value) => value,
            Self::Set(value) if stage >= Stage::Cleaned => value,
            Self::Instead(other) if stage >= Stage::Cleaned => match Rc::try_unwrap(other) {
                Ok((value, edit)) => edit.apply(&value, stage),
                Err(shared) => shared.1.clone().apply(&shared.0, stage),
            },
            Self::Typed(held) if stage >= Stage::Cleaned => {
                held.json.unwrap_or_else(|| input.clone())
            }
            Self::Renamed(renamed) => renamed.edit.apply(input, stage),
            Self::Parts(parts) => Parts::apply(parts, input, stage),
            Self::Nested(..) => self.unnested().apply(input, stage),
            _ => input.clone(),
        }
    }
}

impl Parts {
    fn apply(parts: Rc<Self>, input: &Value, stage: Stage) -> Value {
        match Rc::try_unwrap(parts) {
            Ok(own) => apply_each(own.edits.into_iter(), own.added, input, stage),
            Err(shared) => apply_each(
                shared.edits.iter().cloned(),
                shared.added.clone(),
                input,
                stage,
            ),
        }
    }
}

fn apply_each(
    edits: impl Iterator<Item = (usize, Edit)>,
    added: Vec<(String, Value)>,
    input: &Value,
    stage: Stage,
) -> Value {
    let mut edits = edits.peekable();
    let mut edit_at = |position| {
        let edit = edits.next_if(|(at, _)| *at == position);
        edit.map(|(_, edit)| edit).unwrap_or_default()
    };
    match input {
        Value::Array(items) => {
            // Null holds the place of a hidden item, unless only hidden ones follow.
            let (mut output, mut shown) = (Vec::with_capacity(items.len()), 0);
            for (position, item) in items.iter().enumerate() {
                output.push(match edit_at(position) {
                    Edit::Hide if stage >= Stage::Output => Value::Null,
                    edit => {
                        shown = position + 1;
                        edit.apply(item, stage)
                    }
                });
            }
            output.truncate(shown);
            output.into()
        }
        Value::Object(entries) => {
            let mut output = Vec::with_capacity(entries.len() + added.len());
            if stage >= Stage::Output {
                output.extend(added);
            }
            for (position, (key, entry)) in entries.iter().enumerate() {
                let edit = edit_at(position);
                if let Some(key) = edit.key(key, stage).cloned() {
                    output.push((key, edit.apply(entry, stage)));
                }
            }
            Value::Object(map_of(output))
        }
        scalar => scalar.clone(),
    }
}
