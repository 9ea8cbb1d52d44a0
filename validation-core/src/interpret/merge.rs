//! Merging a list or a map that is given into its default.

use serde_json::Value;

use super::{Edit, Interpreter, Stage};
use crate::context::Mark;
use crate::expect::tree::{DefaultValue, Node, Shape};
use crate::value::same_json;

impl Interpreter<'_> {
    #[inline(never)]
    pub(super) fn merge_default(&self, node: &Node, input: &Value, edit: &mut Edit, mark: Mark) {
        let is_typed = node.info.is_some();
        if (self.context.report.passed(mark) || (is_typed && edit.has_value()))
            && let Some(default) = node.default.as_ref().and_then(DefaultValue::get)
        {
            let given = std::mem::take(edit).apply(input, Stage::Output);
            *edit = Edit::Set(if is_typed {
                extended(default, given, matches!(node.shape, Shape::Set(_)))
            } else {
                merged(default, given)
            });
        }
    }
}

/// Appends a list to its default, or lays an object over it, at every level.
fn merged(default: Value, given: Value) -> Value {
    match (default, given) {
        (Value::Array(mut items), Value::Array(more)) => {
            items.extend(more);
            items.into()
        }
        (Value::Object(mut entries), Value::Object(more)) => {
            for (key, given) in more {
                let entry = entries.entry(key).or_insert(Value::Null);
                *entry = merged(entry.take(), given);
            }
            entries.into()
        }
        (_, given) => given,
    }
}

/// What a Rust collection holds once it is extended: the newer entry under a key, and in a set no
/// item twice.
fn extended(default: Value, given: Value, is_set: bool) -> Value {
    match (default, given) {
        (Value::Object(mut entries), Value::Object(more)) => {
            entries.extend(more);
            entries.into()
        }
        (Value::Array(items), Value::Array(mut more)) if is_set => {
            more.retain(|item| !items.iter().any(|known| same_json(known, item)));
            merged(items.into(), more.into())
        }
        (default, given) => merged(default, given),
    }
}
