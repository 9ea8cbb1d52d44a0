//! YAML's empty sections, merge keys and scalars without quotes.

use std::collections::HashSet;
use std::ops::Range;

use serde::de::IgnoredAny;

use crate::input::cursor::Cursor;
use crate::input::walk::{each_part, key, skip};
use crate::input::write::close;
use crate::value::Candidates;

/// The key under which a map takes in the entries of others.
pub(super) const MERGE_KEY: &str = "<<";

/// The JSON of a section or a file with nothing in it.
pub(super) fn nothing(wanted: &Candidates) -> &'static str {
    match wanted {
        _ if wanted.take_null() => "null",
        _ if wanted.want_object() => "{}",
        _ if wanted.want_list() => "[]",
        _ => "null",
    }
}

/// Turns the string at `range` into the number or the boolean that it spells, if any. It is a
/// scalar that was asked for as text.
pub(super) fn unquote(json: &mut String, range: Range<usize>) {
    let text = serde_json::from_str::<&str>(&json[range.clone()]).ok();
    if let Some(scalar) = text.and_then(as_json) {
        json.replace_range(range, &scalar);
    }
}

fn as_json(text: &str) -> Option<String> {
    let radix = match text.get(..2) {
        Some("0x") => 16,
        Some("0o") => 8,
        Some("0b") => 2,
        _ => {
            let is_number = text.starts_with(|first: char| first == '-' || first.is_ascii_digit())
                && serde_json::from_str::<IgnoredAny>(text).is_ok();
            return (is_number || matches!(text, "true" | "false")).then(|| text.to_owned());
        }
    };
    Some(u128::from_str_radix(&text[2..], radix).ok()?.to_string())
}

/// Resolves the merge keys of the object that is at the end of `json`, from `start` on. Its own
/// entries win over merged ones, and of those the earlier.
pub(super) fn merge(json: &mut String, start: usize) {
    let object = json.split_off(start);
    let (mut keys, mut sources) = (HashSet::new(), Vec::new());
    json.push('{');
    for member in members(Cursor::new(&object)) {
        match merged_objects(member.value).filter(|_| member.key == MERGE_KEY) {
            Some(objects) => sources.extend(objects),
            None => {
                json.extend([member.text, ","]);
                keys.insert(member.key);
            }
        }
    }
    for member in sources.into_iter().flat_map(members) {
        if keys.insert(member.key) {
            json.extend([member.text, ","]);
        }
    }
    close(json, '}');
}

struct Member<'a> {
    key: String,
    value: Cursor<'a>,
    /// From its key to the end of its value.
    text: &'a str,
}

fn members(mut object: Cursor<'_>) -> Vec<Member<'_>> {
    let mut members = Vec::new();
    each_part(&mut object, b'}', |cursor| {
        let start = cursor.at;
        let (key, value) = (key(cursor), *cursor);
        skip(cursor);
        members.push(Member {
            key,
            value,
            text: cursor.since(start),
        });
    });
    members
}

/// The objects to be merged, if the value is one or a list of them.
fn merged_objects(mut value: Cursor<'_>) -> Option<Vec<Cursor<'_>>> {
    let mut objects = Vec::new();
    if value.peek() == b'[' {
        each_part(&mut value, b']', |item| {
            objects.push(*item);
            skip(item);
        });
    } else {
        objects.push(value);
    }
    objects
        .iter_mut()
        .all(|object| object.peek() == b'{')
        .then_some(objects)
}
