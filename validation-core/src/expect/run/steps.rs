//! Hooks, cleaners and rules.

use std::borrow::Cow;

use serde_json::Value;

use super::view::with_view;
use super::{Edit, Run, Stage, Start, is_any_of};
use crate::coerce;
use crate::context::{Mark, Role};
use crate::error::{Violation, Wording};
use crate::expect::tree::{Action, Blank, Fallback, Node, Shape, Step, Turn, TypedHook};
use crate::rule::Rule;
use crate::value::{View, is_blank, number_from_json, same_json};

/// A value as hooks see it.
fn output<'v>(input: &'v Value, edit: &'v Edit) -> Cow<'v, Value> {
    match edit {
        Edit::Coerced(value) | Edit::Set(value) => Cow::Borrowed(value),
        Edit::Instead(other) => output(&other.0, &other.1),
        Edit::Parts(_) | Edit::Typed(_) => Cow::Owned(edit.clone().apply(input, Stage::Output)),
        _ => Cow::Borrowed(input),
    }
}

/// Lets `clean` rewrite the value, if it is a string.
fn edit_text(input: &Value, edit: &mut Edit, clean: impl FnOnce(&mut String)) {
    match (&mut *edit, input) {
        (Edit::Coerced(Value::String(text)) | Edit::Set(Value::String(text)), _) => clean(text),
        (Edit::Typed(held), _) => {
            if let Some(Value::String(text)) = &mut held.json {
                clean(text);
            }
        }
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

/// What a Rust collection holds once it is extended: the newer entry under a key, and in a set no
/// item twice.
fn extended(default: Value, given: Value, is_set: bool) -> Value {
    match (default, given) {
        (Value::Object(mut entries), Value::Object(more)) => {
            entries.extend(more);
            entries.into()
        }
        (Value::Array(items), Value::Array(mut more)) if is_set => {
            more.retain(|item| !items.iter().any(|known| same_json(known, item)));
            merged(items.into(), more.into())
        }
        (default, given) => merged(default, given),
    }
}

impl<'a> Run<'a> {
    /// Reads what the node's `prepare` hooks and its `split` make of the input.
    pub(super) fn prepared(&mut self, node: &'a Node, input: &Value) -> Edit {
        let textual = self.coercion.textual;
        let own = self.take_unclaimed(input);
        let edit = match self.prepare(node, own.as_ref().unwrap_or(input)) {
            Some(_) if self.is_halted() => Edit::Failed,
            Some(value) if own.is_none() && value == *input => self.read(node, input),
            Some(value) => self.apart(|run| run.read(node, &value)).of(value),
            None => Edit::Failed,
        };
        self.coercion.textual = textual;
        edit
    }

    fn prepare(&mut self, node: &Node, input: &Value) -> Option<Value> {
        let mut hooks = node.prepare.iter();
        let value = hooks.try_fold(input.clone(), |value, hook| hook(value, &mut self.context));
        match (value, &node.split) {
            (Ok(Value::String(text)), Some(separator)) => {
                self.coercion.textual = true;
                Some(coerce::split(&text, separator).collect())
            }
            (value, _) => value
                .map_err(|violation| self.misread(violation, input))
                .ok(),
        }
    }

    /// The short way for the commonest case: a scalar of the right type, which only rules look at.
    /// Tells whether `input` is such a one, and does nothing if not.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn check_scalar(&mut self, node: &Node, input: &Value) -> bool {
        node.is_only_rules && !self.has_filters && self.rules_on_scalar(node, input)
    }

    #[inline(never)]
    fn rules_on_scalar(&mut self, node: &Node, input: &Value) -> bool {
        let Shape::Plain(plain) = &node.shape else {
            return false;
        };
        let is_own = || is_any_of(&plain.types, input);
        match input {
            Value::String(text) if is_own() && !(node.nullable && is_blank(text)) => {
                !text.is_empty() && self.rules(node, View::Text(text))
            }
            Value::Number(number) if is_own() => {
                self.rules(node, View::Number(number_from_json(number)))
            }
            Value::Bool(flag) if is_own() => self.rules(node, View::Bool(*flag)),
            _ => false,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rules(&mut self, node: &Node, view: View<'_>) -> bool {
        for step in &node.steps {
            let wording = step.wording.as_ref();
            match &step.action {
                Action::Size(size) => self.context.apply(size, view, wording),
                Action::Measured(measured) => self.context.apply(measured, view, wording),
                Action::Rule(rule) => self.context.apply(&**rule, view, wording),
                _ => {}
            }
        }
        true
    }

    /// Runs the node's steps on a value that has been read.
    pub(super) fn steps(&mut self, node: &Node, input: &Value, edit: &mut Edit, start: Start) {
        if let Some(before) = start.claimed {
            *edit = self.isolated(std::mem::take(edit), input, before);
        }
        if node.merge_default {
            self.merge_default(node, input, edit, start.mark);
        }
        for step in &node.steps {
            self.step(node, step, input, edit, start);
        }
    }

    #[inline(never)]
    fn merge_default(&self, node: &Node, input: &Value, edit: &mut Edit, mark: Mark) {
        let is_typed = node.info.is_some();
        if (self.context.report.passed(mark) || (is_typed && edit.has_value()))
            && let Some(default) = node.default.as_ref().and_then(Fallback::get)
        {
            let given = std::mem::take(edit).apply(input, Stage::Output);
            *edit = Edit::Set(if is_typed {
                extended(default, given, matches!(node.shape, Shape::Set(_)))
            } else {
                merged(default, given)
            });
        }
    }

    #[inline]
    pub(super) fn step(
        &mut self,
        node: &Node,
        step: &Step,
        input: &Value,
        edit: &mut Edit,
        start: Start,
    ) {
        let wording = step.wording.as_ref();
        match &step.action {
            Action::Size(size) => {
                with_view(node, input, edit, |view| {
                    self.apply(node, size, view, wording)
                });
            }
            Action::Measured(measured) => {
                with_view(node, input, edit, |view| {
                    self.apply(node, measured, view, wording)
                });
            }
            Action::Rule(rule) => {
                let rule: &dyn Rule = &**rule;
                with_view(node, input, edit, |view| {
                    self.apply(node, rule, view, wording)
                });
            }
            Action::Gate(rule) => self.gate(node, &**rule, input, edit, wording),
            Action::Clean(cleaner) => edit_text(input, edit, |text| cleaner.clean(text)),
            Action::Filter(format) => {
                let settings = self.context.settings;
                if self.has_filters {
                    edit_text(input, edit, |text| settings.filter(format, text));
                }
            }
            _ => self.hook(step, input, edit, start),
        }
    }

    #[inline]
    fn apply<R: Rule + ?Sized>(
        &mut self,
        node: &Node,
        rule: &R,
        view: View<'_>,
        wording: Option<&Wording>,
    ) {
        let is_unfilled = node.blank == Blank::Unfilled && matches!(view, View::Text(""));
        if !is_unfilled || self.coercion.strict {
            self.context.apply(rule, self.files.reveal(view), wording);
        }
    }

    #[inline(never)]
    fn gate(
        &mut self,
        node: &Node,
        rule: &dyn Rule,
        input: &Value,
        edit: &mut Edit,
        wording: Option<&Wording>,
    ) {
        let before = self.context.mark();
        with_view(node, input, edit, |view| {
            self.context.apply(rule, self.files.reveal(view), wording)
        });
        if !self.context.report.passed(before) {
            *edit = Edit::Failed;
        }
    }

    #[inline(never)]
    fn hook(&mut self, step: &Step, input: &Value, edit: &mut Edit, start: Start) {
        let Start { mark, claimed } = start;
        let is_due = self.context.report.passed(mark)
            || matches!(step.action, Action::Survey(_) | Action::Relate(_));
        if !is_due || edit.is_failed() || self.is_halted() {
            return;
        }
        let before = self.context.mark();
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
        if let Some(wording) = &step.wording {
            self.context.report.reword(before, wording);
        }
    }

    /// Runs a hook on `input`, or on an absent field. Gives what it has replaced the value by.
    pub(super) fn typed_hook(
        &mut self,
        hook: &TypedHook,
        input: Option<&Value>,
        claimed: Option<usize>,
    ) -> Option<Edit> {
        let mut turn = Turn::new(hook, input.is_some(), self.context.mark());
        let count = self.coercion.count;
        let held = self.read_typed(input.unwrap_or(&Value::Null), claimed, |reader| {
            (hook.hooks)(reader, &mut turn)
        });
        self.coercion.count = count;
        turn.has_changed.then(|| held.into())
    }

    /// A hook has taken the value and given none back.
    fn refuse(&mut self, violation: Violation, input: &Value) -> Edit {
        let violation = violation.rejecting(input.into());
        self.context.fail(violation, Role::Broken);
        Edit::Failed
    }
}
