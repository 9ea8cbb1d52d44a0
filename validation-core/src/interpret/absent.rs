//! What is left to do after an object's entries, and above all its absent fields.

use serde_json::{Map, Value};

use super::part_key::PartKey;
use super::reading::{ABSENT, Reading};
use super::{Edit, FormState, Interpreter, Stage};
use crate::context::{FindingKind, Mark};
use crate::error::{Segment, Violation};
use crate::expect::tree::{
    Absent, DefaultValue, Field, Fill, Node, Object, Shape, TakenKeys, Type,
};
use crate::iter::CollectVec;
use crate::read::shape::{AbsentField, is_key_of_sibling};

impl<'a> Interpreter<'a> {
    #[inline]
    pub(super) fn finish_object(&mut self, reading: &mut Reading<'a, '_>, start: Mark) -> Edit {
        let object = reading.object;
        self.context.report.key_use.used += reading.found;
        if object.has_flattened() {
            self.flattened_fields(reading);
        }
        if reading.found < object.fields().len() {
            self.absent_fields(reading);
        }
        if !object.also_required.is_empty() && !self.sparse {
            self.also_required(reading);
        }
        if object.has_later_steps() && !self.is_halted() {
            self.later_steps(reading);
        }
        for (place, value, edit) in reading.implied.drain(..) {
            let name = object.fields()[place].name.to_string();
            reading
                .parts
                .added
                .push((name, edit.apply(&value, Stage::Output)));
        }
        if object.renames() || self.files.repeats.exist() {
            reading.use_field_names();
        }
        if self.context.report.grew(start) {
            self.context.report.sort(start);
            if !object.fields().is_empty() {
                self.unions.fields_found = reading.found;
            }
        }
        std::mem::take(&mut reading.parts).into()
    }

    fn absent_fields(&mut self, reading: &mut Reading<'a, '_>) {
        let object = reading.object;
        let is_lax = !self.coercion.strict;
        let strays = reading.strays.iter().filter(|_| is_lax);
        let near =
            strays.filter_map(|&(position, key)| Some((object.find_near(key)?, position, key)));
        // A key that a flattened type has is no misspelling.
        let joined = self
            .claims_on(reading.input)
            .map_or(&[][..], |claims| claims.joined());
        let is_free = |key, place: usize| {
            let own = &object.fields()[place].name;
            !joined.iter().any(|other| is_spelled_right(other, key, own))
        };
        let near = near
            .filter(|&(place, _, key)| is_free(key, place))
            .collect_vec();
        // Loaded schemas have hundreds of properties whose absence means nothing.
        let minds_all =
            object.fill != Fill::Defaults || self.form != FormState::None || !near.is_empty();
        let (all, missed) = match minds_all {
            true => (object.fields().len(), &[][..]),
            false => (0, object.missed_fields()),
        };
        for place in (0..all).chain(missed.iter().copied()) {
            let field = &object.fields()[place];
            let is_absent = reading.positions[place] == ABSENT && !field.is_flattened;
            if !is_absent || object.discards(field) || self.hides(field) || self.is_halted() {
                continue;
            }
            let mark = self.context.mark();
            let spellings = || near.iter().filter(|(meant, ..)| *meant == place);
            let near_key = spellings().next();
            if near_key.is_some() {
                reading.found += 1;
                // They are then no unknown keys as well.
                if let Some(claims) = self.sharing_of(reading.entries) {
                    spellings().for_each(|&(_, position, _)| claims.claim(position));
                }
            } else if self.sparse {
                continue;
            } else if self.read_implied(reading, place) {
                if self.context.report.grew(mark) {
                    self.nest_under_field(reading, place, mark);
                }
                continue;
            }
            let absent = AbsentField {
                key: &field.name,
                near_key: near_key.map(|&(_, _, key)| key),
                is_required: field.required && field.absent == Absent::Filled,
                overrides: field.missing.as_ref(),
            };
            if let Some(violation) = absent.error() {
                self.context.add(violation, FindingKind::ParseError);
                reading.missing.push(place);
                reading.parts.is_broken = true;
            } else {
                let outer = self.enter(PartKey::Key(&field.name), &Value::Null);
                let value = self.absent(reading, field);
                self.position = outer;
                (reading.parts.added).extend(value.map(|value| (field.name.to_string(), value)));
            }
            if self.context.report.grew(mark) {
                self.nest_under_field(reading, place, mark);
            }
        }
    }

    /// What the output has for a field that is absent and may be.
    fn absent(&mut self, reading: &Reading<'a, '_>, field: &'a Field) -> Option<Value> {
        let node = field.expect.node();
        match &field.absent {
            Absent::Filled => {}
            Absent::Ignored => return None,
            Absent::ReadAs(value) => {
                let edit = self.apart(|run| run.node(node, value));
                return Some(edit.apply(value, Stage::Output));
            }
        }
        let default = || {
            let mut nodes = node.and_targets(self.scope);
            nodes
                .find_map(|node| node.default.as_ref())
                .and_then(DefaultValue::get)
                .map(|default| self.without_hidden(node, default))
        };
        match reading.object.fill {
            Fill::Defaults => default().filter(|_| !reading.object.is_patch),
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
        let empty = Value::Object(Map::new());
        let scope = self.enter_scope(node);
        let edit = self.apart(|run| run.value(node, &empty));
        self.scope = scope;
        edit.apply(&empty, Stage::Output)
    }

    fn also_required(&mut self, reading: &Reading<'_, '_>) {
        for key in &reading.object.also_required {
            if !reading.entries.contains_key(key) && !self.hides_key(key) {
                let violation = Violation::required().under(Segment::Key(key.clone().into()));
                self.context.add(violation, FindingKind::ParseError);
            }
        }
    }
}

impl Reading<'_, '_> {
    /// Makes the output use each field's name, whatever key it was given under.
    fn use_field_names(&mut self) {
        let keys = self.entries.keys().collect_vec();
        for (field, position) in self.object.fields().iter().zip(&self.positions) {
            if keys.get(*position).is_some_and(|key| **key != field.name) {
                self.parts
                    .change(*position, |edit| edit.rename(field.name.to_string(), false));
            }
        }
    }
}

/// Whether `sent`, which is nearly `key`, is the right key of `object` or of a type flattened in it.
#[cold]
fn is_spelled_right(object: &Object, sent: &str, key: &str) -> bool {
    let flattened = TakenKeys::of_flattened(object, |_| true);
    let has_key = |index: usize, key: &str| flattened[index].has(key);
    object.find(sent, &mut 0).is_some() || is_key_of_sibling(flattened.len(), &has_key, sent, key)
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
