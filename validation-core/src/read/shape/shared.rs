//! An object of which several types each read a part: a struct and its flattened fields, or an
//! enum's tag and its variant.
//!
//! Each type walks the list of its members and claims those that it knows. The first walk makes that
//! list as it goes, so the values that it reads are passed only once.

use std::collections::HashSet;

use super::listing::{Listing, Member};
use super::members::MemberCursor;
use super::precheck::Content;
use super::structure::Match;
use super::{Claim, Claims, ClaimsMark, StructInfo, Unclaimed, is_key_of_sibling, unread_key};
use crate::context::{FindingKind, Mark};
use crate::error::Violation;
use crate::iter::CollectVec;
use crate::read::{Reader, Validate};
use crate::value::has_exact_key;

/// How many types may be inside each other in one object. Only a type that flattens itself gets this far.
const MOST_NESTED: usize = 32;

/// A shared object.
#[derive(Debug, Default)]
pub(in crate::read) struct FlattenState {
    start: usize,
    pub(super) listing: Listing,
    pub(super) claims: Claims<Member, &'static StructInfo>,
    nested: usize,
    /// Whether a hook has made other members of some.
    is_rewritten: bool,
}

impl FlattenState {
    #[inline]
    pub(super) fn claim(&mut self, index: usize) {
        self.claims.claim(index);
    }

    pub(super) fn claims(&self) -> ClaimsMark {
        self.claims.mark()
    }

    pub(super) fn restore(&mut self, mark: ClaimsMark) {
        self.claims.restore(mark);
    }

