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
    unclaimed: Unclaimed,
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
    joined: usize,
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
            unclaimed: Unclaimed::Stripped,
        }
    }

    /// Starts again with no members, and keeps the memory.
    pub fn clear(&mut self) {
        self.members.clear();
        self.joined.clear();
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
        self.joined.truncate(mark.joined);
        self.unclaimed = mark.unclaimed;
    }
}
