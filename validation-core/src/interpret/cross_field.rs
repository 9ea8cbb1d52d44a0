//! The steps of a field that wait until all fields of its object are read.

use std::borrow::Cow;

use serde_json::Value;

use super::reading::{ABSENT, Reading};
use super::view::with_view;
use super::{Edit, Interpreter, Stage, Start};
use crate::coerce::Coercion;
use crate::context::Context;
use crate::expect::tree::{
    Absent, Action, Blank, CrossFieldRule, CrossFieldStep, ErasedValue, Field, Shape, Step,
};
use crate::iter::CollectVec;
use crate::read::read_embedded;
use crate::rule::{DatabaseRule, Operand, SiblingColumn};
use crate::value::{Kind, View};

impl<'a> Interpreter<'a> {
    pub(super) fn later_steps(&mut self, reading: &mut Reading<'a, '_>) {
        for round in [0, 1] {
            for (place, field) in reading.object.fields().iter().enumerate() {
                let is_ignored =
                    reading.positions[place] == ABSENT && field.absent == Absent::Ignored;
                if !field.later[round].is_empty()
                    && !is_ignored
                    && !self.hides(field)
                    && !self.is_halted()
                {
                    self.round(reading, place, &field.later[round]);
                }
            }
        }
    }

    fn round(&mut self, reading: &mut Reading<'a, '_>, place: usize, steps: &[CrossFieldStep]) {
        let mark = self.context.mark();
        let start = Start {
            mark: if reading.failed.contains(&place) {
                mark.failed()
            } else {
                mark
            },
            claimed: None,
        };
        for later in steps {
            match later {
                CrossFieldStep::Relation(related) => match related.check {
                    Some(check) => self.cross_check(reading, place, related, check),
                    None => self.relation(reading, place, related),
                },
                CrossFieldStep::Step(step) => self.later_step(reading, place, step, start),
                CrossFieldStep::Lookup {
                    rule,
                    siblings,
                    overrides,
                } => {
                    let Some(rule) = self.with_siblings(reading, rule, siblings) else {
                        continue;
                    };
                    let step = Step {
                        overrides: overrides.clone(),
                        ..Step::rule(rule)
                    };
                    self.later_step(reading, place, &step, start);
                }
            }
        }
        if self.context.report.grew(mark) {
            self.nest_under_field(reading, place, mark);
        }
    }

    /// Gives a database rule the values of its siblings, unless one of them has failed.
    fn with_siblings(
        &mut self,
        reading: &Reading<'a, '_>,
        rule: &DatabaseRule,
        siblings: &[(SiblingColumn, usize)],
    ) -> Option<DatabaseRule> {
        siblings
            .iter()
            .try_fold(rule.clone(), |rule, (column, place)| {
                let value = self.operand(reading, *place);
                if value.is_none() && reading.failed.contains(place) {
                    return None;
                }
                let field = &reading.object.fields()[*place];
                let name = field
                    .expect
                    .node()
                    .meta
                    .label
                    .as_ref()
                    .unwrap_or(&field.name);
                Some(rule.with_sibling(column, name, value.as_ref().map(ErasedValue::view)))
            })
    }

    fn later_step(
        &mut self,
        reading: &mut Reading<'a, '_>,
        place: usize,
        step: &Step,
        start: Start,
    ) {
        let field = &reading.object.fields()[place];
        let position = reading.positions[place];
        let node = field.expect.node();
        if let Some((_, value, edit)) = reading.implied.iter_mut().find(|(own, ..)| *own == place) {
            self.apart(|run| run.step(node, step, value, edit, start));
            reading.parts.is_broken |= !edit.has_value();
            return;
        }
        match (reading.entry_at(position), &step.action) {
            (Some(entry), _) => {
                (reading.parts).change(position, |edit| {
                    self.step(node, step, entry, edit, start);
                    self.hide_in_transformed(node, edit);
                });
            }
            // A hook that takes an `Option` is asked about an absent field too.
            (None, Action::Typed(hook))
                if self.counts_absent(reading, place) && self.context.report.passed(start.mark) =>
            {
                if let Some(edit) = self.typed_hook(hook, None, None) {
                    reading.parts.added.retain(|(name, _)| *name != field.name);
                    if edit.has_value() {
                        reading.parts.added.push((
                            field.name.to_string(),
                            edit.apply(&Value::Null, Stage::Output),
                        ));
                    } else {
                        reading.missing.push(place);
                        reading.absorb(Edit::Failed);
                    }
                }
            }
            (None, _) => {}
        }
    }

