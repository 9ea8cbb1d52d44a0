//! The limits on the size of an input.

use serde_json::Value;

use crate::context::Limits;
use crate::error::Violation;

#[inline]
pub(super) fn within_size(bytes: usize, limits: &Limits) -> Result<(), Violation> {
    if bytes > limits.bytes {
        return Err(Violation::limit("limit.bytes", limits.bytes));
    }
    Ok(())
}

pub(super) fn within_depth(depth: usize, limits: &Limits) -> Result<(), Violation> {
    if depth > limits.depth {
        return Err(Violation::limit("limit.depth", limits.depth));
    }
    Ok(())
}

pub(super) fn within_pairs(count: usize, limits: &Limits) -> Result<(), Violation> {
    if count > limits.pairs {
        return Err(Violation::limit("limit.pairs", limits.pairs));
    }
    Ok(())
}

/// Checks the nesting of `value`, which is at the level `depth`.
pub(super) fn check_depth(value: &Value, depth: usize, limits: &Limits) -> Result<(), Violation> {
    let inner = |item| check_depth(item, depth + 1, limits);
    match value {
        Value::Array(items) => {
            within_depth(depth, limits).and_then(|()| items.iter().try_for_each(inner))
        }
        Value::Object(map) => {
            within_depth(depth, limits).and_then(|()| map.values().try_for_each(inner))
        }
        _ => Ok(()),
    }
}
