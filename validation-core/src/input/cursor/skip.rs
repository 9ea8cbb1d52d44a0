//! Moving past a value, with its syntax and its depth checked.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use super::{Cursor, Lookahead, SyntaxError};

/// A shorter list or object is skipped about as quickly as it is looked up.
const WORTH_REMEMBERING: usize = 128;

/// Where the lists and objects that were skipped before end. A reader that goes over the same text
/// at each level of nesting keeps these, so that its time stays linear.
pub trait Ends {
    /// The end of the value that starts at `start`, if it is known.
    fn end_of(&self, start: usize) -> Option<usize>;

    /// Learns where a value ends.
    fn remember(&mut self, start: usize, end: usize);
}

/// For text that is skipped once.
#[derive(Debug)]
pub struct Forget;

impl Ends for Forget {
    #[inline(always)]
    fn end_of(&self, _: usize) -> Option<usize> {
        None
    }

    #[inline(always)]
    fn remember(&mut self, _: usize, _: usize) {}
}

/// The end of each long value, by its start.
#[derive(Debug, Default)]
#[expect(clippy::box_collection, reason = "a small reader starts sooner")]
pub struct KnownEnds(Option<Box<HashMap<usize, usize, BuildHasherDefault<PositionHasher>>>>);

/// Hashes a position with one multiplication. No secret is needed: the positions are less than the
/// length of the text, so a sender cannot choose many that collide.
#[derive(Debug, Default)]
struct PositionHasher(u64);

impl Hasher for PositionHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_usize(byte.into()));
    }

    fn write_usize(&mut self, position: usize) {
        self.0 = (self.0 ^ position as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    fn finish(&self) -> u64 {
        self.0 ^ self.0 >> 32
    }
}

impl Ends for KnownEnds {
    fn end_of(&self, start: usize) -> Option<usize> {
        self.0.as_ref()?.get(&start).copied()
    }

    fn remember(&mut self, start: usize, end: usize) {
        if end - start >= WORTH_REMEMBERING {
            self.0.get_or_insert_default().insert(start, end);
        }
    }
}

impl Cursor<'_> {
    /// Moves past the next value, which may nest `depth` levels.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn skip(&mut self, depth: usize, ends: &mut impl Ends) -> Result<(), SyntaxError> {
        self.skip_after(Lookahead::NONE, depth, ends)
    }

    /// The same after a key, whose scan has given `ahead`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn skip_after(
        &mut self,
        ahead: Lookahead,
        depth: usize,
        ends: &mut impl Ends,
    ) -> Result<(), SyntaxError> {
        match self.peek() {
            b'"' => self.skip_string(ahead).map(drop),
            b'-' | b'0'..=b'9' => self.skip_number(),
            b'{' | b'[' if depth == 0 => Err(SyntaxError::TooDeep),
            b'{' => self.skip_parts::<b'}'>(depth - 1, ends),
            b'[' => self.skip_parts::<b']'>(depth - 1, ends),
            _ if self.eat_literal("null")
                || self.eat_literal("false")
                || self.eat_literal("true") =>
            {
                Ok(())
            }
            _ => Err(SyntaxError::NoValue),
        }
    }

    /// Moves past the key that starts here, its colon and its value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn skip_member(
        &mut self,
        depth: usize,
        ends: &mut impl Ends,
    ) -> Result<(), SyntaxError> {
        let ahead = self.skip_string(Lookahead::NONE)?;
        self.colon()?;
        self.skip_after(ahead, depth, ends)
    }

    /// Moves past the list or the object that starts here and ends in `CLOSE`.
    #[inline(never)]
    fn skip_parts<const CLOSE: u8>(
        &mut self,
        depth: usize,
        ends: &mut impl Ends,
    ) -> Result<(), SyntaxError> {
        let start = self.at;
        if let Some(end) = ends.end_of(start) {
            self.at = end;
            return Ok(());
        }
        self.at += 1;
        let mut is_first = true;
        while self.advance(is_first, CLOSE)? {
            match CLOSE {
                b'}' => self.skip_member(depth, ends)?,
                _ => self.skip(depth, ends)?,
            }
            is_first = false;
        }
        ends.remember(start, self.at);
        Ok(())
    }
}
