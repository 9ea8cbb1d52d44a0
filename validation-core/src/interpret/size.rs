//! How large and how deep a value is.

use serde_json::Value;

/// About how much work it is to read all of `value`, or `None` if lists and objects are nested more
/// than `levels` deep.
#[inline]
pub(super) fn size_of(value: &Value, levels: usize) -> Option<usize> {
    match value {
        Value::String(text) => Some(1 + text.len() / 16),
        Value::Array(_) | Value::Object(_) => size_of_container(value, levels.checked_sub(1)?),
        _ => Some(1),
    }
}

fn size_of_container(value: &Value, levels: usize) -> Option<usize> {
    let add = |size: usize, part| Some(size + size_of(part, levels)?);
    match value {
        Value::Array(items) => items.iter().try_fold(1, add),
        Value::Object(entries) => entries.values().try_fold(1, add),
        _ => Some(1),
    }
}

/// Whether lists and objects are nested more than `levels` deep.
pub(crate) fn is_deeper(value: &Value, levels: usize) -> bool {
    size_of(value, levels).is_none()
}
