//! Where several schemas meet one value: trying a schema, going back, and not running it twice.

use serde_json::Value;

use super::memo::{Key, Success};
use super::{Edit, Interpreter};
use crate::context::{KeyUse, Mark};
use crate::error::Violation;
use crate::expect::tree::Node;
use crate::read::shape::{ClaimsMark, WorkMark};

/// A point that the run can go back to.
#[derive(Clone, Copy)]
pub(super) struct Checkpoint {
    pub mark: Mark,
    pub coercions: usize,
    pub keys: KeyUse,
    pub work: WorkMark,
    pub evaluated: usize,
    memo: usize,
    claims: Option<ClaimsMark>,
}

impl Checkpoint {
    pub fn claimed(&self) -> Option<usize> {
        self.claims.map(|claims| claims.count)
    }
}

impl<'a> Interpreter<'a> {
    /// Starts on a node with overlaps. Tells whether the tracking of positions starts with it.
    #[inline(never)]
    pub(super) fn open_overlap(&mut self, node: &'a Node, input: &Value) -> bool {
        self.overlaps += 1;
        self.context.report.key_use.is_counted = true;
        self.start_tracking(node, input)
    }

    #[inline(never)]
    pub(super) fn close_overlap(
        &mut self,
        node: &Node,
        input: &Value,
        is_tracked: bool,
        edit: &mut Edit,
    ) {
        self.overlaps -= 1;
        if self.overlaps == 0 {
            // Nothing comes back to this value.
            self.memo.clear();
            self.context.report.key_use.is_counted = false;
        }
        if is_tracked {
            *edit = self.finish_tracking(node, input, std::mem::take(edit));
        }
    }

    pub(super) fn key(&self, node: &Node, value: &Value) -> Key {
        let on_this_value = |(_, object): &&(_, *const Value)| std::ptr::eq(*object, value);
        let dispatched = self.dispatched.iter().rev().take_while(on_this_value);
        Key {
            node,
            value,
            strict: self.coercion.strict,
            sparse: self.sparse,
            merging: self.merging,
            has_position: self.position.is_some(),
            is_recording: self.evaluated.is_about(value),
            claimed: self.claimed(value),
            dispatched: dispatched.count(),
        }
    }

    /// Runs a schema that other ways may lead to as well, unless it has passed on this value.
    #[inline]
    pub(super) fn memoized(&mut self, node: &'a Node, input: &Value) -> Edit {
        let may_repeat = self.merging || self.overlaps > 1;
        if may_repeat && !node.is_leaf() && self.claimed(input).is_none() {
            self.once(node, input)
        } else {
            self.node(node, input)
        }
    }

    fn once(&mut self, node: &'a Node, input: &Value) -> Edit {
        if let Some(edit) = self.earlier_success(node, input) {
            return edit;
        }
        if self.is_testing && self.has_failed_before(node, input) {
            return Edit::Failed;
        }
        let start = self.checkpoint(input);
        let edit = self.node(node, input);
        self.remember(node, input, &edit, &start);
        edit
    }

    /// Within a test any error will do, so one stands in for those that the schema had.
    fn has_failed_before(&mut self, node: &Node, input: &Value) -> bool {
        let has_failed = matches!(self.memo.answer(&self.key(node, input)), Some(None));
        if has_failed {
            self.parse_error(Violation::keyed("not"), input);
        }
        has_failed
    }

    fn earlier_success(&mut self, node: &Node, input: &Value) -> Option<Edit> {
        let known = self.memo.success(&self.key(node, input))?;
        self.coercion.count += usize::from(known.is_coerced);
        self.context.report.key_use.add(known.keys);
        self.evaluated.replay(&known.evaluators);
        Some(known.edit.clone())
    }

    fn remember(&mut self, node: &Node, input: &Value, edit: &Edit, start: &Checkpoint) {
        let (key, report) = (self.key(node, input), &self.context.report);
        let success = || Success {
            edit: edit.clone(),
            // Merged schemas may count a key many times over, so their edit is asked instead.
            keys: match self.merging {
                true => KeyUse::default(),
                false => report.key_use.since(start.keys),
            },
            is_coerced: self.coercion.count != start.coercions,
            evaluators: self.evaluated.since(start.evaluated),
        };
        if report.passed(start.mark) {
            (self.memo).add_success(key, start.work, report.grew(start.mark), success);
        } else if self.is_testing {
            self.memo.add_answer(key, start.work, None);
        }
    }

    pub(super) fn checkpoint(&self, input: &Value) -> Checkpoint {
        Checkpoint {
            mark: self.context.mark(),
            coercions: self.coercion.count,
            keys: self.context.report.key_use,
            work: self.memo.budget.mark(),
            evaluated: self.evaluated.mark(),
            memo: self.memo.mark(),
            claims: self.claims_on(input).map(|claims| claims.mark()),
        }
    }

    /// Forgets what was found since `checkpoint`. Tells whether it could: a fatal error stays, and
    /// so does a rule that could not run, since nobody knows what it would have said.
    pub(super) fn go_back(&mut self, checkpoint: &Checkpoint) -> bool {
        let report = &mut self.context.report;
        if report.could_not_run(checkpoint.mark) || !report.roll_back(checkpoint.mark) {
            return false;
        }
        report.key_use = checkpoint.keys;
        self.coercion.count = checkpoint.coercions;
        self.unions.fields_found = 0;
        if let Some(sharing) = &mut self.sharing
            && let Some(claims) = checkpoint.claims
        {
            sharing.claims.restore(claims);
        }
        self.evaluated.roll_back(checkpoint.evaluated);
        self.memo.roll_back(checkpoint.memo);
        true
    }

    /// Does some work on a value that is not part of the input, with a memo of its own.
    pub(super) fn apart<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let memo = self.memo.suspend();
        let result = work(self);
        self.memo.resume(memo);
        result
    }
}
