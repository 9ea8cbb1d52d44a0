//! Flattened fields, each of which reads a part of the object that it is in.

use serde_json::Value;

use super::reading::Reading;
use super::{Edit, Interpreter};
use crate::expect::tree::{DefaultValue, Node};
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
        let claimed = |run: &Self| run.claimed(input).unwrap_or(0);
        let mark = self.context.mark();
        let before = claimed(self);
        let edit = self.part(field.expect.node(), input);
        let is_hidden = self.hides(field);
        let is_absent = !field.required && claimed(self) == before;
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
            reading
                .parts
                .add_members(default.and_then(DefaultValue::get).unwrap_or_default());
        } else {
            reading.absorb(edit);
            self.context.report.rank(mark, place);
        }
    }

    /// A flattened `Option` is `None` if it fails without one of its keys given.
    pub(super) fn flattened_option(&mut self, node: &'a Node, input: &Value) -> Edit {
        let start = self.checkpoint(input);
        let edit = self.shape(&node.shape, input);
        let has_claimed = self.claimed(input) != start.claimed();
        if !has_claimed && !self.context.report.passed(start.mark) && self.go_back(&start) {
            return Edit::Set(Value::Null);
        }
        edit
    }
}
