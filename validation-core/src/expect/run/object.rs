//! The entries that an object has.

use std::borrow::Cow;
use std::collections::HashSet;

use serde_json::{Map, Value};
use smallvec::{SmallVec, smallvec};

use super::edit::Parts;
use super::{Edit, Run, Stage};
use crate::coerce;
use crate::context::{Mark, Role};
use crate::error::{Segment, Violation};
use crate::expect::tree::{Field, Keys, Object, Others};
use crate::grammar::suggest;

/// In place of a position: the input does not have the field.
pub(super) const ABSENT: usize = usize::MAX;

/// An object while it is being read.
pub(super) struct Reading<'a, 'v> {
    pub object: &'a Object,
    pub entries: &'v Map<String, Value>,
    pub parts: Parts,
    /// For each field, its position among the entries.
    pub positions: SmallVec<[usize; 12]>,
    pub found: usize,
    /// The keys that nothing has taken.
    pub strays: Vec<&'v str>,
    /// The clean forms of the keys so far, if they are read.
    clean_keys: Option<HashSet<String>>,
}

impl<'a, 'v> Reading<'a, 'v> {
    #[inline]
    fn new(object: &'a Object, entries: &'v Map<String, Value>) -> Self {
        Self {
            object,
            entries,
            parts: Parts::default(),
            positions: smallvec![ABSENT; object.fields().len()],
            found: 0,
            strays: Vec::new(),
            clean_keys: None,
        }
    }

    /// The field that has not been given under its own key, but is meant by `key`.
    fn meant_by(&self, key: &str) -> Option<usize> {
        self.object.fields().iter().position(|field| {
            field.keys().any(|own| suggest::same_but_for_case(key, own))
                && !field.keys().any(|own| self.entries.contains_key(&**own))
        })
    }
}

impl<'a> Run<'a> {
    pub(super) fn object(&mut self, object: &'a Object, entries: &Map<String, Value>) -> Edit {
        let start = self.context.mark();
        let mut reading = Reading::new(object, entries);
        let mut cursor = 0;
        for (position, (key, entry)) in entries.iter().enumerate() {
            let mark = self.context.mark();
            let mut place = object.find(key, &mut cursor);
            if place.is_none() && object.ignore_case {
                place = reading.meant_by(key);
            }
            let mut edit = match place {
                Some(place) => self.field(&mut reading, place, position, entry),
                None => Edit::Strip,
            };
            if place.is_none() || !object.is_only_fields() {
                self.entry(&mut reading, place, (key, entry), &mut edit);
            }
            if self.merging {
                reading.parts.claim(position, edit);
            } else {
                reading.parts.record(position, edit);
            }
            if self.context.report.grew(mark) {
                self.file_entry(object, place, key, mark);
                if self.is_halted() {
                    break;
                }
            }
        }
        self.finish_object(reading, start)
    }

    #[inline]
    fn field(
        &mut self,
        reading: &mut Reading<'a, '_>,
        place: usize,
        position: usize,
        entry: &Value,
    ) -> Edit {
        let field = &reading.object.fields()[place];
        if self.hides(field) {
            return Edit::Hide;
        }
        if reading.positions[place] != ABSENT {
            return self.duplicate();
        }
        reading.positions[place] = position;
        reading.found += 1;
        self.node(field.expect.node(), entry)
    }

    /// All that applies to an entry beside its field's schema, if it has a field.
    fn entry<'v>(
        &mut self,
        reading: &mut Reading<'a, 'v>,
        place: Option<usize>,
        (key, entry): (&'v String, &Value),
        edit: &mut Edit,
    ) {
        let (object, mark) = (reading.object, self.context.mark());
        if matches!(edit, Edit::Hide) {
            return;
        }
        let clean_key =
            (object.keys.as_ref()).and_then(|keys| self.key_of_entry(reading, keys, key));
        let mut is_taken = place.is_some();
        for (pattern, expect) in &object.patterns {
            if pattern.is_match(key) && !self.is_halted() {
                is_taken = true;
                *edit = std::mem::take(edit).merge(self.node(expect.node(), entry));
            }
        }
        if !is_taken {
            *edit = match &object.others {
                Others::Each(expect) => self.node(expect.node(), entry),
                _ => self.stray(reading, key),
            };
        }
        // The path of an error has the key as it was given, and so must the output then.
        if let Some(clean_key) = clean_key.filter(|_| self.context.report.passed(mark)) {
            edit.rename(clean_key);
        }
    }

    fn stray<'v>(&mut self, reading: &mut Reading<'a, 'v>, key: &'v String) -> Edit {
        let object = reading.object;
        match object.others {
            Others::Refuse => {
                let known = object.fields().iter().map(|field| &*field.name);
                self.context.error(coerce::unknown_key(key, known));
                Edit::Strip
            }
            _ if object.also_required.contains(key) => Edit::Keep,
            Others::Strip => {
                reading.strays.push(key);
                Edit::Strip
            }
            _ => Edit::Unclaimed,
        }
    }

    /// Checks a key, and gives its clean form if that is another.
    fn key_of_entry(
        &mut self,
        reading: &mut Reading<'a, '_>,
        keys: &'a Keys,
        key: &str,
    ) -> Option<String> {
        let (mark, outer) = (self.context.mark(), self.coercion);
        self.coercion.textual = keys.read;
        self.coercion.strict |= !keys.read;
        let given = Value::from(key);
        let edit = self.apart(|run| run.node(keys.expect.node(), &given));
        (self.coercion.textual, self.coercion.strict) = (outer.textual, outer.strict);
        self.context.report.blame_key(mark);
        if !keys.read || !self.context.report.passed(mark) {
            return None;
        }
        let clean = match edit.apply(&given, Stage::Output) {
            Value::String(text) => text,
            other => other.to_string(),
        };
        if !(reading.clean_keys.get_or_insert_default()).insert(clean.clone()) {
            self.duplicate();
        }
        (clean != key).then_some(clean)
    }

    #[cold]
    fn duplicate(&mut self) -> Edit {
        let violation = Violation::keyed("duplicate");
        self.context.fail(violation, Role::Misread);
        Edit::Failed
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
    fn file_entry(&mut self, object: &Object, place: Option<usize>, key: &str, mark: Mark) {
        match place {
            Some(place) => self.file_field(object, place, mark),
            None => {
                let segment = Segment::Key(key.to_owned().into());
                self.context.report.file(mark, &segment, None);
                self.context.report.rank(mark, usize::MAX);
            }
        }
    }

    #[cold]
    pub(super) fn file_field(&mut self, object: &Object, place: usize, mark: Mark) {
        let field = &object.fields()[place];
        let about = Cow::Owned(field.expect.node().about.clone());
        let report = &mut self.context.report;
        report.file(mark, &Segment::Key(field.name.clone()), Some(&about));
        report.rank(mark, place);
    }
}
