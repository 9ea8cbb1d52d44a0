//! The entries that an object has.

use std::borrow::Cow;

use serde_json::{Map, Value};
use smallvec::smallvec;

use super::edit::Parts;
use super::list::item_meta;
use super::part_key::PartKey;
use super::reading::{ABSENT, Entry, Reading};
use super::{Edit, Interpreter, is_any_of};
use crate::context::{FindingKind, Mark};
use crate::error::{Segment, Violation};
use crate::expect::Expect;
use crate::expect::tree::{Field, Object, Others, Shape};
use crate::read::shape::Claim;
use crate::value::is_blank;

impl<'a> Interpreter<'a> {
    pub(super) fn object(&mut self, object: &'a Object, input: &Value) -> Edit {
        let Value::Object(entries) = input else {
            return Edit::Keep;
        };
        if object.has_flattened() && self.sharing_of(entries).is_none() {
            return self.object_in_parts(object, input, entries);
        }
        let start = self.context.mark();
        let passed = self.scalars_in_order(object, entries);
        if passed == entries.len() && object.is_complete(passed) && !self.context.report.grew(start)
        {
            self.context.report.key_use.used += passed;
            return Edit::Keep;
        }
        let mut reading = self.start_reading(object, input, entries);
        self.catch_up(&mut reading, passed, start);
        let mut cursor = passed;
        for (position, (key, value)) in entries.iter().enumerate().skip(passed) {
            if self.is_halted() {
                break;
            }
            let mark = self.context.mark();
            let entry = Entry {
                position,
                key: self.files.repeats.sent_key(key),
                value,
            };
            let place = match object.find(entry.key, &mut cursor) {
                Some(place) if object.is_only_fields() && !reading.is_shared => {
                    let edit = self.field(&mut reading, place, entry);
                    reading.parts.add(position, edit, self.merging);
                    Some(place)
                }
                place => self.entry(&mut reading, place, entry),
            };
            if self.context.report.grew(mark) {
                self.nest_under_entry(&mut reading, place, entry, [start, mark]);
            }
        }
        self.finish_object(&mut reading, start)
    }

    /// The fast path through the first entries, for as long as each is the next field in the order
    /// of keys, and a scalar that stays as it is. Gives their number. Only the last may have findings.
    #[inline]
    fn scalars_in_order(&mut self, object: &Object, entries: &Map<String, Value>) -> usize {
        let is_shared = self.merging || self.sharing.is_some() || self.position.is_some();
        if is_shared || !object.is_only_fields() || object.renames() {
            return 0;
        }
        let start = self.context.mark();
        let mut passed = 0;
        for ((key, value), (name, place)) in entries.iter().zip(object.sorted_keys()) {
            if key != name || !self.check_scalar(object.fields()[*place].expect.node(), value) {
                break;
            }
            passed += 1;
            if self.context.report.grew(start) {
                break;
            }
        }
        passed
    }

    /// Records the entries that have taken the fast path.
    fn catch_up(&mut self, reading: &mut Reading<'a, '_>, passed: usize, start: Mark) {
        let known = &reading.object.sorted_keys()[..passed];
        for (position, (_, place)) in known.iter().enumerate() {
            reading.positions[*place] = position;
        }
        reading.found = passed;
        if let Some((_, place)) = known.last().filter(|_| self.context.report.grew(start)) {
            self.nest_under_field(reading, *place, start);
        }
    }

    fn object_in_parts(
        &mut self,
        object: &'a Object,
        input: &Value,
        entries: &Map<String, Value>,
    ) -> Edit {
        let outer = self.share(entries);
        let edit = self.object(object, input);
        self.unshare(outer, entries, edit)
    }

