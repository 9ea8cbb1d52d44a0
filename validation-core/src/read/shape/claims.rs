//! Which members of a shared object have been taken. The typed reader and the interpreter both keep
//! their books with this.
//!
//! An object is shared when several types each read a part of it: a struct and its flattened
//! fields, or an enum's tag and its variant. Each claims the members that it knows.

use smallvec::SmallVec;

/// The claims on one object. `Member` locates a member, and `Fields` lists one type's keys.
#[derive(Debug)]
pub(crate) struct Claims<Member, Fields> {
    /// Each member, and if it is claimed, how many were claimed before it.
    members: SmallVec<[(Member, Option<usize>); 8]>,
    joined: SmallVec<[Fields; 4]>,
    count: usize,
    /// The claims that are [`Claim::Ignored`], each by how many came before it, in rising order.
    ignored: Vec<usize>,
    unclaimed: Unclaimed,
}

/// What has become of one member.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Claim {
    Free,
    Taken,
    /// It belongs to a field that is passed over, and so does not count as sent.
    Ignored,
}

/// What becomes of the members that nobody claims. A later variant overrides an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Unclaimed {
    Stripped,
    Refused,
    /// A tag is wrong, so it is not known which keys belong.
    Undecided,
}

/// A state of the claims, to return to after trying a variant.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ClaimsMark {
    /// How many members were claimed.
    pub count: usize,
    /// How many types had joined.
    pub joined: usize,
    unclaimed: Unclaimed,
}

/// How many members of a shared object are not claimed yet.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Leftover {
    pub count: usize,
    /// How many of them are errors unless they are claimed: all or none.
    pub refused: usize,
}

impl<Member, Fields> Default for Claims<Member, Fields> {
    fn default() -> Self {
        Self::new()
    }
}

impl<Member, Fields> Claims<Member, Fields> {
    /// Starts with no members.
    pub fn new() -> Self {
        Self {
            members: SmallVec::new(),
            joined: SmallVec::new(),
            count: 0,
            ignored: Vec::new(),
            unclaimed: Unclaimed::Stripped,
        }
    }

    /// Starts again with no members, and keeps the memory.
    pub fn clear(&mut self) {
        self.members.clear();
        self.joined.clear();
        self.ignored.clear();
        (self.count, self.unclaimed) = (0, Unclaimed::Stripped);
    }

    /// Adds the next member of the object.
    pub fn push(&mut self, member: Member) {
        self.members.push((member, None));
    }

    /// Each member, and if it is claimed, how many were claimed before it.
    pub fn members(&self) -> &[(Member, Option<usize>)] {
        &self.members
    }

    /// Adds a type that reads the object. A closed one refuses what nobody claims.
    pub fn join(&mut self, fields: Fields, is_closed: bool) {
        self.joined.push(fields);
        if is_closed {
            self.treat_unclaimed(Unclaimed::Refused);
        }
    }

    /// The types that have read the object so far.
    pub fn joined(&self) -> &[Fields] {
        &self.joined
    }

    pub fn is_claimed(&self, position: usize) -> bool {
        self.members[position].1.is_some()
    }

    /// Claims a member, unless it is claimed already.
    #[inline(always)]
    pub fn claim(&mut self, position: usize) {
        if !self.is_claimed(position) {
            self.members[position].1 = Some(self.count);
            self.count += 1;
        }
    }

    /// Claims a member in the given way, unless it is claimed already.
    pub fn claim_as(&mut self, position: usize, claim: Claim) {
        let before = self.count;
        if claim != Claim::Free {
            self.claim(position);
        }
        if claim == Claim::Ignored {
            self.ignore_since(before);
        }
    }

    pub fn claim_of(&self, position: usize) -> Claim {
        match self.members[position].1 {
            None => Claim::Free,
            Some(order) if self.ignored.binary_search(&order).is_ok() => Claim::Ignored,
            Some(_) => Claim::Taken,
        }
    }

    /// Ignores the members that were claimed after `before` others.
    pub fn ignore_since(&mut self, before: usize) {
        self.ignored.truncate(self.ignored_among(before));
        self.ignored.extend(before..self.count);
    }

    /// Whether any member that was claimed after `before` others is [`Claim::Taken`].
    #[inline]
    pub fn has_taken_since(&self, before: usize) -> bool {
        self.count.saturating_sub(before) > self.ignored.len() - self.ignored_among(before)
    }

    /// How many of the `first` claims are ignored.
    #[inline]
    fn ignored_among(&self, first: usize) -> usize {
        self.ignored.partition_point(|order| *order < first)
    }

    /// How many members are claimed.
    pub fn count(&self) -> usize {
        self.count
    }

    pub fn unclaimed(&self) -> Unclaimed {
        self.unclaimed
    }

    pub fn treat_unclaimed(&mut self, unclaimed: Unclaimed) {
        self.unclaimed = self.unclaimed.max(unclaimed);
    }

    pub fn leftover(&self) -> Leftover {
        let count = self.members.len() - self.count;
        let is_refused = self.unclaimed == Unclaimed::Refused;
        Leftover {
            count,
            refused: if is_refused { count } else { 0 },
        }
    }

    pub fn mark(&self) -> ClaimsMark {
        ClaimsMark {
            count: self.count,
            joined: self.joined.len(),
            unclaimed: self.unclaimed,
        }
    }

    /// Releases the members that were claimed since `mark`, and forgets the types that joined.
    pub fn restore(&mut self, mark: ClaimsMark) {
        for (_, order) in &mut self.members {
            order.take_if(|order| *order >= mark.count);
        }
        self.count = mark.count;
        self.ignored.truncate(self.ignored_among(mark.count));
        self.joined.truncate(mark.joined);
        self.unclaimed = mark.unclaimed;
    }
}
