//! Getting at the input of a value that a type has read.

use std::collections::BTreeSet;

use serde_json::{Map, Value};

use super::one_way::Search;
use super::shape::MemberCursor;
use super::{Reader, Validate};
use crate::error::Violation;

/// The parts of an object that are needed.
#[derive(Debug, Default)]
pub(crate) struct Wanted {
    /// The keys whose values are.
    pub values: BTreeSet<String>,
    /// The keys that are only looked for. They get null for a value.
    pub keys: BTreeSet<String>,
    /// Whether all other keys are looked for too.
    pub has_all_keys: bool,
}

/// Reads a value with `read`. Also returns its input, if that needed no coercion: all of it, or of
/// an object what is `wanted`.
pub(crate) fn read_with_input<T>(
    reader: &mut Reader<'_>,
    wanted: Option<&Wanted>,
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
    (value, read_again(reader, start, wanted))
}

/// Reads the value at `start` as JSON, and leaves the reader as it was.
fn read_again(reader: &mut Reader<'_>, start: usize, wanted: Option<&Wanted>) -> Option<Value> {
    let end = std::mem::replace(&mut reader.cursor.at, start);
    let (broken, key_use) = (reader.broken.take(), reader.context.report.key_use);
    let input = match wanted.filter(|_| reader.cursor.peek() == b'{') {
        Some(wanted) => read_entries(reader, wanted).map(Value::Object),
        None => Value::read_from(reader),
    };
    reader.cursor.at = end;
    (reader.broken, reader.context.report.key_use) = (broken, key_use);
    input
}

fn read_entries(reader: &mut Reader<'_>, wanted: &Wanted) -> Option<Map<String, Value>> {
    let mut members = MemberCursor::open(reader)?;
    let mut entries = Map::new();
    let look = |key: &str| {
        let has_value = wanted.values.contains(key);
        let is_wanted = has_value || wanted.has_all_keys || wanted.keys.contains(key);
        (is_wanted.then(|| key.to_owned()), has_value)
    };
    let mut read_all = || {
        while members.next(reader) {
            let (key, has_value) = MemberCursor::key(reader, look)?;
            let mark = reader.context.mark();
            let value = match has_value {
                true => Value::read_from(reader),
                false => reader.skip().map(|()| Value::Null),
            };
            if let Some(key) = key {
                if reader.context.report.grew(mark) {
                    reader.context.report.nest_under_sent_key(mark, &key, None);
                }
                entries.insert(key, value?);
            }
        }
        Some(())
    };
    let is_whole = read_all().is_some();
    members.close(reader);
    is_whole.then_some(entries)
}

/// Whether errors must not quote `value`, or some part of it.
pub(crate) fn has_secret<T: Validate>(value: &T) -> bool {
    T::INFO.write_only || Search::any(value, true, |field| field.is_secret)
}
