//! Running a node's steps in order, and the cleaners and rules among them.

use std::rc::Rc;

use serde_json::Value;

use super::view::with_view;
use super::{Edit, Interpreter, Stage, Start, is_any_of};
use crate::error::MessageOverride;
use crate::expect::tree::{Action, Blank, Node, Shape, Step};
use crate::rule::{Cleaner, Rule};
use crate::value::{Seen, View, is_blank, number_from_json, same_json};

/// Lets `clean` rewrite the value, if it is a string.
fn edit_text(input: &Value, edit: &mut Edit, clean: impl FnOnce(&mut String)) {
    match (&mut *edit, input) {
        (Edit::Coerced(Value::String(text)) | Edit::Set(Value::String(text)), _) => clean(text),
        (Edit::Typed(held), _) => {
            if let Some(Value::String(text)) = &mut held.json {
                clean(text);
            }
        }
        (Edit::Instead(other), _) => {
            let (value, edit) = Rc::make_mut(other);
            edit_text(value, edit, clean);
        }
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

/// Keeps the first of equal items, if the value is a list that could be read.
#[inline(never)]
fn drop_repeats(input: &Value, edit: &mut Edit) {
    if !edit.has_value() {
        return;
    }
    let Value::Array(items) = edit.clone().apply(input, Stage::Output) else {
        return;
    };
    let (len, mut seen, mut kept) = (items.len(), Seen::default(), Vec::new());
    for item in items {
        if seen.add(&item, |place| same_json(&kept[place], &item)) {
            kept.push(item);
        }
    }
    if kept.len() < len {
        *edit = Edit::Set(kept.into());
    }
}

impl Interpreter<'_> {
    /// The fast path for the commonest case: a scalar of the right type, which only rules look at.
    /// Tells whether `input` is such a one, and does nothing if not.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn check_scalar(&mut self, node: &Node, input: &Value) -> bool {
        self.memo.budget.spend(match input {
            Value::String(text) => text.len(),
            Value::Array(items) => items.len(),
            _ => 0,
        });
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
            let overrides = step.overrides.as_ref();
            match &step.action {
                Action::Size(size) => self.context.apply(size, view, overrides),
                Action::Measured(measured) => self.context.apply(measured, view, overrides),
                Action::Rule(rule) => self.context.apply(&**rule, view, overrides),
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

    #[inline]
    pub(super) fn step(
        &mut self,
        node: &Node,
        step: &Step,
        input: &Value,
        edit: &mut Edit,
        start: Start,
    ) {
        let overrides = step.overrides.as_ref();
        match &step.action {
            Action::Size(size) => {
                with_view(node, input, edit, |view| {
                    self.apply(node, size, view, overrides)
                });
            }
            Action::Measured(measured) => {
                with_view(node, input, edit, |view| {
                    self.apply(node, measured, view, overrides)
                });
            }
            Action::Rule(rule) => {
                let rule: &dyn Rule = &**rule;
                with_view(node, input, edit, |view| {
                    self.apply(node, rule, view, overrides)
                });
            }
            Action::Gate(rule) => self.gate(node, &**rule, input, edit, overrides),
            Action::Clean(Cleaner::DropRepeats) => drop_repeats(input, edit),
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
        overrides: Option<&MessageOverride>,
    ) {
        let is_unfilled = node.blank == Blank::Unfilled && matches!(view, View::Text(""));
        if !is_unfilled || self.coercion.strict {
            self.context.apply(rule, self.files.reveal(view), overrides);
        }
    }

    #[inline(never)]
    fn gate(
        &mut self,
        node: &Node,
        rule: &dyn Rule,
        input: &Value,
        edit: &mut Edit,
        overrides: Option<&MessageOverride>,
    ) {
        let before = self.context.mark();
        with_view(node, input, edit, |view| {
            self.context.apply(rule, self.files.reveal(view), overrides)
        });
        if !self.context.report.passed(before) {
            *edit = Edit::Failed;
        }
    }
}
