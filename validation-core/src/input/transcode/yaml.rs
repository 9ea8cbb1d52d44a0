//! YAML's empty sections and merge keys.

use std::collections::HashSet;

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
