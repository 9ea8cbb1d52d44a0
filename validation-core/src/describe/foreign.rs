//! Handing a value that serde has read to the interpreter.

use std::borrow::Cow;

use crate::expect::tree::ErasedValue;
use crate::read::Reader;
use crate::read::foreign::{Kinds, Seen, unseen};

/// Keeps a value as its rules see it.
pub fn erase(seen: &Seen<'_>) -> ErasedValue {
    let view = seen.view();
    ErasedValue::new(view.to_json().map(Cow::into_owned), view)
}

/// Refuses the result of a transform if the rules after it cannot see it.
pub fn require_seen(
    reader: &mut Reader<'_>,
    transformed: Option<ErasedValue>,
    kinds: Kinds,
) -> Option<ErasedValue> {
    let transformed = transformed?;
    if !kinds.admits(transformed.view()) {
        reader.context().error(unseen());
        return None;
    }
    Some(transformed)
}
