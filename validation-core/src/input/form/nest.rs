//! From names such as `rows[0][id]` and `user.name` to nested JSON.

use std::collections::{HashMap, HashSet};

use super::pair::{FILE_KEY, IsKey, Leaf, Pair};
use crate::context::Limits;
use crate::error::Violation;
use crate::input::limits::within_depth;
use crate::input::write::{push_display, push_string};
use crate::sort::sort_by;

/// Up to this many keys in one object are told apart without a hash map.
const FEW: usize = 16;

/// A pair on its way down: `rest` is the part of its name that has not been used yet.
#[derive(Clone, Copy)]
struct Entry<'a> {
    key: &'a str,
    rest: &'a str,
    /// Entries with the same key get the same group.
    group: usize,
    value: &'a Leaf<'a>,
}

impl Entry<'_> {
    /// Whether this is a whole item under its key, and not a named part of an object there.
    fn is_item(&self) -> bool {
        self.rest.is_empty() || self.rest.starts_with("[]")
    }
}

pub(super) fn to_json(
    pairs: &[Pair<'_>],
    is_key: IsKey<'_>,
    limits: &Limits,
) -> Result<String, Violation> {
    let mut entries = Vec::with_capacity(pairs.len());
    let mut size = 2;
    for Pair { name, value } in pairs {
        let (key, rest) = match split_name(name) {
            (_, rest) if !rest.is_empty() && is_key(name) => (&**name, ""),
            split => split,
        };
        entries.push(Entry {
            key,
            rest,
            group: 0,
            value,
        });
        size += name.len() + value.text().map_or(16, str::len) + 6;
    }
    let mut writer = Writer {
        json: String::with_capacity(size),
        limits,
    };
    writer.object(&mut entries, 1)?;

    Ok(writer.json)
}

/// The first key of a name, and the rest. A name that is no well-formed path is one key.
fn split_name(name: &str) -> (&str, &str) {
    let (key, rest) = split_key(name);
    let mut unchecked = rest;
    while let Some((_, after)) = split_step(unchecked) {
        unchecked = after;
    }
    if unchecked.is_empty() && !key.is_empty() {
        (key, rest)
    } else {
        (name, "")
    }
}

fn split_key(text: &str) -> (&str, &str) {
    text.split_at(
        text.bytes()
            .position(|byte| matches!(byte, b'[' | b'.'))
            .unwrap_or(text.len()),
    )
}

/// The key in a leading `[key]` or `.key`, and what follows.
fn split_step(rest: &str) -> Option<(&str, &str)> {
    match rest.strip_prefix('[') {
        Some(inside) => inside.split_once(']'),
        None => Some(split_key(rest.strip_prefix('.')?)).filter(|(key, _)| !key.is_empty()),
    }
}

/// Brings entries with the same key together: in the order of their numbers if all keys are
/// numbers, else in the order in which the keys first came.
fn gather(entries: &mut [Entry<'_>]) {
    if entries
        .iter()
        .all(|entry| entry.key.parse::<usize>().is_ok())
    {
        let number = |entry: &Entry<'_>| entry.key.parse::<usize>().ok();
        sort_by(entries, |left, right| {
            (number(left), left.key).cmp(&(number(right), right.key))
        });
        return;
    }
    if entries.len() <= FEW {
        for index in 0..entries.len() {
            let first = entries[..index]
                .iter()
                .position(|earlier| earlier.key == entries[index].key);
            entries[index].group = first.unwrap_or(index);
        }
    } else {
        let mut firsts = HashMap::new();
        for (index, entry) in entries.iter_mut().enumerate() {
            entry.group = *firsts.entry(entry.key).or_insert(index);
        }
    }
    if !entries.is_sorted_by_key(|entry| entry.group) {
        sort_by(entries, |left, right| left.group.cmp(&right.group));
    }
}

/// How many entries make up the first item of a list. `a[][x]=1&a[][y]=2` is one row, and a name
/// that the row has already starts the next, as in Rack.
fn first_item_len<'a>(entries: &[Entry<'a>]) -> usize {
    let mut names = HashSet::new();
    let belongs = |entry: &&Entry<'a>| {
        !entry.is_item() && (entry.rest.contains("[]") || names.insert(entry.rest))
    };
    entries.iter().take_while(belongs).count().max(1)
}

struct Writer<'a> {
    json: String,
    limits: &'a Limits,
}

impl Writer<'_> {
    /// A key that has both items and named parts is written more than once, so that whoever reads
    /// it reports a duplicate.
    fn object(&mut self, entries: &mut [Entry<'_>], depth: usize) -> Result<(), Violation> {
        within_depth(depth, self.limits)?;
        gather(entries);
        self.json.push('{');
        let groups = entries
            .chunk_by_mut(|left, right| left.key == right.key && left.is_item() == right.is_item());
        for (index, group) in groups.enumerate() {
            if index > 0 {
                self.json.push(',');
            }

            push_string(&mut self.json, group[0].key);
            self.json.push(':');
            self.value(group, depth + 1)?;
        }
        self.json.push('}');
        Ok(())
    }

    fn value(&mut self, group: &mut [Entry<'_>], depth: usize) -> Result<(), Violation> {
        if let [
            Entry {
                rest: "", value, ..
            },
        ] = group
        {
            self.leaf(value);
            return Ok(());
        }
        let is_list = group[0].is_item();
        for entry in group.iter_mut() {
            (entry.key, entry.rest) = split_step(entry.rest).unwrap_or_default();
        }
        if is_list {
            self.list(group, depth)
        } else {
            self.object(group, depth)
        }
    }

    fn list(&mut self, mut items: &mut [Entry<'_>], depth: usize) -> Result<(), Violation> {
        within_depth(depth, self.limits)?;
        self.json.push('[');
        while !items.is_empty() {
            let item;
            (item, items) = items.split_at_mut(first_item_len(items));
            self.value(item, depth + 1)?;
            if !items.is_empty() {
                self.json.push(',');
            }
        }
        self.json.push(']');
        Ok(())
    }

    fn leaf(&mut self, leaf: &Leaf<'_>) {
        match leaf {
            Leaf::Text(text) => push_string(&mut self.json, text),
            Leaf::LabelledJson(text) => push_string(&mut self.json, text),
            Leaf::Json(json) => self.json.push_str(json),
            Leaf::File(index) => {
                push_display(&mut self.json, format_args!("{{\"{FILE_KEY}\":{index}}}"))
            }
        }
    }
}
