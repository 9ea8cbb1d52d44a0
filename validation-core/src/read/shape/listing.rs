//! The list of a shared object's members, which grows as far as a walk needs it.

use super::FlattenState;
use super::fingerprint::same_key;
use crate::context::{Context, FindingKind, Mark};
use crate::error::{Segment, Violation};
use crate::input::cursor::{Cursor, KnownEnds, SyntaxError};
use crate::read::Reader;

/// Where a member is in the text.
#[derive(Clone, Copy, Debug)]
pub(super) struct Member {
    pub key_at: usize,
    /// Where the key's closing quote is, or 0 if the key has an escape.
    key_end: usize,
    pub value_at: usize,
}

impl Member {
    /// The key, unless it has an escape.
    #[inline(always)]
    pub fn plain_key<'a>(&self, cursor: &Cursor<'a>) -> Option<&'a str> {
        cursor.between(self.key_at + 1, self.key_end)
    }
}

/// How far the members have been listed.
#[derive(Debug)]
pub(super) struct Listing {
    progress: Progress,
    /// The key of a tag that was read before the rest was listed.
    tag: Option<&'static str>,
    /// How often that key has come again.
    repeats: usize,
}

#[derive(Clone, Copy, Debug)]
enum Progress {
    /// The next member, or the closing brace, comes after this position.
    Before(usize),
    /// The last listed member's value starts here, and nobody has passed it.
    AtValue(usize),
    /// All are listed, and the object ends here.
    Ended(usize),
}

impl Default for Listing {
    fn default() -> Self {
        Self::new(0)
    }
}

impl Listing {
    /// For the object whose opening brace is at `start`.
    pub fn new(start: usize) -> Self {
        Self {
            progress: Progress::Before(start + 1),
            tag: None,
            repeats: 0,
        }
    }

    /// Learns from a walk that is at `at` after the last listed member. If it has read that member's
    /// value, nobody has to skip it.
    #[inline]
    pub fn catch_up(&mut self, at: usize) {
        if matches!(self.progress, Progress::AtValue(value_at) if at > value_at) {
            self.progress = Progress::Before(at);
        }
    }

    /// Keeps later members with the key of this tag from the other types.
    pub fn reserve_tag(&mut self, key: &'static str) {
        self.tag = Some(key);
    }

    /// Reports each of those members, before all else that was found since `opened`.
    #[inline]
    pub fn report_repeated_tag(&self, context: &mut Context<'_>, opened: Mark) {
        for key in self.tag.iter().cycle().take(self.repeats) {
            if context.report.is_halted() {
                return;
            }
            let duplicate = Violation::keyed("duplicate").under(Segment::Key((*key).into()));
            context.add(duplicate, FindingKind::ParseError);
            context.report.move_last_to(opened);
        }
    }
}

impl FlattenState {
    /// Lists further members up to the first that `is_wanted` by its key, or else moves past the
    /// object. A key with an escape is `None`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn list_until(
        &mut self,
        cursor: &mut Cursor<'_>,
        (depth, ends): (usize, &mut KnownEnds),
        mut is_wanted: impl FnMut(Option<&str>) -> bool,
    ) -> Result<Option<Member>, SyntaxError> {
        loop {
            match self.listing.progress {
                Progress::Before(at) => cursor.at = at,
                Progress::AtValue(at) => {
                    cursor.at = at;
                    cursor.skip(depth, ends)?;
                }
                Progress::Ended(_) => return Ok(None),
            }
            let position = self.claims.members().len();
            if !cursor.advance(position == 0, b'}')? {
                self.listing.progress = Progress::Ended(cursor.at);
                return Ok(None);
            }
            let key_at = cursor.at;
            let (key, tag) = (cursor.plain_string(), self.listing.tag);
            let is_tag = match key {
                Some(key) => tag.is_some_and(|tag| same_key(tag, key)),
                None => Some(cursor.string(&mut String::new())?) == tag,
            };
            let key_end = if key.is_some() { cursor.at - 1 } else { 0 };
            cursor.colon()?;
            cursor.peek();
            let member = Member {
                key_at,
                key_end,
                value_at: cursor.at,
            };
            self.listing.progress = Progress::AtValue(member.value_at);
            self.claims.push(member);
            if is_tag {
                self.listing.repeats += 1;
                self.claim(position);
            } else if is_wanted(key) {
                return Ok(Some(member));
            }
        }
    }
}

impl Reader<'_> {
    /// Moves to the first unclaimed key of the shared object that comes after `passed` members and
    /// `is_wanted`, or else past the object. A key with an escape is `None`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn seek_unclaimed(
        &mut self,
        passed: &mut usize,
        mut is_wanted: impl FnMut(Option<&str>) -> bool,
    ) -> Option<Member> {
        let sharing = self.sharing.as_deref_mut()?;
        let listed = sharing.claims.members();
        let is_at_last = *passed > 0 && *passed == listed.len();
        for &(member, order) in listed.get(*passed..).unwrap_or_default() {
            *passed += 1;
            if order.is_none() && is_wanted(member.plain_key(&self.cursor)) {
                self.cursor.at = member.key_at;
                return Some(member);
            }
        }
        if is_at_last && !self.context.report.is_halted() {
            sharing.listing.catch_up(self.cursor.at);
        }
        let member = self.list_until(is_wanted);
        *passed = self.sharing.as_ref()?.claims.members().len();
        self.cursor.at = member?.key_at;
        member
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn list_until(&mut self, is_wanted: impl FnMut(Option<&str>) -> bool) -> Option<Member> {
        let sharing = self.sharing.as_deref_mut()?;
        if let Progress::Ended(end) = sharing.listing.progress {
            self.cursor.at = end;
            return None;
        }
        if self.context.report.is_halted() {
            return None;
        }
        // A copy of the cursor can stay in registers.
        let mut cursor = self.cursor;
        let member = sharing.list_until(&mut cursor, (self.depth, &mut self.ends), is_wanted);
        self.cursor.at = cursor.at;
        self.checked(member)?
    }

    /// Lists the remaining members, and moves past the shared object.
    #[inline(never)]
    pub(super) fn pass_shared(&mut self) {
        self.list_until(|_| false);
    }

    /// Lists the remaining members, and stays where it is. `None` means that reading must stop.
    pub(super) fn list_all(&mut self) -> Option<()> {
        let at = self.cursor.at;
        self.pass_shared();
        self.cursor.at = at;
        (!self.is_halted()).then_some(())
    }
}
