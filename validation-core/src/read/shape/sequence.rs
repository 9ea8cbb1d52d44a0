//! Reading the items of a list.

use super::members::MemberCursor;
use crate::context::Mark;
use crate::error::Violation;
use crate::input::form::{Arity, Meaning, Wanted};
use crate::read::Reader;
use crate::value::{Items, View};

/// What is known of a collection that a broken item kept from being built: enough for the rules
/// on its size and its keys.
#[derive(Debug)]
pub(in crate::read) struct PartialCollection {
    /// Where it ends, which tells it from any other.
    pub end: usize,
    pub len: usize,
    /// The keys of a map.
    pub keys: Option<Vec<String>>,
}

impl PartialCollection {
    pub fn view(&self) -> View<'_> {
        match &self.keys {
            Some(keys) => View::Map(Items::broken_map(keys)),
            None => View::List(Items::broken(self.len, &[])),
        }
    }
}

/// A list being read.
#[derive(Clone, Copy, Debug)]
pub(in crate::read) struct Sequence {
    source: Source,
    /// How many items have been started.
    pub len: usize,
    opened: Mark,
    /// Findings since this belong to the current item.
    mark: Mark,
}

#[derive(Clone, Copy, Debug)]
enum Source {
    List,
    /// A form's one value, for a list of one.
    Single,
    /// A form's `a[3]=x`, with the number of the current item.
    Numbered(MemberCursor, usize),
}

impl Sequence {
    /// Starts on the next value, or reports that it is no list.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open(reader: &mut Reader<'_>) -> Option<Self> {
        let source = if reader.cursor.peek() == b'[' {
            reader.descend()?;
            reader.cursor.at += 1;
            Source::List
        } else {
            Source::other(reader)?
        };
        Some(Self {
            source,
            len: 0,
            opened: reader.context.mark(),
            mark: reader.context.mark(),
        })
    }

    /// Moves to the next item, or else past the list.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&mut self, reader: &mut Reader<'_>) -> bool {
        if reader.context.report.grew(self.mark) || !matches!(self.source, Source::List) {
            // This works on a copy, so that the original can stay in registers.
            let mut copy = *self;
            let has_next = copy.next_in_general(reader);
            *self = copy;
            return has_next;
        }
        let has_next = self.next_in_list(reader);
        self.len += usize::from(has_next);
        has_next
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_in_list(&self, reader: &mut Reader<'_>) -> bool {
        let advanced = reader.cursor.advance(self.len == 0, b']');
        let has_next = reader.checked(advanced) == Some(true);
        reader.depth += usize::from(!has_next);
        has_next
    }

    #[cold]
    #[inline(never)]
    fn next_in_general(&mut self, reader: &mut Reader<'_>) -> bool {
        if reader.context.report.grew(self.mark) && !self.nest_under(reader) {
            return false;
        }
        let has_next = match self.source {
            Source::List => self.next_in_list(reader),
            Source::Single => {
                reader.depth += self.len;
                self.len == 0
            }
            Source::Numbered(members, _) => self.next_numbered(reader, members),
        };
        self.len += usize::from(has_next);
        has_next
    }

    fn next_numbered(&mut self, reader: &mut Reader<'_>, mut members: MemberCursor) -> bool {
        let number = members
            .next(reader)
            .then(|| MemberCursor::key(reader, |key| key.parse().ok())?)
            .flatten();
        match number {
            Some(number) => self.source = Source::Numbered(members, number),
            None => members.close(reader),
        }
        number.is_some()
    }

    /// Gives the new notes to the current item, and tells whether reading can go on.
    fn nest_under(&mut self, reader: &mut Reader<'_>) -> bool {
        let index = match self.source {
            Source::Numbered(_, number) => number,
            _ => self.len.saturating_sub(1),
        };
        reader
            .context
            .report
            .nest_under_item([self.opened, self.mark], index, None);
        self.mark = reader.context.mark();
        !reader.is_halted()
    }
}

impl Source {
    /// The source of a list that is not written as one, which only a form's may be.
    #[inline(never)]
    fn other(reader: &mut Reader<'_>) -> Option<Self> {
        match reader.meaning(Wanted::just(Arity::List)) {
            Meaning::ByNumber => Some(Self::Numbered(MemberCursor::open(reader)?, 0)),
            Meaning::ListOfOne => {
                // It counts as a level, since a recursive type may ask for a list again. And a
                // union prefers a variant that takes the value as it is.
                reader.descend()?;
                reader.coercion.count += 1;
                Some(Self::Single)
            }
            _ => reader.mismatch("term.list"),
        }
    }
}

/// Reads each item with `read` and gives it to `add`, which tells whether the collection took it.
/// `None` means that the collection is not whole.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::read) fn read_items<T>(
    reader: &mut Reader<'_>,
    mut read: impl FnMut(&mut Reader<'_>) -> Option<T>,
    mut add: impl FnMut(T) -> bool,
) -> Option<()> {
    let mut sequence = Sequence::open(reader)?;
    let (mut is_whole, mut is_unique) = (true, true);
    while sequence.next(reader) {
        match read(reader) {
            Some(item) => is_unique &= add(item),
            None => is_whole = false,
        }
    }
    if is_whole && is_unique && !reader.is_halted() {
        return Some(());
    }
    give_up(reader, sequence.len, is_unique);
    None
}

#[cold]
#[inline(never)]
fn give_up(reader: &mut Reader<'_>, len: usize, is_unique: bool) {
    if !is_unique {
        reader.context.error(Violation::keyed("uniqueItems"));
    }
    reader.broken = Some(Box::new(PartialCollection {
        end: reader.cursor.at,
        len,
        keys: None,
    }));
}
