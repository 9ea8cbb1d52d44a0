//! Reading a list whose items each have their own type.

use super::Sequence;
use crate::context::Role;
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
    pub fn open(reader: &mut Reader<'_>) -> Option<Self> {
        Some(Self {
            sequence: Sequence::open(reader)?,
            has_ended: false,
        })
    }

    /// Moves to the next item, if there is one.
    pub fn advance(&mut self, reader: &mut Reader<'_>) -> bool {
        self.has_ended = self.has_ended || !self.sequence.next(reader);
        !self.has_ended
    }

    /// Ends the tuple, which must have had from `min` to `max` items.
    pub fn close(mut self, reader: &mut Reader<'_>, min: usize, max: usize) -> Option<()> {
        while self.advance(reader) {
            reader.skip()?;
        }
        let len = self.sequence.len;
        if !(min..=max).contains(&len) && !reader.is_halted() {
            let size = if min == max {
                Size::Length(max.into())
            } else {
                Size::Between(min.into(), max.into())
            };
            reader
                .context
                .fail(size.violation(Measure::Items, len.into()), Role::Misread);
            return None;
        }
        Some(())
    }
}
