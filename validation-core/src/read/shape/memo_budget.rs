//! Which results of a union are worth remembering. The typed reader and the interpreter both decide
//! with this.
//!
//! Nested unions take exponential time if no result is remembered, and hundreds of times the size
//! of the input if all are. So a result is kept only if it took enough work, not counting the work
//! of the results inside it that are kept already. What is not kept is cheap to work out again.

/// The work above which a result is always kept. One unit is about one scalar checked.
const WORTH_KEEPING: usize = 256;

/// A small memo costs little, so the threshold starts at 0 and rises by 1 for this many entries.
const ENTRIES_PER_UNIT: usize = 8;

/// The work done and the results kept so far.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct MemoBudget {
    work: usize,
    entries: usize,
}

/// The work that was done before some point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WorkMark(usize);

impl MemoBudget {
    /// A budget that keeps no cheap result, for work in which nothing of the application's runs.
    pub fn sparing() -> Self {
        Self {
            work: 0,
            entries: WORTH_KEEPING * ENTRIES_PER_UNIT,
        }
    }

    #[inline]
    pub fn mark(&self) -> WorkMark {
        WorkMark(self.work)
    }

    /// Counts one step, on a string or a collection of this `size`.
    #[inline]
    pub fn spend(&mut self, size: usize) {
        self.work = self.work.saturating_add(1 + size / 16);
    }

    /// Whether to keep the result of the work since `start`. If so, that work no longer counts.
    pub fn admits(&mut self, start: WorkMark) -> bool {
        let threshold = WORTH_KEEPING.min(self.entries / ENTRIES_PER_UNIT);
        let is_admitted = self.work.saturating_sub(start.0) >= threshold;
        if is_admitted {
            self.work = start.0;
            self.entries += 1;
        }
        is_admitted
    }

    /// Counts the work of a result again, because it has been dropped from the memo.
    pub fn evict(&mut self) {
        self.entries = self.entries.saturating_sub(1);
        self.work = self.work.saturating_add(WORTH_KEEPING);
    }
}
