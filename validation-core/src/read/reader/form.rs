//! What the reader does differently in a form. `input::form` makes the decisions; this file looks
//! at the text and carries them out.

use super::Reader;
use crate::input::cursor::{Cursor, Forget, KnownEnds};
use crate::input::form::{FILE_KEY, File, Implied, Meaning, Sent, Wanted};
use crate::read::shape::FlattenState;

/// All that the reader knows by its position in the text, put aside while it reads another text.
pub(in crate::read) struct Suspended<'a> {
    cursor: Cursor<'a>,
    sharing: Option<Box<FlattenState>>,
    ends: KnownEnds,
    outer: Option<Box<Self>>,
}

impl<'a> Reader<'a> {
    /// What the next value means to a target. Outside a form, it means what it says.
    pub(in crate::read) fn meaning(&self, wanted: Wanted) -> Meaning {
        if self.is_textual() {
            wanted.meaning_of(self.sent(self.cursor))
        } else {
            Meaning::AsSent
        }
    }

    fn sent(&self, mut cursor: Cursor<'a>) -> Sent {
        let mut scratch = String::new();
        match cursor.peek() {
            b'"' => cursor.string(&mut scratch).map_or(Sent::One, Sent::text),
            // Only a hook can make a list with nothing in it.
            b'[' if parts(cursor, b']').next().is_none() => Sent::Named,
            b'[' => Sent::Several {
                all_empty: self.is_empty_in_form(cursor.at),
            },
            b'{' if self.file_at(cursor).is_none() => Sent::parts(
                parts(cursor, b'}').map(|mut key| key.plain_string().unwrap_or_default()),
            ),
            _ => Sent::One,
        }
    }

    /// Whether the value at `at` is a form's, and is one empty string or a list of those.
    pub(in crate::read) fn is_empty_in_form(&self, at: usize) -> bool {
        let is_empty = |mut value: Cursor<'_>| value.eat_literal("\"\"");
        let mut cursor = self.cursor;
        cursor.at = at;
        self.is_textual()
            && match cursor.peek() {
                b'[' => !cursor.eat_literal("[]") && parts(cursor, b']').all(is_empty),
                _ => is_empty(cursor),
            }
    }

    /// Reads the last of the values that start here, and moves past all of them.
    pub(in crate::read) fn last_value<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        let last = parts(self.cursor, b']').last()?;
        self.skip()?;
        let end = self.cursor;
        // A union prefers a variant that takes them all.
        self.coercion.count += 1;
        self.cursor = last;
        let value = read(self);
        self.cursor = end;
        value
    }

    /// Takes the next value if the user has left it unfilled, and gives what that means.
    pub(in crate::read) fn eat_unfilled(&mut self, wanted: Wanted) -> Option<Meaning> {
        let mut value = self.cursor;
        let meaning = loop {
            if !self.is_textual() || value.peek() == b'{' {
                return None;
            }
            match wanted.meaning_of(self.sent(value)) {
                Meaning::Last => value = parts(value, b']').last()?,
                meaning @ (Meaning::Null | Meaning::Absent | Meaning::Emptied(_)) => break meaning,
                _ => return None,
            }
        };
        self.skip().map(|()| meaning)
    }

    /// The file that stands here, and the position after it.
    pub(in crate::read) fn file_at(
        &self,
        mut cursor: Cursor<'a>,
    ) -> Option<(&'a File, Cursor<'a>)> {
        let has_key =
            !self.files.is_empty() && cursor.eat(b'{') && cursor.plain_string()? == FILE_KEY;
        let index: usize = (has_key && cursor.eat(b':')).then(|| cursor.plain_integer())??;
        cursor.eat(b'}').then_some((self.files.get(index)?, cursor))
    }

    /// Makes `implied` the next value, so that a field's reader and rules meet it like any other.
    pub(in crate::read) fn suspend(&mut self, implied: Implied) {
        self.broken = None;
        self.suspended = Some(Box::new(Suspended {
            cursor: std::mem::replace(&mut self.cursor, Cursor::new(implied.json())),
            sharing: self.sharing.take(),
            ends: std::mem::take(&mut self.ends),
            outer: self.suspended.take(),
        }));
    }

    /// Returns to the input after [`suspend`](Self::suspend).
    pub(in crate::read) fn resume(&mut self) {
        if let Some(suspended) = self.suspended.take() {
            Suspended {
                cursor: self.cursor,
                sharing: self.sharing,
                ends: self.ends,
                outer: self.suspended,
            } = *suspended;
            self.broken = None;
        }
    }
}

/// The position of each item or key of the list or the object that starts here. A form's text was
/// written by this crate, so its syntax is in order and its depth is bounded.
fn parts(mut cursor: Cursor<'_>, close: u8) -> impl Iterator<Item = Cursor<'_>> {
    cursor.at += 1;
    let mut is_first = true;
    std::iter::from_fn(move || {
        if !is_first && close == b'}' {
            cursor.skip_member(usize::MAX, &mut Forget).ok()?;
        } else if !is_first {
            cursor.skip(usize::MAX, &mut Forget).ok()?;
        }
        cursor
            .advance(std::mem::take(&mut is_first), close)
            .ok()?
            .then_some(cursor)
    })
}
