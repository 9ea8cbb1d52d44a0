//! From names such as `rows[0][id]` and `user.name` to nested JSON.

use std::collections::HashMap;

use super::{IMPLIED, Leaf, Pair};
use crate::context::Limits;
use crate::error::Violation;
use crate::input::document::within_depth;
use crate::input::push_string;
use crate::value::is_blank;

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
    fn is_blank(&self) -> bool {
        matches!(self.value, Leaf::Text(text) if is_blank(text))
    }

    /// Whether this is a whole item under its key, and not a named part of an object there.
    fn is_item(&self) -> bool {
        self.rest.is_empty() || self.rest.starts_with("[]")
    }
}

pub(super) fn to_json(
    pairs: &[Pair<'_>],
    flat_keys: &[&str],
    limits: &Limits,
) -> Result<String, Violation> {
    let mut entries = Vec::with_capacity(pairs.len());
    let mut size = IMPLIED.len() + 2;
    for Pair { name, value } in pairs {
        let (key, rest) = if flat_keys.contains(&&**name) {
            (&**name, "")
        } else {
            split_name(name)
        };
        entries.push(Entry {
            key,
            rest,
            group: 0,
            value,
        });
        size += name.len() + 8;
        size += match value {
            Leaf::Text(text) => text.len(),
            #[cfg(feature = "uploads")]
            Leaf::File(_) => 8,
        };
    }
    let mut writer = Writer {
        json: String::with_capacity(size),
        limits,
    };
    writer.object(&mut entries, 1)?;
    writer.json.push_str(IMPLIED);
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
        entries.sort_by_key(|entry| (entry.key.parse::<usize>().ok(), entry.key));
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
    entries.sort_by_key(|entry| entry.group);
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
            if group.iter().any(Entry::is_blank) {
                self.json.push(' ');
            }
            push_string(&mut self.json, group[0].key);
            self.json.push(':');
            self.value(group, depth + 1)?;
        }
        self.json.push_str(" }");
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

    fn list(&mut self, items: &mut [Entry<'_>], depth: usize) -> Result<(), Violation> {
        within_depth(depth, self.limits)?;
        self.json.push('[');
        for (index, item) in items.chunks_mut(1).enumerate() {
            if index > 0 {
                self.json.push(',');
            }
            self.value(item, depth + 1)?;
        }
        self.json.push(']');
        Ok(())
    }

    fn leaf(&mut self, leaf: &Leaf<'_>) {
        match leaf {
            Leaf::Text(text) => push_string(&mut self.json, text),
            // A form has no numbers of its own. The exponent keeps this one off the fast paths.
            #[cfg(feature = "uploads")]
            Leaf::File(number) => self.json.push_str(&format!("{number}e0")),
        }
    }
}
