//! An object of which several types each read a part: a struct and its flattened fields, or an
//! enum's tag and its variant.
//!
//! Its members are listed once. Each type then walks the list and claims those that it knows.

use smallvec::SmallVec;

use super::StructInfo;
use super::field::Match;
use super::members::MemberCursor;
use crate::error::Violation;
use crate::input::cursor::Cursor;
use crate::read::Reader;

/// Types inside each other in one object. Only a type that flattens itself gets this far.
const MOST_NESTED: usize = 32;

/// A shared object.
#[derive(Debug)]
pub(in crate::read) struct FlattenState {
    start: usize,
    end: usize,
    members: SmallVec<[Member; 8]>,
    /// How many members have been claimed.
    claimed: usize,
    shapes: SmallVec<[&'static StructInfo; 4]>,
    unclaimed: Unclaimed,
    nested: usize,
}

#[derive(Debug)]
struct Member {
    key_at: usize,
    value_at: usize,
    /// How many were claimed before it, if it has been.
    claimed_as: Option<usize>,
}

/// What becomes of the members that nobody claims. Of two, the later wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Unclaimed {
    Stripped,
    Refused,
    /// A tag is wrong, so it is not known which keys belong.
    Undecided,
}

/// The state of a shared object, to return to after trying a variant.
#[derive(Clone, Copy, Debug)]
pub(super) struct Claims {
    claimed: usize,
    shapes: usize,
    unclaimed: Unclaimed,
}

impl FlattenState {
    /// Moves to the first unclaimed key after `passed` members, or else past the object.
    pub(super) fn seek_unclaimed(&self, passed: &mut usize, cursor: &mut Cursor<'_>) -> bool {
        while let Some(member) = self.members.get(*passed) {
            *passed += 1;
            if member.claimed_as.is_none() {
                cursor.at = member.key_at;
                return true;
            }
        }
        cursor.at = self.end;
        false
    }

    pub(super) fn claim(&mut self, index: usize) {
        self.members[index].claimed_as = Some(self.claimed);
        self.claimed += 1;
    }

    pub(super) fn claims(&self) -> Claims {
        Claims {
            claimed: self.claimed,
            shapes: self.shapes.len(),
            unclaimed: self.unclaimed,
        }
    }

    pub(super) fn restore(&mut self, claims: Claims) {
        for member in &mut self.members {
            member.claimed_as.take_if(|order| *order >= claims.claimed);
        }
        self.claimed = claims.claimed;
        self.shapes.truncate(claims.shapes);
        self.unclaimed = claims.unclaimed;
    }

    /// How many members would be refused if nobody claimed any more.
    pub(super) fn refused(&self) -> usize {
        if self.unclaimed == Unclaimed::Refused {
            self.members.len() - self.claimed
        } else {
            0
        }
    }

    pub(super) fn undecide(&mut self) {
        self.unclaimed = Unclaimed::Undecided;
    }
}