    #[inline]
    fn start_reading<'v>(
        &mut self,
        object: &'a Object,
        input: &'v Value,
        entries: &'v Map<String, Value>,
    ) -> Reading<'a, 'v> {
        Reading {
            object,
            input,
            entries,
            is_shared: (self.sharing_of(entries))
                .map(|claims| claims.join(object, matches!(object.others, Others::Refuse)))
                .is_some(),
            parts: Parts::of_object(entries.len()),
            positions: smallvec![ABSENT; object.fields().len()],
            found: 0,
            strays: Vec::new(),
            failed: Vec::new(),
            missing: Vec::new(),
            implied: Vec::new(),
            flattened: Vec::new(),
            clean_keys: None,
        }
    }

    #[inline]
    pub(super) fn field(
        &mut self,
        reading: &mut Reading<'a, '_>,
        place: usize,
        entry: Entry<'_>,
    ) -> Edit {
        let field = &reading.object.fields()[place];
        let key = PartKey::Key(&field.name);
        if reading.object.discards(field)
            || self.hides_part(key, Some(field.expect.node()), entry.value)
        {
            if let Some(claims) = self.sharing_of(reading.entries) {
                claims.claim_as(entry.position, Claim::Ignored);
            }
            return Edit::Hide;
        }
        if reading.positions[place] != ABSENT {
            return self.duplicate();
        }
        if !field.required && reading.object.omits_empty && self.omits(field, entry.value) {
            return Edit::Omit;
        }
        let emptied = match self.unfilled_field(reading.object, field, entry.value) {
            Some(None) => return Edit::Omit,
            unfilled => unfilled.flatten(),
        };
        reading.positions[place] = entry.position;
        reading.found += 1;
        let outer = self.enter(key, entry.value);
        let edit = match emptied {
            Some(empty) => self
                .apart(|run| run.node(field.expect.node(), &empty))
                .of(empty),
            None => self.node(field.expect.node(), entry.value),
        };
        self.position = outer;
        edit
    }

    /// Whether `value` is null or blank, and the type of its field has no use for that.
    fn omits(&mut self, field: &Field, value: &Value) -> bool {
        if !(value.is_null() || value.as_str().is_some_and(is_blank)) {
            return false;
        }
        let mut is_refused = false;
        for node in field.expect.node().and_targets(self.scope) {
            if node.nullable || node.split.is_some() || !node.prepare.is_empty() {
                return false;
            }
            is_refused = matches!(&node.shape, Shape::Plain(plain)
                if !is_any_of(&plain.types, value) && !is_any_of(&plain.types, &Value::Null));
        }
        is_refused && self.coercion.allow()
    }

    #[cold]
    pub(super) fn duplicate(&mut self) -> Edit {
        let violation = Violation::keyed("duplicate");
        self.context.add(violation, FindingKind::ParseError);
        Edit::Hide
    }

    /// Puts the findings since `mark` under an entry of the object that began at `opened`.
    #[cold]
    fn nest_under_entry(
        &mut self,
        reading: &mut Reading<'_, '_>,
        place: Option<usize>,
        entry: Entry<'_>,
        [opened, mark]: [Mark; 2],
    ) {
        if let Some(place) = place {
            return self.nest_under_field(reading, place, mark);
        }
        let object = reading.object;
        // With patterns, the position knows which of the schemas have met the entry.
        let own = object
            .others
            .schema()
            .filter(|_| object.patterns.is_empty());
        self.conceal_part(
            mark,
            PartKey::Key(entry.key),
            own.map(Expect::node),
            entry.value,
        );
        let meta = object.others.schema().and_then(item_meta);
        let report = &mut self.context.report;
        report.nest_under_sent_key(mark, entry.key, meta.as_ref());
        report.rank(mark, usize::MAX);
        report.fold_lookups(opened, mark);
    }

    #[cold]
    pub(super) fn nest_under_field(
        &mut self,
        reading: &mut Reading<'_, '_>,
        place: usize,
        mark: Mark,
    ) {
        let field = &reading.object.fields()[place];
        let node = field.expect.node();
        let value = reading
            .entry_at(reading.positions[place])
            .unwrap_or(&Value::Null);
        self.conceal_part(mark, PartKey::Key(&field.name), Some(node), value);
        let meta = Cow::Owned(node.meta.clone());
        let report = &mut self.context.report;
        if !field.is_flattened {
            report.nest_under(mark, &Segment::Key(field.name.clone()), Some(&meta));
        }
        report.rank(mark, place);
        reading
            .failed
            .extend((!report.passed(mark)).then_some(place));
    }
}
