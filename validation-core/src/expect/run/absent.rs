//! What is left to do after an object's entries: absent fields, and rules between fields.

use serde_json::{Map, Value};

use super::object::{ABSENT, Reading};
use super::{Edit, Run, Stage};
use crate::coerce;
use crate::context::{Mark, Role};
use crate::error::{Segment, Violation};
use crate::expect::tree::{Fallback, Field, Fill, Node, Related, Shape, Type};
use crate::grammar::suggest;
use crate::rule::Operand;
use crate::value::View;

impl<'a> Run<'a> {
    #[inline]
    pub(super) fn finish_object(&mut self, mut reading: Reading<'a, '_>, start: Mark) -> Edit {
        let object = reading.object;
        if reading.found < object.fields().len() {
            self.absent_fields(&mut reading);
        }
        if !object.also_required.is_empty() && !self.sparse {
            self.also_required(&reading);
        }
        if object.has_relations() && !self.is_halted() {
            self.relations(&reading);
        }
        if object.renames() {
            reading.use_field_names();
        }
        self.fields_found = reading.found;
        if self.context.report.grew(start) {
            self.context.report.sort(start);
        }
        reading.parts.into()
    }

    fn absent_fields(&mut self, reading: &mut Reading<'a, '_>) {
        for (place, field) in reading.object.fields().iter().enumerate() {
            if reading.positions[place] != ABSENT || self.hides(field) || self.is_halted() {
                continue;
            }
            let mark = self.context.mark();
            if let Some(value) = self.absent(reading, field) {
                reading.parts.added.push((field.name.to_string(), value));
            }
            if self.context.report.grew(mark) {
                self.file_field(reading.object, place, mark);
            }
        }
    }

    /// What the output has for an absent field.
    fn absent(&mut self, reading: &Reading<'a, '_>, field: &'a Field) -> Option<Value> {
        let is_meant =
            |stray: &&&str| (field.keys()).any(|key| suggest::same_but_for_case(stray, key));
        if !self.coercion.strict
            && let Some(given) = reading.strays.iter().find(is_meant)
        {
            let violation = coerce::misspelled_key(given, &field.name);
            self.context.fail(violation, Role::Misread);
            return None;
        }
        if self.sparse {
            return None;
        }
        if field.required {
            let violation = Violation::keyed("required");
            self.context.fail(violation, Role::Misread);
            return None;
        }
        let node = field.expect.node();
        let default = || {
            let mut nodes = node.and_targets(self.scope);
            nodes
                .find_map(|node| node.default.as_ref())
                .and_then(Fallback::get)
        };
        match reading.object.fill {
            Fill::Defaults => default(),
            Fill::Everything if node.is_implied() => Some(self.implied(node)),
            Fill::Everything => Some(default().unwrap_or_else(|| nothing(node))),
            Fill::Nothing => {
                if node.is_implied() {
                    self.implied(node);
                }
                None
            }
        }
    }

    /// Reads an absent structure as if it were empty.
    fn implied(&mut self, node: &'a Node) -> Value {
        let (empty, scope) = (Value::Object(Map::new()), self.scope);
        self.scope = node.scope.as_deref().unwrap_or(scope);
        let edit = self.apart(|run| run.value(node, &empty, run.context.mark()));
        self.scope = scope;
        edit.apply(&empty, Stage::Output)
    }

    fn also_required(&mut self, reading: &Reading<'_, '_>) {
        for key in &reading.object.also_required {
            if !reading.entries.contains_key(key) {
                let violation =
                    Violation::keyed("required").under(Segment::Key(key.clone().into()));
                self.context.fail(violation, Role::Misread);
            }
        }
    }

    fn relations(&mut self, reading: &Reading<'_, '_>) {
        for (place, field) in reading.object.fields().iter().enumerate() {
            let mark = self.context.mark();
            for related in &field.relations {
                self.relation(reading, place, related);
            }
            if self.context.report.grew(mark) {
                self.file_field(reading.object, place, mark);
            }
        }
    }

    /// Runs a rule between fields, if all that it names were read.
    fn relation(&mut self, reading: &Reading<'_, '_>, place: usize, related: &Related) {
        let places = || std::iter::once(&place).chain(&related.others);
        let values = places().map(|place| self.operand(reading, *place));
        let Some(values) = values.collect::<Option<Vec<_>>>() else {
            return;
        };
        let operands = places().zip(&values).map(|(place, value)| Operand {
            name: &reading.object.fields()[*place].name,
            value: View::from(value),
            given: reading.positions[*place] != ABSENT,
            layout: None,
        });
        let operands: Vec<_> = operands.collect();
        if let Err(violation) = related.relation.check(&operands[0], &operands[1..]) {
            let violation = violation.worded(related.wording.as_ref());
            self.context.reject(violation, operands[0].value);
        }
    }

    fn operand(&self, reading: &Reading<'_, '_>, place: usize) -> Option<Value> {
        let field = &reading.object.fields()[place];
        match reading.positions[place] {
            ABSENT if self.sparse || field.required => None,
            ABSENT => {
                let added = reading.parts.added.iter();
                let mut own = added.filter(|(name, _)| *name == field.name);
                Some(
                    own.next()
                        .map(|(_, value)| value.clone())
                        .unwrap_or_default(),
                )
            }
            position => {
                let (entry, edit) = (
                    reading.entries.values().nth(position)?,
                    reading.parts.get(position),
                );
                (!edit.is_failed()).then(|| edit.clone().apply(entry, Stage::Cleaned))
            }
        }
    }
}

impl Reading<'_, '_> {
    /// Has the output use each field's name, whatever key it was given under.
    fn use_field_names(&mut self) {
        let keys: Vec<_> = self.entries.keys().collect();
        for (field, position) in self.object.fields().iter().zip(&self.positions) {
            if keys.get(*position).is_some_and(|key| **key != field.name) {
                self.parts.get_mut(*position).rename(field.name.to_string());
            }
        }
    }
}

/// The builder's value for an absent field that has no default.
fn nothing(node: &Node) -> Value {
    match &node.shape {
        Shape::Plain(plain) if !node.is_structure() => match plain.types[..] {
            [Type::List] | [Type::List, Type::Object] => Value::Array(Vec::new()),
            [Type::Object] => Value::Object(Map::new()),
            _ => Value::Null,
        },
        _ => Value::Null,
    }
}
