//! The entries that an object has.

use std::borrow::Cow;
use std::collections::HashSet;
use std::rc::Rc;

use serde_json::{Map, Value};
use smallvec::{SmallVec, smallvec};

use super::edit::Parts;
use super::list::about_item;
use super::{Edit, Run, Stage, is_any_of};
use crate::coerce;
use crate::context::{Mark, Role};
use crate::error::{Segment, Violation};
use crate::expect::tree::{Field, Keys, Object, Others, Shape};
use crate::value::is_blank;

/// In place of a position: the input does not have the field.
pub(super) const ABSENT: usize = usize::MAX;

/// An object while it is being read.
pub(super) struct Reading<'a, 'v> {
    pub object: &'a Object,
    pub input: &'v Value,
    pub entries: &'v Map<String, Value>,
    pub is_shared: bool,
    pub parts: Parts,
    /// For each field, its position among the entries.
    pub positions: SmallVec<[usize; 12]>,
    pub found: usize,
    /// The entries that nothing has taken, by position and key.
    pub strays: Vec<(usize, &'v str)>,
    /// The fields that have an error.
    pub failed: Vec<usize>,
    /// The fields that are absent and may not be.
    pub missing: Vec<usize>,
    /// The clean forms of the keys so far, if they are read.
    clean_keys: Option<HashSet<String>>,
}

/// One entry of the input.
#[derive(Clone, Copy)]
struct Entry<'v> {
    position: usize,
    key: &'v String,
    value: &'v Value,
}

impl<'v> Reading<'_, 'v> {
    /// The value at one of the `positions`.
    pub fn entry_at(&self, position: usize) -> Option<&'v Value> {
        self.entries
            .values()
            .nth((position != ABSENT).then_some(position)?)
    }

    /// Adds what another schema makes of the same object.
    pub fn absorb(&mut self, edit: Edit) {
        match edit {
            Edit::Parts(parts) => {
                self.parts = std::mem::take(&mut self.parts).merge(Rc::unwrap_or_clone(parts))
            }
            other => self.parts.is_broken |= !other.has_value(),
        }
    }
}

