//! What is already known of a schema and a value, which keeps nested alternatives and shared
//! definitions from taking exponential time.
//!
//! Both are known by their address. A value that the run has made may get the address of one that
//! it has dropped, so such a value is checked [`apart`](Interpreter::apart).

use std::collections::HashMap;

use serde_json::Value;

use super::sharing::Claims;
use super::{Edit, Interpreter};
use crate::context::Mark;
use crate::error::Param;
use crate::expect::tree::Node;
use crate::read::shape::Fit;

#[derive(Default)]
pub(super) struct Memo {
    misses: HashMap<Key, Miss>,
    /// The answers to `not`, `if` and `contains`.
    answers: HashMap<Key, bool>,
    /// Schemas that have passed, and whose warnings, if any, are still in the report. With each is
    /// whether it counted a coercion.
    passes: HashMap<Key, (Edit, bool)>,
    /// The keys of the `passes` that may have warnings, oldest first.
    history: Vec<Key>,
}

/// All that the result of a schema depends on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key {
    node: *const Node,
    value: *const Value,
    strict: bool,
    sparse: bool,
    merging: bool,
    dispatched: usize,
    claimed: Option<usize>,
}

/// How well a value fits a schema that does not take it just as it is.
#[derive(Clone)]
pub(super) struct Miss {
    pub fit: Fit,
    /// The type that was wanted, if the value is of another.
    pub expected: Option<Param>,
}

/// A point that the run can go back to.
#[derive(Clone, Copy)]
pub(super) struct Checkpoint {
    pub mark: Mark,
    pub coercions: usize,
    passes: usize,
    claims: Option<Claims>,
}

impl Checkpoint {
    pub fn claimed(&self) -> Option<usize> {
        self.claims.map(|claims| claims.count)
    }
}

impl<'a> Interpreter<'a> {
    fn key(&self, node: &Node, value: &Value) -> Key {
        let on_this_value = |(_, object): &&(_, *const Value)| std::ptr::eq(*object, value);
        Key {
            node,
            value,
            strict: self.coercion.strict,
            sparse: self.sparse,
            merging: self.merging,
            claimed: self.claimed(value),
            dispatched: self
                .dispatched
                .iter()
                .rev()
                .take_while(on_this_value)
                .count(),
        }
    }

    /// Runs a schema that other ways may lead to as well, unless it has passed on this value.
    #[inline]
    pub(super) fn shared(&mut self, node: &'a Node, input: &Value) -> Edit {
        if (self.merging || self.attempts > 1) && !node.is_leaf() && self.sharing.is_none() {
            self.once(node, input)
        } else {
            self.node(node, input)
        }
    }

    fn once(&mut self, node: &'a Node, input: &Value) -> Edit {
        if let Some(edit) = self.earlier_pass(node, input) {
            return edit;
        }
        let mark = self.context.mark();
        let coercions = self.coercion.count;
        let edit = self.node(node, input);
        if self.context.report.passed(mark) {
            self.remember_pass(node, input, &edit, mark, coercions);
        }
        edit
    }

    fn earlier_pass(&mut self, node: &Node, input: &Value) -> Option<Edit> {
        let (edit, is_coerced) = self.memo.passes.get(&self.key(node, input))?;
        self.coercion.count += usize::from(*is_coerced);
        Some(edit.clone())
    }

    fn remember_pass(
        &mut self,
        node: &Node,
        input: &Value,
        edit: &Edit,
        mark: Mark,
        coercions: usize,
    ) {
        let key = self.key(node, input);
        let is_coerced = self.coercion.count != coercions;
        self.memo.passes.insert(key, (edit.clone(), is_coerced));
        // It may also rest on an earlier pass that has warnings.
        if self.context.report.grew(mark) || !self.memo.history.is_empty() {
            self.memo.history.push(key);
        }
    }

    pub(super) fn earlier_miss(&self, node: &Node, input: &Value) -> Option<Miss> {
        self.memo.misses.get(&self.key(node, input)).cloned()
    }

    pub(super) fn remember_miss(&mut self, node: &Node, input: &Value, miss: &Miss) {
        if !node.is_leaf() {
            self.memo.misses.insert(self.key(node, input), miss.clone());
        }
    }

    pub(super) fn earlier_answer(&self, node: &Node, input: &Value) -> Option<bool> {
        self.memo.answers.get(&self.key(node, input)).copied()
    }

    pub(super) fn remember_answer(&mut self, node: &Node, input: &Value, fits: bool) -> bool {
        if !node.is_leaf() {
            self.memo.answers.insert(self.key(node, input), fits);
        }
        fits
    }

    pub(super) fn checkpoint(&self, input: &Value) -> Checkpoint {
        Checkpoint {
            mark: self.context.mark(),
            coercions: self.coercion.count,
            passes: self.memo.history.len(),
            claims: self.claims_on(input),
        }
    }

    /// Forgets what was found since `checkpoint`. Tells whether it could: a fatal error stays, and
    /// so does a rule that could not run, since nobody knows what it would have said.
    pub(super) fn go_back(&mut self, checkpoint: Checkpoint) -> bool {
        let report = &mut self.context.report;
        if report.could_not_run(checkpoint.mark) || !report.roll_back(checkpoint.mark) {
            return false;
        }
        self.coercion.count = checkpoint.coercions;
        self.fields_found = 0;
        if let Some(sharing) = &mut self.sharing
            && let Some(claims) = checkpoint.claims
        {
            sharing.restore(claims);
        }
        for key in self.memo.history.drain(checkpoint.passes..) {
            self.memo.passes.remove(&key);
        }
        true
    }

    /// Does some work on a value that is not part of the input.
    pub(super) fn apart<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let memo = Box::new(std::mem::take(&mut self.memo));
        let result = work(self);
        self.memo = *memo;
        result
    }
}
