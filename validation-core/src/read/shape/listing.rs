//! The list of a shared object's members, which grows as far as a walk needs it.

use super::FlattenState;
use super::fingerprint::same_key;
use crate::context::{Context, FindingKind, Mark};
use crate::error::{Segment, Violation};
use crate::input::cursor::{Cursor, SyntaxError};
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
    /// Lists the member after `cursor`, or else moves past the object and gives `false`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn list_one(
        &mut self,
        cursor: &mut Cursor<'_>,
        scratch: &mut String,
    ) -> Result<bool, SyntaxError> {
        let position = self.claims.members().len();
        if !cursor.advance(position == 0, b'}')? {
            self.listing.progress = Progress::Ended(cursor.at);
            return Ok(false);
        }
        let key_at = cursor.at;
        let key = cursor.string(scratch)?;
        let is_tag = self.listing.tag.is_some_and(|tag| same_key(tag, key));
        // An escape is longer than what it stands for.
        let is_plain = key_at + key.len() + 2 == cursor.at;
        let key_end = if is_plain { cursor.at - 1 } else { 0 };
        cursor.colon()?;
        cursor.peek();
        let value_at = cursor.at;
        self.listing.progress = Progress::AtValue(value_at);
        self.claims.push(Member {
            key_at,
            key_end,
            value_at,
        });
        if is_tag {
            self.listing.repeats += 1;
            self.claim(position);
        }
        Ok(true)
    }
}

impl Reader<'_> {
    /// Moves to the first unclaimed key of the shared object after `passed` members, or else past
    /// the object.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn seek_unclaimed(&mut self, passed: &mut usize) -> Option<Member> {
        let is_halted = self.is_halted();
        let sharing = self.sharing.as_mut()?;
        if *passed > 0 && *passed == sharing.claims.members().len() && !is_halted {
            sharing.listing.catch_up(self.cursor.at);
        }
        loop {
            let Some(&(member, order)) = self.sharing.as_ref()?.claims.members().get(*passed)
            else {
                self.list_next()?;
                continue;
            };
            *passed += 1;
            if order.is_none() {
                self.cursor.at = member.key_at;
                return Some(member);
            }
        }
    }

    /// Lists one more member. If there is none, moves past the object.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn list_next(&mut self) -> Option<()> {
        match self.sharing.as_ref()?.listing.progress {
            Progress::Ended(end) => {
                self.cursor.at = end;
                None
            }
            Progress::Before(at) => self.list_from(at, false),
            Progress::AtValue(at) => self.list_from(at, true),
        }
    }

    #[inline(never)]
    fn list_from(&mut self, at: usize, is_at_value: bool) -> Option<()> {
        (!self.is_halted()).then(|| self.cursor.at = at)?;
        if is_at_value {
            self.skip()?;
        }
        let listed = self
            .sharing
            .as_mut()?
            .list_one(&mut self.cursor, &mut self.scratch);
        self.checked(listed)?.then_some(())
    }

    /// Lists the remaining members, and moves past the shared object.
    #[inline]
    pub(super) fn pass_shared(&mut self) {
        while self.list_next().is_some() {}
    }

    /// Lists the remaining members, and stays where it is. `None` means that reading must stop.
    pub(super) fn list_all(&mut self) -> Option<()> {
        let at = self.cursor.at;
        self.pass_shared();
        self.cursor.at = at;
        (!self.is_halted()).then_some(())
    }
}
