//! How rules see a value that has been read.

use serde_json::Value;

use super::{Edit, Stage};
use crate::expect::tree::Node;
use crate::value::{Items, Kind, View, Wire};

/// A collection with its edits. It is put together only if a rule looks inside.
struct Edited<'v> {
    input: &'v Value,
    edit: &'v Edit,
    stage: Stage,
}

impl Wire for Edited<'_> {
    fn wire(&self) -> Option<Value> {
        Some(self.edit.clone().apply(self.input, self.stage))
    }

    fn visit_items(&self, visit: &mut dyn FnMut(Option<Value>) -> bool) {
        let mut items = self.input.as_array().into_iter().flatten().enumerate();
        items.all(|(index, item)| {
            visit(Some(match self.edit {
                Edit::Parts(parts) => parts.get(index).clone().apply(item, self.stage),
                _ => item.clone(),
            }))
        });
    }

    fn wire_keys(&self) -> Vec<String> {
        let mut keys = Vec::new();
        for (position, (key, _)) in self.input.as_object().into_iter().flatten().enumerate() {
            let shown = match self.edit {
                Edit::Parts(parts) => parts.get(position).key(key, self.stage),
                _ => Some(key),
            };
            keys.extend(shown.cloned());
        }
        keys
    }
}

/// Lets `look` see a value, unless there is none to see.
///
/// The rules of a Rust type see what that type would hold: a struct is no map, its unknown keys are
/// gone, and a collection with an item that could not be read has only a size and keys.
#[inline]
pub(super) fn with_view<T>(
    node: &Node,
    input: &Value,
    edit: &Edit,
    look: impl FnOnce(View<'_>) -> T,
) -> Option<T> {
    let kind = node.info.as_ref().map(|info| info.kind);
    match edit {
        Edit::Keep if kind != Some(Kind::Other) => Some(look(input.into())),
        _ => with_edited_view(kind, input, edit, look),
    }
}

fn with_edited_view<T>(
    kind: Option<Kind>,
    input: &Value,
    edit: &Edit,
    look: impl FnOnce(View<'_>) -> T,
) -> Option<T> {
    let stage = if kind.is_some() {
        Stage::Output
    } else {
        Stage::Cleaned
    };
    let edited = Edited { input, edit, stage };
    let (value, is_edited) = match edit {
        Edit::Failed => return None,
        Edit::Instead(other) => return with_edited_view(kind, &other.0, &other.1, look),
        Edit::Renamed(renamed) => return with_edited_view(kind, input, &renamed.edit, look),
        Edit::Typed(held) => return Some(look(held.view())),
        Edit::Coerced(value) | Edit::Set(value) => (value, false),
        _ => (input, matches!(edit, Edit::Parts(_))),
    };
    let is_whole = kind.is_none() || edit.has_value();
    let keys = if is_edited && value.is_object() && kind != Some(Kind::Other) {
        edited.wire_keys()
    } else {
        Vec::new()
    };
    Some(look(match value {
        _ if !is_whole && !matches!(kind, Some(Kind::List | Kind::Map)) => return None,
        Value::Null => View::Null,
        _ if kind == Some(Kind::Other) => View::Other(Items::typed(1, &edited)),
        Value::Array(items) if !is_whole => View::List(Items::broken(items.len(), &[])),
        Value::Object(_) if !is_whole => View::Map(Items::broken_map(&keys)),
        Value::Array(items) if is_edited => View::List(Items::typed(items.len(), &edited)),
        Value::Object(_) if is_edited => View::Map(Items::typed(keys.len(), &edited)),
        value => value.into(),
    }))
}