    /// Whether an absent field has a value: null, or its default.
    pub(super) fn counts_absent(&self, reading: &Reading<'a, '_>, place: usize) -> bool {
        let is_hidden = self.hides(&reading.object.fields()[place]);
        !(self.sparse || reading.object.is_patch || is_hidden || reading.missing.contains(&place))
    }

    /// Runs a rule between fields, if all that it names have a value.
    fn relation(&mut self, reading: &Reading<'a, '_>, place: usize, related: &CrossFieldRule) {
        let places = || std::iter::once(place).chain(related.others.iter().copied());
        let values = places().map(|other| {
            let hidden = || self.read_only_default(&reading.object.fields()[other]);
            (other != place)
                .then(hidden)
                .flatten()
                .or_else(|| self.operand(reading, other))
        });
        let Some(values) = values.collect_vec_if_all() else {
            return;
        };
        let operands = places().zip(&values).map(|(place, value)| {
            let field = &reading.object.fields()[place];
            let node = field.expect.node();
            let is_date = node.info.is_some_and(|info| info.kind == Kind::Date);
            let operand = Operand {
                name: node.meta.label.as_ref().unwrap_or(&field.name),
                value: value.view(),
                given: reading.positions[place] != ABSENT
                    || reading
                        .flattened
                        .iter()
                        .any(|(own, read)| *own == place && read.is_given)
                    || field.absent == Absent::ReadAs(Value::Null),
                layout: field.layout.as_deref().filter(|_| !is_date),
                is_secret: self.is_secret(field),
            };
            match node.blank {
                Blank::Unfilled => operand.unfilled_as_null(&related.relation),
                _ => operand,
            }
        });
        let operands = operands.collect_vec();
        if let Err(violation) = related.relation.check(&operands[0], &operands[1..]) {
            let violation = violation.with_overrides(related.overrides.as_ref());
            let value = related.relation.rejected(&operands[0], &operands[1..]);
            self.context.reject(violation, value);
        }
    }

    /// The value of a Rust type's `read_only` field in a request, which its siblings are held to.
    fn read_only_default(&self, field: &Field) -> Option<ErasedValue> {
        let node = field.expect.node();
        let is_hidden = node.info.is_some() && self.context.settings.hides(node.read_only, false);
        let default = node.default.as_ref().or(field.hidden_value.as_ref());
        let default = default.filter(|_| is_hidden && !self.sparse)?;
        let json = default.get()?;
        let typed = self.typed_default(field, &json);
        Some(typed.unwrap_or_else(|| ErasedValue::json(Some(json))))
    }

    pub(super) fn operand(&self, reading: &Reading<'a, '_>, place: usize) -> Option<ErasedValue> {
        let field = &reading.object.fields()[place];
        let position = reading.positions[place];
        let hold = |view: View<'_>| ErasedValue::new(view.to_json().map(Cow::into_owned), view);
        if let Some((_, read)) = reading.flattened.iter().find(|(own, _)| *own == place) {
            let value = read.value.as_ref()?;
            return with_view(field.expect.node(), value, &Edit::Keep, hold);
        }
        let implied = reading.implied.iter().find(|(own, ..)| *own == place);
        let sent = reading
            .entry_at(position)
            .map(|entry| (entry, reading.parts.get(position)));
        match sent.or(implied.map(|(_, value, edit)| (value, edit))) {
            Some((entry, edit)) => {
                let node = field.expect.node();
                with_view(node, entry, edit, hold)
                    .filter(|_| node.info.is_none() || edit.has_value())
            }
            None => self.counts_absent(reading, place).then(|| {
                let default = reading
                    .parts
                    .added
                    .iter()
                    .find(|(name, _)| *name == field.name);
                let typed = default.and_then(|(_, value)| self.typed_default(field, value));
                typed.unwrap_or_else(|| hold(default.map_or(View::Null, |(_, value)| value.into())))
            }),
        }
    }

    /// Reads a default back from its JSON, if rules see its type as something other than that.
    fn typed_default(&self, field: &Field, json: &Value) -> Option<ErasedValue> {
        let mut nodes = field.expect.node().and_targets(self.scope);
        let native = nodes.find_map(|node| match (&node.shape, node.info) {
            (Shape::Native(native), Some(info)) if info.has_own_view => Some(native),
            _ => None,
        });
        // A layout is how the date is sent, and not how its default is written.
        let native = native.filter(|_| field.layout.is_none())?;
        let mut context = Context::new(self.context.settings);
        read_embedded(
            &mut context,
            &mut Coercion::default(),
            None,
            json,
            &*native.read,
        )
    }
}