impl<'a> Run<'a> {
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
                key,
                value,
            };
            let place = match object.find(key, &mut cursor) {
                Some(place) if object.is_only_fields() && !reading.is_shared => {
                    let edit = self.field(&mut reading, place, entry);
                    reading.parts.note(position, edit, self.merging);
                    Some(place)
                }
                place => self.entry(&mut reading, place, entry),
            };
            if self.context.report.grew(mark) {
                self.file_entry(&mut reading, place, key, mark);
            }
        }
        self.finish_object(&mut reading, start)
    }

    /// The short way through the first entries, for as long as each is the next field in the order
    /// of keys, and a scalar that stays as it is. Gives their number. Only the last may have notes.
    #[inline]
    fn scalars_in_order(&mut self, object: &Object, entries: &Map<String, Value>) -> usize {
        let has_company = self.merging || self.sharing.is_some();
        if has_company || !object.is_only_fields() || object.renames() {
            return 0;
        }
        let (start, mut passed) = (self.context.mark(), 0);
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

    /// Notes the entries that have taken the short way.
    fn catch_up(&mut self, reading: &mut Reading<'a, '_>, passed: usize, start: Mark) {
        let known = &reading.object.sorted_keys()[..passed];
        for (position, (_, place)) in known.iter().enumerate() {
            reading.positions[*place] = position;
        }
        reading.found = passed;
        if let Some((_, place)) = known.last().filter(|_| self.context.report.grew(start)) {
            self.file_field(reading, *place, start);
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
            is_shared: self
                .sharing_of(entries)
                .map(|sharing| sharing.join(object))
                .is_some(),
            parts: Parts::default(),
            positions: smallvec![ABSENT; object.fields().len()],
            found: 0,
            strays: Vec::new(),
            failed: Vec::new(),
            missing: Vec::new(),
            clean_keys: None,
        }
    }

    #[inline]
    fn field(&mut self, reading: &mut Reading<'a, '_>, place: usize, entry: Entry<'_>) -> Edit {
        let field = &reading.object.fields()[place];
        if self.hides(field) {
            return Edit::Hide;
        }
        if reading.positions[place] != ABSENT {
            return self.duplicate();
        }
        if !field.required && reading.object.omits_empty && self.omits(field, entry.value) {
            return Edit::Omit;
        }
        reading.positions[place] = entry.position;
        reading.found += 1;
        self.node(field.expect.node(), entry.value)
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

    /// Reads an entry that is more than a field, or no field. Gives the place of its field.
    fn entry<'v>(
        &mut self,
        reading: &mut Reading<'a, 'v>,
        place: Option<usize>,
        entry: Entry<'v>,
    ) -> Option<usize> {
        let (object, mark) = (reading.object, self.context.mark());
        if (self.sharing_of(reading.entries))
            .is_some_and(|sharing| sharing.is_claimed(entry.position))
        {
            return None;
        }
        let place = place.or_else(|| {
            let near = object.ignore_case.then(|| object.find_near(entry.key))?;
            near.filter(|_| self.coercion.allow())
        });
        let key = (object.keys.as_ref()).map(|keys| self.key_of_entry(keys, entry.key));
        let mut edit = match place {
            _ if self.is_halted() => Some(Edit::Failed),
            Some(place) => Some(self.field(reading, place, entry)),
            None => None,
        };
        for (pattern, expect) in &object.patterns {
            if pattern.is_match(entry.key) && !self.is_halted() && !matches!(edit, Some(Edit::Hide))
            {
                edit = Some(
                    self.node(expect.node(), entry.value)
                        .merge(edit.unwrap_or_default()),
                );
            }
        }
        let edit = match (edit, &object.others) {
            (Some(edit), _) => edit,
            (None, Others::Each(expect)) => self.node(expect.node(), entry.value),
            (None, _) => self.stray(reading, entry),
        };
        self.finish_entry(reading, entry, key, edit, mark);
        place
    }

    /// `key` is what the schema of the keys, if there is one, made of this one.
    fn finish_entry(
        &mut self,
        reading: &mut Reading<'a, '_>,
        entry: Entry<'_>,
        key: Option<Edit>,
        mut edit: Edit,
        mark: Mark,
    ) {
        let reads_keys = reading.object.keys.as_ref().is_some_and(|keys| keys.read);
        match key.filter(|_| reads_keys) {
            Some(key) if key.has_value() => {
                let clean = match key.apply(&entry.key.as_str().into(), Stage::Output) {
                    Value::String(text) => text,
                    other => other.to_string(),
                };
                let known = reading.clean_keys.get_or_insert_default();
                if edit.has_value() && !known.insert(clean.clone()) {
                    edit = self.duplicate();
                } else if clean != *entry.key {
                    edit.rename(clean, !self.context.report.passed(mark));
                }
            }
            Some(_) => reading.parts.is_broken = true,
            None => {}
        }
        if !matches!(edit, Edit::Unclaimed)
            && let Some(sharing) = self.sharing_of(reading.entries)
        {
            sharing.claim(entry.position);
        }
        (reading.parts).note(entry.position, edit, self.merging || reading.is_shared);
    }

    fn stray<'v>(&mut self, reading: &mut Reading<'a, 'v>, entry: Entry<'v>) -> Edit {
        let object = reading.object;
        match object.others {
            Others::Refuse if !reading.is_shared => {
                let violation = coerce::unknown_key(entry.key, object.keys_of_fields());
                self.context.fail(violation, Role::Misread);
                Edit::Strip
            }
            _ if object.also_required.contains(entry.key) => Edit::Keep,
            Others::Ignore => Edit::Unclaimed,
            _ => {
                reading.strays.push((entry.position, entry.key));
                if reading.is_shared {
                    Edit::Unclaimed
                } else {
                    Edit::Strip
                }
            }
        }
    }

    fn key_of_entry(&mut self, keys: &'a Keys, key: &str) -> Edit {
        let (mark, outer) = (self.context.mark(), self.coercion);
        self.coercion.textual = keys.read;
        self.coercion.strict |= !keys.read;
        let edit = self.apart(|run| run.node(keys.expect.node(), &key.into()));
        (self.coercion.textual, self.coercion.strict) = (outer.textual, outer.strict);
        self.context.report.blame_key(mark);
        edit
    }

    #[cold]
    fn duplicate(&mut self) -> Edit {
        let violation = Violation::keyed("duplicate");
        self.context.fail(violation, Role::Misread);
        Edit::Hide
    }

    /// Whether a field is ignored in the direction that the data travels.
    #[inline]
    pub(super) fn hides(&self, field: &Field) -> bool {
        let settings = self.context.settings;
        settings.hides(true, true)
            && (field.expect.node().and_targets(self.scope))
                .any(|node| settings.hides(node.read_only, node.write_only))
    }

    #[cold]
    fn file_entry(
        &mut self,
        reading: &mut Reading<'_, '_>,
        place: Option<usize>,
        key: &str,
        mark: Mark,
    ) {
        match place {
            Some(place) => self.file_field(reading, place, mark),
            None => {
                let segment = Segment::Key(key.to_owned().into());
                let about = match &reading.object.others {
                    Others::Each(entry) => about_item(entry),
                    _ => None,
                };
                self.context.report.file(mark, &segment, about.as_ref());
                self.context.report.rank(mark, usize::MAX);
            }
        }
    }

    #[cold]
    pub(super) fn file_field(&mut self, reading: &mut Reading<'_, '_>, place: usize, mark: Mark) {
        let field = &reading.object.fields()[place];
        let about = Cow::Owned(field.expect.node().about.clone());
        let report = &mut self.context.report;
        if !field.is_flattened {
            report.file(mark, &Segment::Key(field.name.clone()), Some(&about));
        }
        report.rank(mark, place);
        reading
            .failed
            .extend((!report.passed(mark)).then_some(place));
    }
}
