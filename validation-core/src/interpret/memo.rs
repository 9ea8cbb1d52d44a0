//! What is already known of a schema and a value, which keeps nested alternatives and shared
//! definitions from taking exponential time.
//!
//! Both are known by their address. A value that the run has made may get the address of one that
//! it has dropped, so such a value is checked with a memo of its own.

use std::collections::HashMap;

use serde_json::Value;

use super::Edit;
use super::evaluated::Evaluator;
use crate::context::KeyUse;
use crate::error::Param;
use crate::expect::tree::Node;
use crate::read::shape::{Fit, MemoBudget, WorkMark};

/// The results that were worth keeping.
pub(super) struct Memo<'a> {
    /// Whether cheap results are never kept.
    is_sparing: bool,
    pub budget: MemoBudget,
    tables: Option<Box<Tables<'a>>>,
}

/// The entries of a memo.
#[derive(Default)]
pub(super) struct Tables<'a> {
    misses: HashMap<Key, Miss>,
    /// The answers to `not`, `if` and `contains`.
    answers: HashMap<Key, Answer<'a>>,
    /// Schemas that have passed, and whose warnings, if any, are still in the report.
    passes: HashMap<Key, Success<'a>>,
    /// The keys of the `passes` that may have warnings, oldest first.
    with_findings: Vec<Key>,
}

/// All that the result of a schema depends on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Key {
    pub node: *const Node,
    pub value: *const Value,
    pub strict: bool,
    pub sparse: bool,
    pub merging: bool,
    pub has_position: bool,
    pub is_recording: bool,
    pub dispatched: usize,
    pub claimed: Option<usize>,
}

/// How well a value fits a schema that was tried and not taken at once.
#[derive(Clone)]
pub(super) struct Miss {
    pub fit: Fit,
    /// The type that was wanted, if the value is of another.
    pub expected: Option<Param>,
}

/// What a schema that passed has made of a value, and what it counted.
#[derive(Clone)]
pub(super) struct Success<'a> {
    pub edit: Edit,
    pub keys: KeyUse,
    pub is_coerced: bool,
    pub evaluators: Box<[Evaluator<'a>]>,
}

/// What a test has evaluated of a value, or `None` if the value does not fit.
pub(super) type Answer<'a> = Option<Box<[Evaluator<'a>]>>;

impl<'a> Memo<'a> {
    #[inline]
    pub fn new(is_sparing: bool) -> Self {
        Self {
            is_sparing,
            budget: if is_sparing {
                MemoBudget::sparing()
            } else {
                MemoBudget::default()
            },
            tables: None,
        }
    }

    /// Forgets all results.
    pub fn clear(&mut self) {
        *self = Self::new(self.is_sparing);
    }

    /// The tables, if the result of the work since `start` is worth an entry.
    fn admit(&mut self, start: WorkMark) -> Option<&mut Tables<'a>> {
        (self.budget.admits(start)).then(|| &mut **self.tables.get_or_insert_default())
    }

    pub fn miss(&self, key: &Key) -> Option<&Miss> {
        self.tables.as_ref()?.misses.get(key)
    }

    pub fn add_miss(&mut self, key: Key, start: WorkMark, miss: &Miss) {
        if let Some(tables) = self.admit(start) {
            tables.misses.insert(key, miss.clone());
        }
    }

    pub fn answer(&self, key: &Key) -> Option<&Answer<'a>> {
        self.tables.as_ref()?.answers.get(key)
    }

    pub fn add_answer(&mut self, key: Key, start: WorkMark, answer: Answer<'a>) {
        if let Some(tables) = self.admit(start) {
            tables.answers.insert(key, answer);
        }
    }

    pub fn success(&self, key: &Key) -> Option<&Success<'a>> {
        self.tables.as_ref()?.passes.get(key)
    }

    pub fn add_success(
        &mut self,
        key: Key,
        start: WorkMark,
        has_findings: bool,
        success: impl FnOnce() -> Success<'a>,
    ) {
        if let Some(tables) = self.admit(start) {
            tables.passes.insert(key, success());
            // It may also rest on an earlier success that has findings.
            if has_findings || !tables.with_findings.is_empty() {
                tables.with_findings.push(key);
            }
        }
    }

    /// A point for [`roll_back`](Self::roll_back).
    pub fn mark(&self) -> usize {
        (self.tables.as_ref()).map_or(0, |tables| tables.with_findings.len())
    }

    /// Forgets the successes since `mark` whose findings have left the report.
    pub fn roll_back(&mut self, mark: usize) {
        if let Some(tables) = &mut self.tables {
            for key in tables.with_findings.drain(mark..) {
                tables.passes.remove(&key);
                self.budget.evict();
            }
        }
    }

    /// Starts an empty memo. Gives the entries so far, for [`resume`](Self::resume).
    pub fn suspend(&mut self) -> Option<Box<Tables<'a>>> {
        self.tables.take()
    }

    /// Returns to suspended entries. The work that was done meanwhile counts for them.
    pub fn resume(&mut self, suspended: Option<Box<Tables<'a>>>) {
        let dropped = std::mem::replace(&mut self.tables, suspended);
        if let Some(tables) = dropped {
            let entries = tables.misses.len() + tables.answers.len() + tables.passes.len();
            (0..entries).for_each(|_| self.budget.evict());
        }
    }
}
