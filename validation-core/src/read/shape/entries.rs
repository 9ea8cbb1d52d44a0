//! Reading the entries of a map.

use serde_json::{Map, Value};

use super::PartialCollection;
use super::members::MemberCursor;
use crate::context::FindingKind;
use crate::error::{Segment, Violation};
use crate::read::{Reader, Validate};
use crate::value::{Kind, View};

/// Reads each entry and gives it to `add`, which tells whether its key is new. `None` means that
/// the map is not whole.
#[inline]
pub(in crate::read) fn read_entries<K: Validate, V: Validate>(
    reader: &mut Reader<'_>,
    mut read_key: impl FnMut(&mut Reader<'_>) -> Option<K>,
    mut read_value: impl FnMut(&mut Reader<'_>) -> Option<V>,
    mut add: impl FnMut(K, V) -> bool,
) -> Option<()> {
    let mut members = MemberCursor::open(reader)?;
    let (opened, claims) = (reader.context.mark(), reader.claims_if_shared());
    let mut is_whole = true;
    while !reader.is_halted() && members.next(reader) {
        let (key_at, mark) = (reader.cursor.at, reader.context.mark());
        members.claim(reader);
        // A map of `Value`s takes any object, so its keys say nothing for it in a union.
        if V::INFO.kind != Kind::Any {
            reader.context.report.key_use.used += 1;
        }
        let key = as_key(reader, &mut read_key);
        if reader.context.report.grew(mark) {
            reader.context.report.attribute_to_key(mark);
        }
        let colon = reader.cursor.colon();
        let has_value = reader.checked(colon).is_some() && !reader.is_halted();
        if has_value
            && let Some(value) = read_value(reader)
            && let Some(key) = key
        {
            // A cleaned key of a flattened map must not become that of a field beside it.
            let is_a_field = members.is_shared()
                && matches!(key.as_view(), View::Text(key) if reader.shares_key(key));
            if is_a_field || !add(key, value) {
                reader.refuse::<()>(Violation::keyed("duplicate"));
            }
        } else {
            is_whole = false;
        }
        if reader.context.report.grew(mark) {
            let key = reader.key_at(key_at);
            reader.context.report.nest_under_sent_key(mark, &key, None);
            reader.context.report.fold_lookups(opened, mark);
        }
    }
    if reader.context.report.grew(opened) {
        reader.context.report.rank(opened, usize::MAX);
        reader.context.report.sort(opened);
    }
    if !is_whole && !reader.is_halted() {
        if let (Some(sharing), Some(claims)) = (&mut reader.sharing, claims) {
            sharing.restore(claims);
        }
        list_keys(reader, members, &mut |reader| {
            key_text(&as_key(reader, &mut read_key)?)
        });
    }
    members.close(reader);
    (is_whole && !reader.is_halted()).then_some(())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn as_key<K>(
    reader: &mut Reader<'_>,
    read: &mut impl FnMut(&mut Reader<'_>) -> Option<K>,
) -> Option<K> {
    let textual = std::mem::replace(&mut reader.coercion.textual, true);
    let key = read(reader);
    reader.coercion.textual = textual;
    key
}

/// A map's key as JSON has it.
pub(in crate::read) fn key_text(key: &impl Validate) -> Option<String> {
    Some(match key.to_wire()? {
        Value::String(text) => text,
        other => other.to_string(),
    })
}

/// Takes the members with these keys out of the shared object.
pub(in crate::read) fn claim_members(
    reader: &mut Reader<'_>,
    keys: &[&'static str],
) -> Option<Map<String, Value>> {
    let mut members = MemberCursor::open(reader)?;
    let (mut map, opened) = (Map::new(), reader.context.mark());
    while !reader.is_halted() && members.next(reader) {
        let Some(&key) = MemberCursor::key(reader, |given| keys.iter().find(|key| **key == given))?
        else {
            members.pass(reader)?;
            continue;
        };
        members.claim(reader);
        reader.context.report.key_use.used += 1;
        let mark = reader.context.mark();
        if reader
            .read()
            .is_some_and(|value| map.insert(key.into(), value).is_some())
        {
            reader
                .context
                .add(Violation::keyed("duplicate"), FindingKind::ParseError);
        }
        reader
            .context
            .report
            .nest_under(mark, &Segment::Key(key.into()), None);
    }
    members.close(reader);
    reader.context.report.passed(opened).then_some(map)
}

/// Goes over a broken map again for its keys: cleaned, or as they were given if they cannot be read.
#[cold]
fn list_keys(
    reader: &mut Reader<'_>,
    members: MemberCursor,
    read_key: &mut dyn FnMut(&mut Reader<'_>) -> Option<String>,
) {
    let mut members = members.rewound(reader);
    let mut keys = Vec::new();
    while members.next(reader) {
        members.claim(reader);
        let (key_at, mark) = (reader.cursor.at, reader.context.mark());
        let cleaned = read_key(reader);
        reader.context.report.roll_back(mark);
        reader.cursor.at = key_at;
        keys.extend(MemberCursor::key(reader, |given| {
            cleaned.unwrap_or_else(|| given.to_owned())
        }));
        members.pass(reader);
    }
    reader.broken = Some(Box::new(PartialCollection {
        end: reader.cursor.at,
        len: keys.len(),
        keys: Some(keys),
    }));
}