impl Reader<'_> {
    /// Whether the object that starts here is shared.
    #[inline(always)]
    pub(in crate::read) fn is_shared(&self) -> bool {
        self.sharing
            .as_ref()
            .is_some_and(|sharing| sharing.start == self.cursor.at)
    }

    /// How many members of the shared object have been claimed.
    pub(in crate::read) fn claimed(&self) -> usize {
        self.sharing.as_ref().map_or(0, |sharing| sharing.claimed)
    }

    /// Whether a type that reads the shared object has exactly this key.
    pub(super) fn shares_key(&self, key: &str) -> bool {
        let mut shapes = self.sharing.iter().flat_map(|sharing| &sharing.shapes);
        shapes.any(|shape| matches!(shape.look_up(key), Match::Exact(_)))
    }

    /// Adds the keys of one more type to the shared object.
    pub(super) fn join(&mut self, shape: &'static StructInfo) {
        if let Some(sharing) = &mut self.sharing {
            sharing.shapes.push(shape);
            if shape.closed {
                sharing.unclaimed = sharing.unclaimed.max(Unclaimed::Refused);
            }
        }
    }

    /// Whether any member that was claimed after `claims` has a value. A form's empty field has none.
    fn has_claimed_a_value(&self, claims: Claims) -> bool {
        let members = self.sharing.iter().flat_map(|sharing| &sharing.members);
        members
            .filter(|member| member.claimed_as >= Some(claims.claimed))
            .any(|member| !self.is_empty_in_form(member.value_at))
    }

    /// Reads a flattened `Option`, which is `None` if it fails without one of its fields given.
    pub(in crate::read) fn flattened_option<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<Option<T>> {
        let (mark, claims) = (self.context.mark(), self.sharing.as_ref()?.claims());
        let value = read(self);
        if !self.context.report.passed(mark) && !self.has_claimed_a_value(claims) {
            let sharing = self.sharing.as_mut()?;
            let claimed = sharing.claimed;
            sharing.restore(Claims { claimed, ..claims });
            self.cursor.at = sharing.end;
            return self.context.report.roll_back(mark).then_some(None);
        }
        value.map(Some)
    }

    /// Lists the members of the next value and makes it the shared object. Gives the one before.
    fn share(&mut self) -> Option<Option<FlattenState>> {
        let mut walk = MemberCursor::open(self)?;
        let start = self.cursor.at;
        let mut members = SmallVec::new();
        while walk.next(self) {
            let key_at = self.cursor.at;
            MemberCursor::key(self, |_| ())?;
            members.push(Member {
                key_at,
                value_at: self.cursor.at,
                claimed_as: None,
            });
            self.skip()?;
        }
        if self.is_halted() {
            return None;
        }
        let end = std::mem::replace(&mut self.cursor.at, start);
        let shapes = SmallVec::new();
        Some(self.sharing.replace(FlattenState {
            start,
            end,
            members,
            claimed: 0,
            shapes,
            unclaimed: Unclaimed::Stripped,
            nested: 0,
        }))
    }

    /// Reads one part of the next value, an object whose other parts a run-time schema reads. Also
    /// tells which members it took, and what it wants done with the rest.
    pub(crate) fn read_part<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<(Option<T>, Vec<bool>, Unclaimed)> {
        self.share()?;
        let value = read(self);
        let sharing = self.sharing.take()?;
        self.cursor.at = sharing.end;
        let taken = sharing
            .members
            .iter()
            .map(|member| member.claimed_as.is_some());
        Some((value, taken.collect(), sharing.unclaimed))
    }

    /// Ends the shared object, and returns to `outer`.
    fn unshare(&mut self, outer: Option<FlattenState>) {
        let Some(sharing) = std::mem::replace(&mut self.sharing, outer) else {
            return;
        };
        self.cursor.at = sharing.end;
        self.depth += 1;
        self.unions.fields_found = sharing.claimed;
        if sharing.refused() > 0 {
            let mark = self.context.mark();
            for member in sharing
                .members
                .iter()
                .filter(|member| member.claimed_as.is_none())
            {
                if !self.is_halted() {
                    self.refuse_key(member.key_at, &sharing.shapes);
                }
            }
            self.context.report.sort(mark);
        }
    }
}

/// Lets `read` read the next value, an object, in several parts.
pub fn shared<T>(
    reader: &mut Reader<'_>,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
) -> Option<T> {
    reader.cursor.peek();
    if !reader.is_shared() {
        let outer = reader.share()?;
        let value = read(reader);
        reader.unshare(outer);
        return value;
    }
    let sharing = reader.sharing.as_mut()?;
    if sharing.nested == MOST_NESTED {
        reader
            .context
            .report
            .abort(Violation::internal("its type flattens itself"));
        return None;
    }
    sharing.nested += 1;
    let value = read(reader);
    let sharing = reader.sharing.as_mut()?;
    sharing.nested -= 1;
    reader.cursor.at = sharing.end;
    value
}
