//! Reading a list whose items each have their own type.

use super::Sequence;
use crate::error::Violation;
use crate::read::Reader;
use crate::rule::{Measure, Size};

/// A tuple being read.
#[derive(Debug)]
pub struct Tuple {
    sequence: Sequence,
    has_ended: bool,
}

impl Tuple {
    /// Starts on the next value, or reports that it is no list.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open(reader: &mut Reader<'_>) -> Option<Self> {
        Some(Self {
            sequence: Sequence::open(reader)?,
            has_ended: false,
        })
    }

    /// Moves to the next item, if there is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn advance(&mut self, reader: &mut Reader<'_>) -> bool {
        self.has_ended = self.has_ended || !self.sequence.next(reader);
        !self.has_ended
    }

    /// Ends the tuple, which must have had from `min` to `max` items.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close(mut self, reader: &mut Reader<'_>, min: usize, max: usize) -> Option<()> {
        if self.advance(reader) {
            reader.skip()?;
        } else if (min..=max).contains(&self.sequence.len) {
            return Some(());
        }
        self.report_length(reader, min, max)
    }

    #[cold]
    #[inline(never)]
    fn report_length(mut self, reader: &mut Reader<'_>, min: usize, max: usize) -> Option<()> {
        while self.advance(reader) {
            reader.skip()?;
        }
        match wrong_length(self.sequence.len, min, max) {
            Some(violation) if !reader.is_halted() => reader.refuse(violation),
            _ => Some(()),
        }
    }
}

/// The error for a tuple of `len` items, unless that is from `min` to `max`.
#[inline]
pub(crate) fn wrong_length(len: usize, min: usize, max: usize) -> Option<Violation> {
    let size = if min == max {
        Size::Length(max.into())
    } else {
        Size::Between(min.into(), max.into())
    };
    (!(min..=max).contains(&len)).then(|| size.violation(Measure::Items, len.into()))
}
