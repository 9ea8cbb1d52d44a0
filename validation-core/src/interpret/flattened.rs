//! Flattened fields, each of which reads a part of the object that it is in.

use serde_json::{Map, Value};

use super::reading::{FlattenedValue, Reading};
use super::{Edit, Interpreter, Stage};
use crate::context::{FindingKind, Mark};
use crate::expect::tree::{DefaultValue, Node, TakenKeys};
use crate::read::shape::{Claim, unread_key};
use crate::value::Kind;

impl<'a> Interpreter<'a> {
    /// Reads the flattened fields. Maps take what the others leave, so they come last.
    pub(super) fn flattened_fields(&mut self, reading: &mut Reading<'a, '_>) {
        for takes_rest in [false, true] {
            for (place, field) in reading.object.fields().iter().enumerate() {
                let kind = field.expect.node().info.map(|info| info.kind);
                let is_due = matches!(kind, Some(Kind::Map | Kind::Any) | None) == takes_rest;
                if field.is_flattened && is_due && !self.is_halted() {
                    self.flattened_field(reading, place);
                }
            }
        }
    }

    fn flattened_field(&mut self, reading: &mut Reading<'a, '_>, place: usize) {
        let field = &reading.object.fields()[place];
        let input = reading.input;
        let (mark, before) = (self.context.mark(), self.claimed(input).unwrap_or(0));
        let is_sent = |run: &Self| {
            run.claims_on(input)
                .is_some_and(|own| own.has_taken_since(before))
        };
        let edit = self.part(field.expect.node(), input);
        let is_hidden = self.hides(field);
        let object = reading.object;
        if is_hidden || object.discards(field) {
            if let Some(claims) = self.sharing_of(reading.entries) {
                claims.ignore_since(before);
            }
        } else if object.is_patch && !is_sent(self) {
            self.claim_meant_keys(reading, place, mark);
        }
        let is_absent = !field.required && !is_sent(self);
        if (is_hidden || is_absent) && self.context.report.roll_back(mark) {
            let hidden = self
                .sharing
                .as_ref()
                .map(|sharing| sharing.parts(&Edit::Hide, |order| order >= Some(before)));
            reading.absorb(hidden.unwrap_or_default().into());
            let default = field
                .expect
                .node()
                .default
                .as_ref()
                .filter(|_| !is_hidden && !self.sparse);
            let default = default.and_then(DefaultValue::get);
            let default = default
                .map(|value| self.without_hidden(field.expect.node(), value))
                .unwrap_or_default();
            let value = (!is_hidden && !reading.object.is_patch).then(|| default.clone());
            reading.flattened.push((
                place,
                FlattenedValue {
                    value,
                    is_given: false,
                },
            ));
            reading.parts.add_members(default);
        } else {
            if reading.object.has_later_steps() {
                let value = self.flattened_value(field.expect.node(), &edit, input, before);
                reading.flattened.push((
                    place,
                    FlattenedValue {
                        value,
                        is_given: true,
                    },
                ));
            }
            reading.absorb(edit);
            self.context.report.rank(mark, place);
        }
    }

    /// Claims the entries that are meant for the field at `place`. Each is an error, unless reading
    /// the field has given one since `mark`.
    fn claim_meant_keys(&mut self, reading: &Reading<'a, '_>, place: usize, mark: Mark) {
        let meant = TakenKeys::only_of(reading.object, place);
        let has_error = !self.context.report.passed(mark);
        for (position, (key, value)) in reading.entries.iter().enumerate() {
            let key = self.files.repeats.sent_key(key);
            let is_meant = !self.is_empty_in_form(value)
                && meant.binary_search_by(|own| (**own).cmp(key)).is_ok();
            let claims = self.sharing_of(reading.entries);
            if let Some(claims) = claims.filter(|own| is_meant && !own.is_claimed(position)) {
                claims.claim(position);
                if !has_error {
                    self.context.add(unread_key(key), FindingKind::ParseError);
                }
            }
        }
    }

    /// The entries that a flattened field has read, or null for `None`.
    fn flattened_value(
        &self,
        node: &Node,
        edit: &Edit,
        input: &Value,
        before: usize,
    ) -> Option<Value> {
        let own = self.isolated(edit.clone(), input, before);
        let value = edit.has_value().then(|| own.apply(input, Stage::Output))?;
        let is_none = node.nullable && value.as_object().is_some_and(Map::is_empty);
        Some(if is_none { Value::Null } else { value })
    }

    /// A flattened `Option` is `None` if it fails without one of its keys given.
    pub(super) fn flattened_option(&mut self, node: &'a Node, input: &Value) -> Edit {
        let start = self.checkpoint(input);
        let edit = self.shape(&node.shape, input);
        let claimed = self.claimed_since(input, start.claimed());
        let has_a_value = claimed
            .iter()
            .any(|(_, claim, value)| *claim == Claim::Taken && !self.is_empty_in_form(value));
        if !has_a_value && !self.context.report.passed(start.mark) && self.go_back(&start) {
            // Its empty fields stay claimed, so that they are not taken for unknown keys.
            if let Some(claims) = input
                .as_object()
                .and_then(|entries| self.sharing_of(entries))
            {
                claimed
                    .iter()
                    .for_each(|(position, claim, _)| claims.claim_as(*position, *claim));
            }
            return Edit::Set(Value::Null);
        }
        edit
    }
}
