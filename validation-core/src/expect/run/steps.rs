//! Hooks, cleaners and rules.

use std::borrow::Cow;

use serde_json::Value;

use super::{Edit, Run, Stage};
use crate::context::{Mark, Role};
use crate::error::Violation;
use crate::expect::tree::{Action, Fallback, Node, Step};
use crate::rule::Rule;
use crate::value::{Items, View, Wire};

/// A collection with its parts coerced and cleaned. It is made only if a rule looks inside.
struct Cleaned<'v> {
    input: &'v Value,
    edit: &'v Edit,
}

impl Wire for Cleaned<'_> {
    fn wire(&self) -> Option<Value> {
        Some(self.edit.clone().apply(self.input, Stage::Cleaned))
    }

    fn wire_keys(&self) -> Vec<String> {
        let entries = self.input.as_object().into_iter().flatten();
        entries.map(|(key, _)| key.clone()).collect()
    }
}

/// Lets `look` see a value as rules do.
#[inline]
pub(super) fn with_view<T>(input: &Value, edit: &Edit, look: impl FnOnce(View<'_>) -> T) -> T {
    let (mut input, mut edit) = (input, edit);
    while let Edit::Instead(other) = edit {
        (input, edit) = (&other.0, &other.1);
    }
    let cleaned = Cleaned { input, edit };
    look(match (edit, input) {
        (Edit::Coerced(value) | Edit::Set(value), _) => value.into(),
        (Edit::Parts(_), Value::Array(items)) => View::List(Items::typed(items.len(), &cleaned)),
        (Edit::Parts(_), Value::Object(map)) => View::Map(Items::typed(map.len(), &cleaned)),
        _ => input.into(),
    })
}

/// A value as hooks see it.
fn output<'v>(input: &'v Value, edit: &'v Edit) -> Cow<'v, Value> {
    match edit {
        Edit::Coerced(value) | Edit::Set(value) => Cow::Borrowed(value),
        Edit::Instead(other) => output(&other.0, &other.1),
        Edit::Parts(_) => Cow::Owned(edit.clone().apply(input, Stage::Output)),
        _ => Cow::Borrowed(input),
    }
}

/// Lets `clean` rewrite the value, if it is a string.
fn edit_text(input: &Value, edit: &mut Edit, clean: impl FnOnce(&mut String)) {
    match (&mut *edit, input) {
        (Edit::Coerced(Value::String(text)) | Edit::Set(Value::String(text)), _) => clean(text),
        (Edit::Instead(other), _) => edit_text(&other.0, &mut other.1, clean),
        (Edit::Keep, Value::String(given)) => {
            let mut text = given.clone();
            clean(&mut text);
            if text != *given {
                *edit = Edit::Set(text.into());
            }
        }
        _ => {}
    }
}

/// Appends a list to its default, or lays an object over it, at every level.
fn merged(default: Value, given: Value) -> Value {
    match (default, given) {
        (Value::Array(mut items), Value::Array(more)) => {
            items.extend(more);
            items.into()
        }
        (Value::Object(mut entries), Value::Object(more)) => {
            for (key, given) in more {
                let entry = entries.entry(key).or_insert(Value::Null);
                *entry = merged(entry.take(), given);
            }
            entries.into()
        }
        (_, given) => given,
    }
}

impl<'a> Run<'a> {
    /// Checks what the node's `prepare` hooks make of the input.
    pub(super) fn prepared(&mut self, node: &'a Node, input: &Value) -> Edit {
        let mark = self.context.mark();
        match self.prepare(node, input) {
            None => Edit::Failed,
            Some(_) if self.is_halted() => Edit::Failed,
            Some(value) if value == *input => self.value(node, input, mark),
            Some(value) => self.apart(|run| run.value(node, &value, mark)).of(value),
        }
    }

    fn prepare(&mut self, node: &Node, input: &Value) -> Option<Value> {
        let mut hooks = node.prepare.iter();
        match hooks.try_fold(input.clone(), |value, hook| hook(value, &mut self.context)) {
            Ok(value) => Some(value),
            Err(violation) => {
                self.misread(violation, input);
                None
            }
        }
    }

    /// Runs the node's steps on a value whose checking began at `mark`.
    pub(super) fn steps(&mut self, node: &Node, input: &Value, edit: &mut Edit, mark: Mark) {
        if node.merge_default
            && self.context.report.passed(mark)
            && let Some(default) = node.default.as_ref().and_then(Fallback::get)
        {
            let given = std::mem::take(edit).apply(input, Stage::Output);
            *edit = Edit::Set(merged(default, given));
        }
        for step in &node.steps {
            if edit.is_failed() {
                return;
            }
            let wording = step.wording.as_ref();
            match &step.action {
                Action::Size(size) => {
                    with_view(input, edit, |view| self.context.apply(size, view, wording));
                }
                Action::Rule(rule) => {
                    let rule: &dyn Rule = &**rule;
                    with_view(input, edit, |view| self.context.apply(rule, view, wording));
                }
                Action::Clean(cleaner) => edit_text(input, edit, |text| cleaner.clean(text)),
                Action::Filter(format) => {
                    let settings = self.context.settings;
                    if (settings.registry()).is_some_and(|registry| !registry.filters.is_empty()) {
                        edit_text(input, edit, |text| settings.filter(format, text));
                    }
                }
                _ => self.hook(step, input, edit, mark),
            }
        }
    }

    #[inline(never)]
    fn hook(&mut self, step: &Step, input: &Value, edit: &mut Edit, mark: Mark) {
        let is_due = self.context.report.passed(mark) || matches!(step.action, Action::Survey(_));
        if !is_due || self.is_halted() {
            return;
        }
        let start = self.context.mark();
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
            _ => {}
        }
        if let Some(wording) = &step.wording {
            self.context.report.reword(start, wording);
        }
    }

    /// A hook has taken the value and given none back.
    fn refuse(&mut self, violation: Violation, input: &Value) -> Edit {
        let violation = violation.rejecting(input.into());
        self.context.fail(violation, Role::Broken);
        Edit::Failed
    }
}
