//! Where a run makes a [`QuickCheck`] first.

use serde_json::Value;

use super::quick::{Goal, QuickCheck, Stop};
use super::{FormState, Interpreter};
use crate::expect::tree::Node;

/// What a run has left for quick checks.
pub(super) struct Shortcuts {
    pub fuel: usize,
    /// The last value that was not found to stay as it is. Its other schemas do not ask again.
    pub changing: *const Value,
}

impl<'a> Interpreter<'a> {
    /// Whether `input` passes with no warning and is its own output, as far as a quick check tells.
    #[inline]
    pub(super) fn stays(&mut self, node: &'a Node, input: &Value) -> bool {
        // Where several schemas meet, each must say which keys it has a use for.
        let is_shared = self.overlaps > 0 && (input.is_object() || input.is_array());
        if !node.is_pure || is_shared || std::ptr::eq(self.shortcuts.changing, input) {
            return false;
        }
        let stays = self.quick_check(node, input, Goal::Stays) == Some(true);
        if !stays {
            self.shortcuts.changing = input;
        }
        stays
    }

    /// Whether `input` fits `node` without coercion, if a quick check can tell.
    #[inline(never)]
    pub(super) fn quick_check(
        &mut self,
        node: &'a Node,
        input: &Value,
        goal: Goal,
    ) -> Option<bool> {
        let is_plain_run = self.form == FormState::None
            && !(self.sparse || self.coercion.textual)
            && self.sharing.is_none();
        if !(node.is_pure && self.shortcuts.fuel > 0 && is_plain_run) || self.may_hide_in(node) {
            return None;
        }
        let mut check = QuickCheck {
            context: &mut self.context,
            dispatched: &mut self.dispatched,
            scope: self.scope,
            goal,
            room: self.room,
            fuel: self.shortcuts.fuel,
            doubt: None,
        };
        let checked = check.node(node, input);
        let burnt = self.shortcuts.fuel - check.fuel;
        self.shortcuts.fuel = check.fuel;
        self.memo.budget.spend(burnt.saturating_mul(16));
        (checked != Err(Stop::Undecided)).then_some(checked.is_ok())
    }
}