    pub(super) fn undecide(&mut self) {
        self.claims.treat_unclaimed(Unclaimed::Undecided);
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
    #[inline]
    pub(in crate::read) fn claimed(&self) -> usize {
        self.sharing
            .as_ref()
            .map_or(0, |sharing| sharing.claims.count())
    }

    /// Whether a member counts as sent that was claimed after `before` others.
    #[inline]
    pub(in crate::read) fn has_taken_since(&self, before: usize) -> bool {
        (self.sharing.as_ref()).is_some_and(|sharing| sharing.claims.has_taken_since(before))
    }

    /// Keeps the members that were claimed after `before` others from counting as sent.
    pub(super) fn ignore_claimed_since(&mut self, before: usize) {
        if let Some(sharing) = &mut self.sharing {
            sharing.claims.ignore_since(before);
        }
    }

    /// The keys that a client may send to the structs which have joined the shared object since
    /// `mark`. There are none once a hook has rewritten members, since their keys may have changed.
    pub(in crate::read) fn keys_joined_since(
        &self,
        mark: ClaimsMark,
    ) -> Vec<(&'static StructInfo, usize)> {
        let sharing = self
            .sharing
            .as_ref()
            .filter(|sharing| !sharing.is_rewritten);
        let joined = sharing.and_then(|sharing| sharing.claims.joined().get(mark.joined..));
        let (joined, mut keys) = (joined.unwrap_or_default(), Vec::new());
        for shape in joined {
            for (key, index) in shape.replaced_keys() {
                if !joined
                    .iter()
                    .any(|outer| outer.flattens(key, |field| field.read_only))
                {
                    keys.push((*shape, index));
                }
            }
        }
        keys
    }

    /// Whether a type that reads the shared object has exactly this key.
    pub(super) fn shares_key(&self, key: &str) -> bool {
        let mut shapes = self
            .sharing
            .iter()
            .flat_map(|sharing| sharing.claims.joined());
        shapes.any(|shape| matches!(shape.look_up(key), Match::Exact(_)))
    }

    /// Whether `sent`, which is nearly `key`, is the right key of a type in the shared object.
    pub(super) fn is_spelled_right(&self, sent: &str, key: &str) -> bool {
        let is_of_sibling = |shape: &&StructInfo| {
            let flattened = shape.fields.iter().filter(|field| field.key.is_none());
            let shapes = flattened.map(|field| field.info.shape).collect_vec();
            let has_key = |index: usize, key: &str| has_exact_key(shapes[index], key);
            is_key_of_sibling(shapes.len(), &has_key, sent, key)
        };
        let joined = self.sharing.as_ref().map(|own| own.claims.joined());
        self.shares_key(sent) || joined.unwrap_or_default().iter().any(is_of_sibling)
    }

    /// Adds the keys of one more type to the shared object.
    #[inline]
    pub(super) fn join(&mut self, shape: &'static StructInfo) {
        if let Some(sharing) = &mut self.sharing {
            sharing.claims.join(shape, shape.closed);
        }
    }

    /// Claims the members that are meant for a flattened field. Each is an error, unless reading it has
    /// given one since `mark`.
    pub(super) fn claim_meant_keys(&mut self, is_meant: impl Fn(&str) -> bool, mark: Mark) {
        let Some(mut sharing) = self.sharing.take() else {
            return;
        };
        let has_error = !self.context.report.passed(mark);
        for position in 0..sharing.claims.members().len() {
            let (member, order) = &sharing.claims.members()[position];
            let key = self.key_at(member.key_at);
            if order.is_none() && !self.is_empty_in_form(member.value_at) && is_meant(&key) {
                sharing.claim(position);
                if !has_error {
                    self.context.add(unread_key(&key), FindingKind::ParseError);
                }
            }
        }
        self.sharing = Some(sharing);
    }

    /// Whether any member that was taken after `mark` has a value. A form's empty field has none.
    fn has_claimed_a_value(&self, mark: ClaimsMark) -> bool {
        self.sharing.as_ref().is_some_and(|sharing| {
            let mut members = sharing.claims.members().iter().enumerate();
            members.any(|(position, (member, order))| {
                *order >= Some(mark.count)
                    && sharing.claims.claim_of(position) == Claim::Taken
                    && !self.is_empty_in_form(member.value_at)
            })
        })
    }

    /// Reads a flattened `Option`, which is `None` if it fails without one of its fields given.
    pub(in crate::read) fn flattened_option<T: Validate>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<Option<T>> {
        self.list_all()?;
        if let Content::Fields(shape) = T::PRECHECK.content
            && self.lacks_all_of(shape)
        {
            self.pass_shared();
            return Some(None);
        }
        let (mark, mut claims) = (self.context.mark(), self.sharing.as_ref()?.claims());
        let value = read(self);
        if !self.context.report.passed(mark) && !self.has_claimed_a_value(claims) {
            let sharing = self.sharing.as_mut()?;
            // Its empty fields stay claimed, so that they are not taken for unknown keys.
            claims.count = sharing.claims.count();
            sharing.restore(claims);
            self.context.report.roll_back(mark).then_some(())?;
            self.pass_shared();
            return Some(None);
        }
        value.map(Some)
    }

    /// Whether a struct is sure to fail with no field given, so that its errors need not be made.
    fn lacks_all_of(&self, shape: &StructInfo) -> bool {
        let is_not_for_it = |(member, order): &(Member, Option<usize>)| {
            let key = member.plain_key(&self.cursor);
            order.is_some() || key.is_some_and(|key| shape.look_up(key) == Match::None)
        };
        let fields = shape.fields;
        !self.is_textual()
            && fields.iter().all(|field| field.key.is_some())
            && (fields.iter()).any(|field| field.is_needed(self.context.settings))
            && (self.sharing.iter()).all(|own| own.claims.members().iter().all(is_not_for_it))
    }

    /// Makes the next value the shared object. Gives the one before.
    #[inline]
    fn share(&mut self) -> Option<Option<Box<FlattenState>>> {
        MemberCursor::open(self).filter(|_| !self.is_halted())?;
        let mut state = self.spare.take().unwrap_or_default();
        state.start = self.cursor.at;
        state.listing = Listing::new(self.cursor.at);
        state.claims.clear();
        (state.nested, state.is_rewritten) = (0, false);
        Some(self.sharing.replace(state))
    }

    /// Reads one part of the next value, an object whose other parts a run-time schema reads. Also
    /// tells which members it took, and what it wants done with the rest.
    pub(crate) fn read_part<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<(Option<T>, Vec<Claim>, Unclaimed)> {
        self.share()?;
        self.list_all()?;
        let value = read(self);
        self.pass_shared();
        let sharing = self.sharing.take()?;
        let positions = 0..sharing.claims.members().len();
        let taken = positions.map(|position| sharing.claims.claim_of(position));
        Some((value, taken.collect_vec(), sharing.claims.unclaimed()))
    }

    /// The claims on the object that starts here, if it is shared.
    pub(in crate::read) fn claims_if_shared(&self) -> Option<ClaimsMark> {
        let sharing = self.sharing.as_deref().filter(|_| self.is_shared());
        sharing.map(FlattenState::claims)
    }

    /// Reads `json`, which a hook has made of the members claimed since `before`. Those that are
    /// still there and that `read` has no use for are free again for the other parts.
    pub(in crate::read) fn reread_part<T>(
        &mut self,
        json: String,
        before: ClaimsMark,
        read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
    ) -> Option<T> {
        let (value, left, inner) = self.reread(json, |reader| {
            reader.share()?;
            reader.list_all()?;
            let value = read(reader);
            reader.pass_shared();
            let inner = reader.sharing.take()?;
            let unclaimed = inner
                .claims
                .members()
                .iter()
                .filter(|(_, order)| order.is_none());
            let left: HashSet<_> = unclaimed
                .map(|(member, _)| reader.key_at(member.key_at))
                .collect();
            Some((value, left, inner.claims))
        })?;
        let mut sharing = self.sharing.take()?;
        sharing.restore(before);
        sharing.is_rewritten = true;
        for position in 0..sharing.claims.members().len() {
            if !left.contains(&self.key_at(sharing.claims.members()[position].0.key_at)) {
                sharing.claim(position);
            }
        }
        for shape in inner.joined() {
            sharing.claims.join(shape, false);
        }
        sharing.claims.treat_unclaimed(inner.unclaimed());
        self.sharing = Some(sharing);
        value
    }

    /// Ends the shared object that began at `opened`, and returns to `outer`.
    fn unshare(&mut self, outer: Option<Box<FlattenState>>, opened: Mark) {
        self.pass_shared();
        let Some(sharing) = std::mem::replace(&mut self.sharing, outer) else {
            return;
        };
        sharing
            .listing
            .report_repeated_tag(&mut self.context, opened);
        self.depth += 1;
        self.unions.fields_found = sharing.claims.count();
        let leftover = sharing.claims.leftover();
        self.context.report.key_use.dropped += leftover.count;
        if leftover.refused > 0 {
            let mark = self.context.mark();
            for (member, order) in sharing.claims.members() {
                if order.is_none() && !self.is_halted() {
                    self.refuse_key(member.key_at, sharing.claims.joined());
                }
            }
            self.context.report.sort(mark);
        }
        self.spare = Some(sharing);
    }
}

/// Lets `read` read the next value, an object, in several parts.
pub fn shared<T>(
    reader: &mut Reader<'_>,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
) -> Option<T> {
    reader.cursor.peek();
    if !reader.is_shared() {
        let opened = reader.context.mark();
        let outer = reader.share()?;
        let value = read(reader);
        reader.unshare(outer, opened);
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
    reader.sharing.as_mut()?.nested -= 1;
    reader.pass_shared();
    value
}
