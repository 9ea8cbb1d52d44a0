//! Keys that come more than once in one object of a form's JSON, as with `a=1&a[b]=2`.
//!
//! A `Value` has room for only one of them. So each repeat gets a suffix, which makes it an entry of
//! its own, and whoever looks at a key asks for it as it was sent.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use serde_json::Value;

use crate::input::cursor::Cursor;
use crate::input::walk::{each_part, key, skip};

/// How many digits number a repeat.
const DIGITS: usize = 10;

/// The repeated keys of one form.
pub(crate) struct Repeats {
    /// What each suffix starts with, if there are any. It is random, so that no key has it already.
    mark: Option<String>,
}

impl Repeats {
    pub const NONE: Self = Self { mark: None };

    /// Gives each repeated key in `json` its suffix.
    pub fn mark(json: &str) -> (Self, String) {
        let mut places = Vec::new();
        find(&mut Cursor::new(json), &mut places);
        let mark = format!(" {:016x}", RandomState::new().hash_one(0_u8));
        let (mut marked, mut copied) = (String::new(), 0);
        for (number, &place) in places.iter().enumerate() {
            marked.push_str(&json[copied..place]);
            marked.push_str(&format!("{mark}{number:0DIGITS$}"));
            copied = place;
        }
        marked.push_str(&json[copied..]);
        let mark = (!places.is_empty()).then_some(mark);
        (Self { mark }, marked)
    }

    /// Takes the suffixes out of `json` again.
    pub fn unmark(&self, json: String) -> String {
        let Some(mark) = &self.mark else {
            return json;
        };
        let mut pieces = json.split(&**mark);
        let mut unmarked = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            unmarked.push_str(piece.get(DIGITS..).unwrap_or_default());
        }
        unmarked
    }

    /// Whether the form has any.
    #[inline]
    pub fn exist(&self) -> bool {
        self.mark.is_some()
    }

    /// A key as it was sent.
    #[inline]
    pub fn sent_key<'k>(&self, key: &'k str) -> &'k str {
        match &self.mark {
            Some(mark) => before(key, mark),
            None => key,
        }
    }

    pub fn is_repeat(&self, key: &str) -> bool {
        self.sent_key(key).len() < key.len()
    }

    /// Whether `value` has any, at any depth.
    pub fn are_in(&self, value: &Value) -> bool {
        match value {
            _ if !self.exist() => false,
            Value::Array(items) => items.iter().any(|item| self.are_in(item)),
            Value::Object(entries) => {
                (entries.iter()).any(|(key, entry)| self.is_repeat(key) || self.are_in(entry))
            }
            _ => false,
        }
    }
}

#[cold]
fn before<'k>(key: &'k str, mark: &str) -> &'k str {
    key.split(mark).next().unwrap_or(key)
}

/// Lists where each repeated key has its closing quote.
fn find(cursor: &mut Cursor<'_>, places: &mut Vec<usize>) {
    match cursor.peek() {
        b'[' => each_part(cursor, b']', |item| find(item, places)),
        b'{' => {
            let mut keys = HashSet::new();
            each_part(cursor, b'}', |member| {
                let mut past_key = *member;
                if !keys.insert(key(member)) {
                    skip(&mut past_key);
                    places.push(past_key.at - 1);
                }
                find(member, places);
            });
        }
        _ => skip(cursor),
    }
}
