//! Reading the parts of a patch that share its object or do not belong in it.

use std::borrow::Cow;
use std::ops::Range;

use serde_json::Value;

use crate::context::{FindingKind, Mark};
use crate::error::{Segment, Violation};
use crate::input::cursor::{Cursor, Forget};
use crate::read::shape::{ClaimsMark, StructInfo, shared};
use crate::read::{Reader, Validate};
use crate::value::Kind;

/// The key of a field.
#[derive(Clone, Debug)]
pub struct WireKey {
    name: Cow<'static, str>,
    /// The struct that declares the field and its index there, which tell its other spellings.
    field: Option<(&'static StructInfo, usize)>,
}

impl WireKey {
    /// Adds the keys of these `fields` of `shape`.
    pub fn add_declared(keys: &mut Vec<Self>, shape: &'static StructInfo, fields: Range<usize>) {
        for index in fields {
            keys.extend(shape.key_of(index).map(|name| Self {
                name: name.into(),
                field: Some((shape, index)),
            }));
        }
    }

    /// Adds the keys of what a type writes, for a type that does not list its own.
    pub fn add_written(keys: &mut Vec<Self>, written: Option<Value>) {
        if let Some(Value::Object(members)) = written {
            keys.extend(members.into_iter().map(|(name, _)| Self {
                name: name.into(),
                field: None,
            }));
        }
    }

    pub(super) fn is_meant_by(&self, sent: &str) -> bool {
        match self.field {
            Some((shape, index)) => shape.field_for(sent) == Some(index),
            None => self.name == sent,
        }
    }
}

/// Reads a flattened value that a patch replaces as a whole, and reports each of its keys that was
/// not sent. Such a field would lose its stored value to its default.
pub fn require_all_keys<T>(
    reader: &mut Reader<'_>,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
    list_keys: impl FnOnce(&T, &mut Vec<WireKey>),
) -> Option<T> {
    reader.cursor.peek();
    let (object, depth) = (reader.cursor, reader.depth);
    let (mark, claims) = (reader.context.mark(), reader.claims_if_shared());
    let outer = reader.context.replaced_at.replace(object.at);
    let value = read(reader);
    reader.context.replaced_at = outer;
    let mut missing = Vec::new();
    match (&value, claims) {
        (Some(value), _) => list_keys(value, &mut missing),
        (None, Some(claims)) if !reader.is_halted() => {
            missing = unreported_keys(reader, mark, claims)
        }
        (None, _) => return None,
    }
    remove_sent(&mut missing, object, depth);
    let is_whole = missing.is_empty();
    for key in missing {
        let violation = Violation::required().under(Segment::Key(key.name));
        reader.context.add(violation, FindingKind::ParseError);
    }
    value.filter(|_| is_whole)
}

/// The keys of a value that could not be read, but for those that have an error since `mark`.
#[cold]
fn unreported_keys(reader: &Reader<'_>, mark: Mark, claims: ClaimsMark) -> Vec<WireKey> {
    let mut keys = Vec::new();
    for (shape, index) in reader.keys_joined_since(claims) {
        WireKey::add_declared(&mut keys, shape, index..index + 1);
    }
    let failed = reader.context.report.failed_paths(mark);
    keys.retain(|key| {
        let own = Segment::Key(key.name.clone());
        !failed.iter().any(|path| path.0.last() == Some(&own))
    });
    keys
}

/// Whether the next value is part of what [`require_all_keys`] reads. A type whose keys are not
/// those of its fields must then ask for them itself.
#[inline]
pub fn needs_all_keys(reader: &Reader<'_>) -> bool {
    reader.context.replaced_at == Some(reader.cursor.at)
}

/// Calls [`require_all_keys`] if `is_needed`, and else only `read`.
#[inline]
pub fn require_all_keys_if<T>(
    reader: &mut Reader<'_>,
    is_needed: bool,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
    list_keys: impl FnOnce(&T, &mut Vec<WireKey>),
) -> Option<T> {
    if is_needed {
        require_all_keys(reader, read, list_keys)
    } else {
        read(reader)
    }
}

/// Reads the source of a conversion, whose keys stand for those of the converted value.
#[inline]
pub(in crate::read) fn read_source<S: Validate>(reader: &mut Reader<'_>) -> Option<S> {
    let is_replaced = needs_all_keys(reader);
    let source = require_all_keys_if(reader, is_replaced, S::read_from, S::list_patch_keys)?;
    if is_replaced && matches!(S::KIND, Kind::Map | Kind::Any) {
        return reader.refuse(Violation::internal(
            "it is flattened and converted from a map, so a patch cannot keep its other keys",
        ));
    }
    Some(source)
}

/// Reads a flattened value from what a `prepare` hook has made of the leftover keys. If none of
/// them is the value's own, the patch does not have it, and the result is `None` with no error.
pub fn if_any_key<T>(
    reader: &mut Reader<'_>,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
) -> Option<T> {
    if reader.cursor.peek() != b'{' {
        return read(reader);
    }
    shared(reader, |reader| {
        let (mark, claimed) = (reader.context.mark(), reader.claimed());
        let value = read(reader);
        if !reader.has_taken_since(claimed) {
            reader.context.report.roll_back(mark);
            return None;
        }
        value
    })
}

/// Removes the keys that the object at `cursor` has.
fn remove_sent(keys: &mut Vec<WireKey>, mut cursor: Cursor<'_>, depth: usize) -> Option<()> {
    let (mut scratch, mut is_first) = (String::new(), true);
    cursor.eat(b'{').then_some(())?;
    while !keys.is_empty() && cursor.advance(std::mem::take(&mut is_first), b'}').ok()? {
        let sent = cursor.string(&mut scratch).ok()?;
        keys.retain(|key| !key.is_meant_by(sent));
        cursor.colon().ok()?;
        cursor.skip(depth, &mut Forget).ok()?;
    }
    Some(())
}

/// Passes over a `read_only` field, so that its keys are neither unknown nor taken by a flattened
/// map. A flattened one is read with `read`, since only its type knows its keys.
pub fn discard<T>(
    reader: &mut Reader<'_>,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
) -> Option<T> {
    if reader.cursor.peek() == b'{' && reader.is_shared() {
        let mark = reader.context.mark();
        read(reader);
        reader.context.report.roll_back(mark);
    } else {
        reader.skip();
    }
    None
}
