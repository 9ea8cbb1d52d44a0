//! The steps that call the user's own functions.

use std::borrow::Cow;

use serde_json::Value;

use super::{Edit, Interpreter, Stage, Start};
use crate::context::FindingKind;
use crate::error::Violation;
use crate::expect::tree::{Action, HookReplay, Step, TypedHook};
use crate::value::View;

impl Interpreter<'_> {
    #[inline(never)]
    pub(super) fn hook(&mut self, step: &Step, input: &Value, edit: &mut Edit, start: Start) {
        let Start { mark, claimed } = start;
        let is_due = self.context.report.passed(mark)
            || matches!(step.action, Action::Survey(_) | Action::Relate(_));
        if !is_due || edit.is_failed() || self.is_halted() {
            return;
        }
        // A hook may read the value again, whose keys are counted already.
        let (before, keys) = (self.context.mark(), self.context.report.key_use);
        match &step.action {
            Action::Check(check) => {
                let value = output(input, edit);
                if let Err(violation) = check(&value, &mut self.context) {
                    self.context.reject(violation, View::from(&*value));
                }
            }
            Action::Transform(transform) => {
                let value = std::mem::take(edit).apply(input, Stage::Output);
                *edit = match transform(value, &mut self.context) {
                    Ok(value) => Edit::Set(value),
                    Err(violation) => self.refuse(violation, input),
                };
            }
            Action::Survey(survey) => {
                survey(output(input, edit).into_owned(), &mut self.context, mark)
            }
            Action::Relate(relate) => relate(&output(input, edit), input, &mut self.context, mark),
            Action::Typed(hook) => {
                if let Some(replaced) = self.typed_hook(hook, Some(input), claimed) {
                    *edit = replaced;
                }
            }
            _ => {}
        }
        self.context.report.key_use = keys;
        if let Some(overrides) = &step.overrides {
            self.context.report.override_messages(before, overrides);
        }
    }

    /// Runs a hook on `input`, or on an absent field. Gives what it has replaced the value by.
    pub(super) fn typed_hook(
        &mut self,
        hook: &TypedHook,
        input: Option<&Value>,
        claimed: Option<usize>,
    ) -> Option<Edit> {
        let mut replay = HookReplay::new(hook, input.is_some(), self.context.mark());
        let count = self.coercion.count;
        let held = self.read_typed(input.unwrap_or(&Value::Null), claimed, |reader| {
            (hook.hooks)(reader, &mut replay)
        });
        self.coercion.count = count;
        replay.has_changed.then(|| held.into())
    }

    /// A hook has taken the value and given none back.
    fn refuse(&mut self, violation: Violation, input: &Value) -> Edit {
        let violation = violation.rejecting(input.into());
        self.context.add(violation, FindingKind::RuleError);
        Edit::Failed
    }
}

/// A value as hooks see it.
fn output<'v>(input: &'v Value, edit: &'v Edit) -> Cow<'v, Value> {
    match edit {
        Edit::Coerced(value) | Edit::Set(value) => Cow::Borrowed(value),
        Edit::Instead(other) => output(&other.0, &other.1),
        Edit::Parts(_) | Edit::Typed(_) => Cow::Owned(edit.clone().apply(input, Stage::Output)),
        _ => Cow::Borrowed(input),
    }
}
