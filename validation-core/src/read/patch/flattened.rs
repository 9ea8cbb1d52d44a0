//! Reading the parts of a patch that share its object or do not belong in it.

use std::borrow::Cow;

use serde_json::Value;

use crate::context::FindingKind;
use crate::error::{Segment, Violation};
use crate::grammar::suggest;
use crate::input::cursor::{Cursor, Forget};
use crate::read::Reader;

/// The key of a field.
#[derive(Clone, Debug)]
pub struct WireKey {
    name: Cow<'static, str>,
    aliases: &'static [&'static str],
    ignores_case: bool,
}

impl WireKey {
    /// A field's key and its aliases.
    pub fn new(name: &'static str, aliases: &'static [&'static str], ignores_case: bool) -> Self {
        Self {
            name: name.into(),
            aliases,
            ignores_case,
        }
    }

    /// Adds the keys of what a type writes, for a type that does not list its own.
    pub fn add_written(keys: &mut Vec<Self>, written: Option<Value>) {
        if let Some(Value::Object(members)) = written {
            keys.extend(members.into_iter().map(|(name, _)| Self {
                name: name.into(),
                ..Self::new("", &[], false)
            }));
        }
    }

    fn is_meant_by(&self, sent: &str) -> bool {
        let mut spellings = self.aliases.iter().copied().chain([&*self.name]);
        spellings.any(|key| {
            key == sent || (self.ignores_case && suggest::same_but_for_case(sent.trim(), key))
        })
    }
}

/// Reads a flattened value that a patch replaces as a whole, and reports each of its keys that was
/// not sent. Such a field would lose its stored value to its default.
pub fn require_all_keys<T>(
    reader: &mut Reader<'_>,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
    list_keys: impl FnOnce(&T, &mut Vec<WireKey>),
) -> Option<T> {
    let (object, depth) = (reader.cursor, reader.depth);
    let value = read(reader)?;
    let mut missing = Vec::new();
    list_keys(&value, &mut missing);
    remove_sent(&mut missing, object, depth);
    let is_whole = missing.is_empty();
    for key in missing {
        let violation = Violation::required().under(Segment::Key(key.name));
        reader.context.add(violation, FindingKind::ParseError);
    }
    is_whole.then_some(value)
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
