//! Walking the members of an object, whether one type reads it or several share it.

use serde_json::{Map, Value};

use super::listing::Member;
use crate::input::cursor::{Cursor, Forget};
use crate::read::Reader;

/// A walk over the members of the object that starts at `start`.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::read) struct MemberCursor {
    start: usize,
    /// Whether the cursor is past the opening brace.
    pub has_started: bool,
    /// In a shared object, how many members the walk has passed.
    passed: Option<usize>,
}

impl MemberCursor {
    /// Starts on the next value, or reports that it is no object.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open(reader: &mut Reader<'_>) -> Option<Self> {
        if reader.cursor.peek() != b'{'
            || (!reader.files.is_empty() && reader.file_at(reader.cursor).is_some())
        {
            reader.mismatch::<()>("term.object");
            return None;
        }
        let is_shared = reader.is_shared();
        if !is_shared {
            reader.descend()?;
        }
        Some(Self {
            start: reader.cursor.at,
            has_started: false,
            passed: is_shared.then_some(0),
        })
    }

    #[inline(always)]
    pub fn is_shared(&self) -> bool {
        self.passed.is_some()
    }

    /// The same walk from its start. The cursor goes back there.
    pub fn rewound(&self, reader: &mut Reader<'_>) -> Self {
        reader.cursor.at = self.start;
        Self {
            has_started: false,
            passed: self.passed.map(|_| 0),
            ..*self
        }
    }

    /// The same walk over all members, claimed or not.
    pub fn unshared(&self) -> Self {
        Self {
            passed: None,
            ..*self
        }
    }

    /// Moves to the key of the next member that nobody has claimed, or else past the object.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&mut self, reader: &mut Reader<'_>) -> bool {
        if self.is_shared() {
            return self.next_shared(reader).is_some();
        }
        let is_first = !std::mem::replace(&mut self.has_started, true);
        reader.cursor.at += usize::from(is_first);
        let advanced = reader.cursor.advance(is_first, b'}');
        reader.checked(advanced) == Some(true)
    }

    /// The same in a shared object, which knows more about the member.
    #[inline(never)]
    pub(super) fn next_shared(&mut self, reader: &mut Reader<'_>) -> Option<Member> {
        self.find_shared(reader, |_| true)
    }

    /// The same for the next member that `is_wanted` by its key, which is `None` if it has an escape.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find_shared(
        &mut self,
        reader: &mut Reader<'_>,
        is_wanted: impl FnMut(Option<&str>) -> bool,
    ) -> Option<Member> {
        reader.seek_unclaimed(self.passed.as_mut()?, is_wanted)
    }

    /// Undoes the last step through a shared object.
    #[inline]
    pub(super) fn step_back(&mut self) {
        self.passed = self.passed.map(|passed| passed - 1);
    }

    /// Moves past the key that is here and its colon, and gives the key to `look`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn key<T>(reader: &mut Reader<'_>, look: impl FnOnce(&str) -> T) -> Option<T> {
        let seen = reader.cursor.string(&mut reader.scratch).map(look);
        let seen = seen.and_then(|seen| reader.cursor.colon().map(|()| seen));
        reader.checked(seen)
    }

    /// Keeps the current member from the other types that share the object.
    #[inline]
    pub fn claim(&self, reader: &mut Reader<'_>) {
        if let (Some(passed), Some(sharing)) = (self.passed, &mut reader.sharing) {
            sharing.claim(passed - 1);
        }
    }

    /// Leaves the current member's value unread.
    #[inline]
    pub fn pass(&self, reader: &mut Reader<'_>) -> Option<()> {
        if self.is_shared() {
            Some(())
        } else {
            reader.skip()
        }
    }

    /// Goes back for the value that was sent under a key that `is_wanted`, or with `as_object` for
    /// all such members. Only an error needs this.
    #[cold]
    pub fn sent_values(
        &self,
        mut cursor: Cursor<'_>,
        depth: usize,
        is_wanted: impl Fn(&str) -> bool,
        as_object: bool,
    ) -> Option<Value> {
        let (mut members, mut is_first) = (Map::new(), true);
        cursor.at = self.start + 1;
        while cursor.advance(std::mem::take(&mut is_first), b'}').ok()? {
            let key = cursor.string(&mut String::new()).ok()?.to_owned();
            cursor.colon().ok()?;
            let start = cursor.at;
            cursor.skip(depth, &mut Forget).ok()?;
            if is_wanted(&key) {
                members.insert(key, serde_json::from_str(cursor.since(start)).ok()?);
            }
        }
        if as_object {
            Some(members.into())
        } else {
            members.into_values().next()
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close(&self, reader: &mut Reader<'_>) {
        reader.depth += usize::from(!self.is_shared());
    }
}
