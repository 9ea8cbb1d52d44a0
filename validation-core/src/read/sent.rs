//! Getting at the input of a value that a type has read.

use std::cell::Cell;
use std::collections::HashSet;

use serde_json::{Map, Value};

use super::one_way::Search;
use super::{Collection, Reader, Validate};
use crate::error::Violation;

/// Reads a value with `read`. Also returns its input, if that needed no coercion. With `keys`, an
/// object has null in place of the values of all others.
pub(crate) fn read_with_input<T>(
    reader: &mut Reader<'_>,
    keys: Option<&HashSet<String>>,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
) -> (Option<T>, Option<Value>) {
    if reader.cursor.peek() == b'{' && reader.is_shared() {
        let cause = "a type with `json_schema` needs an object of its own, \
                     so it cannot be flattened or follow an internal tag";
        reader.context.report.abort(Violation::internal(cause));
        return (None, None);
    }
    let (start, coercions) = (reader.cursor.at, reader.coercion.count);
    let value = read(reader);
    let is_coerced = reader.coercion.textual || reader.coercion.count != coercions;
    if is_coerced || reader.is_halted() {
        return (value, None);
    }
    (value, read_again(reader, start, keys))
}

/// Reads the value at `start` as JSON, and leaves the reader as it was.
fn read_again(
    reader: &mut Reader<'_>,
    start: usize,
    keys: Option<&HashSet<String>>,
) -> Option<Value> {
    let end = std::mem::replace(&mut reader.cursor.at, start);
    let (broken, key_use) = (reader.broken.take(), reader.context.report.key_use);
    let input = match keys.filter(|_| reader.cursor.peek() == b'{') {
        Some(keys) => read_entries(reader, keys).map(Value::Object),
        None => Value::read_from(reader),
    };
    reader.cursor.at = end;
    (reader.broken, reader.context.report.key_use) = (broken, key_use);
    input
}

fn read_entries(reader: &mut Reader<'_>, keys: &HashSet<String>) -> Option<Map<String, Value>> {
    let is_wanted = Cell::new(true);
    Map::read_with(
        reader,
        |reader| String::read_from(reader).inspect(|key| is_wanted.set(keys.contains(key))),
        |reader| match is_wanted.get() {
            true => Value::read_from(reader),
            false => reader.skip().map(|()| Value::Null),
        },
    )
}

/// Whether errors must not quote `value`, or some part of it.
pub(crate) fn has_secret<T: Validate>(value: &T) -> bool {
    T::INFO.write_only || Search::any(value, true, |field| field.is_secret)
}
