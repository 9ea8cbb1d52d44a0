//! The general path through an entry: unknown keys, patterns, schemas of keys, and shared objects.

use serde_json::Value;

use super::part_key::PartKey;
use super::reading::{Entry, Reading};
use super::{Edit, Interpreter, Stage};
use crate::coerce;
use crate::context::{FindingKind, Mark};
use crate::expect::tree::{EntryRule, Keys, Node, Others};

impl<'a> Interpreter<'a> {
    /// Reads an entry that is more than a field, or no field. Gives the place of its field.
    pub(super) fn entry<'v>(
        &mut self,
        reading: &mut Reading<'a, 'v>,
        place: Option<usize>,
        entry: Entry<'v>,
    ) -> Option<usize> {
        let object = reading.object;
        let mark = self.context.mark();
        if (self.sharing_of(reading.entries))
            .is_some_and(|claims| claims.is_claimed(entry.position))
        {
            return None;
        }
        let place = place.or_else(|| {
            let near = object.ignore_case.then(|| object.find_near(entry.key))?;
            near.filter(|_| self.coercion.allow())
        });
        let key = (object.keys.as_ref()).map(|keys| self.key_of_entry(keys, entry.key));
        let edit = match place {
            _ if self.is_halted() => Some(Edit::Failed),
            Some(place) => Some(self.field(reading, place, entry)),
            None => None,
        };
        let edit = self.by_entry_rules(reading, entry, place.is_some(), edit);
        self.finish_entry(reading, entry, key, edit, mark);
        place
    }

    /// Adds to `edit` what the patterns and the schema of other keys make of an entry. It is a
    /// function of its own so that its values are not on the stack while a field is read.
    fn by_entry_rules<'v>(
        &mut self,
        reading: &mut Reading<'a, 'v>,
        entry: Entry<'v>,
        is_field: bool,
        mut edit: Option<Edit>,
    ) -> Edit {
        let object = reading.object;
        let mut rules = object.rules_of(entry.key, is_field);
        while !self.is_halted()
            && !matches!(edit, Some(Edit::Hide))
            && let Some(rule) = rules.next()
        {
            edit = Some(match rule {
                EntryRule::Pattern(expect) => {
                    let more = self.unnamed_entry(expect.node(), entry, edit.is_none());
                    more.merge(edit.unwrap_or_default())
                }
                EntryRule::Undecided(pattern, _) => {
                    pattern.give_up(&mut self.context);
                    Edit::Failed
                }
                EntryRule::Others(Others::Each(expect)) => {
                    self.unnamed_entry(expect.node(), entry, true)
                }
                EntryRule::Others(_) => self.stray(reading, entry),
            });
        }
        edit.unwrap_or(Edit::Failed)
    }

    /// Checks an entry against a schema that does not name it. `is_first` tells whether no other
    /// schema of this object has.
    fn unnamed_entry(&mut self, node: &'a Node, entry: Entry<'_>, is_first: bool) -> Edit {
        let key = PartKey::Key(entry.key);
        if self.hides_part(key, Some(node), entry.value) {
            return Edit::Hide;
        }
        self.context.report.key_use.used += usize::from(is_first && !node.takes_anything());
        let outer = self.enter(key, entry.value);
        let edit = self.node(node, entry.value);
        self.position = outer;
        edit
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
                let clean = match key.apply(&entry.key.into(), Stage::Output) {
                    Value::String(text) => text,
                    other => other.to_string(),
                };
                // A cleaned key of a flattened map must not become that of a field beside it.
                let mut joined =
                    (self.claims_on(reading.input).into_iter()).flat_map(|own| own.joined());
                let is_a_field = joined.any(|object| object.find(&clean, &mut 0).is_some());
                let known = reading.clean_keys.get_or_insert_default();
                if edit.has_value() && (is_a_field || !known.insert(clean.clone())) {
                    edit = self.duplicate();
                } else if clean != entry.key || self.files.repeats.exist() {
                    edit.rename(clean, !self.context.report.passed(mark));
                }
            }
            Some(_) => {
                reading.parts.is_broken = true;
                if self.files.repeats.exist() {
                    edit.rename(entry.key.to_owned(), true);
                }
            }
            None => {}
        }
        if !matches!(edit, Edit::Unclaimed)
            && let Some(claims) = self.sharing_of(reading.entries)
        {
            claims.claim(entry.position);
        }
        (reading.parts).add(entry.position, edit, self.merging || reading.is_shared);
    }

    fn stray<'v>(&mut self, reading: &mut Reading<'a, 'v>, entry: Entry<'v>) -> Edit {
        let object = reading.object;
        match object.others {
            Others::Refuse if !reading.is_shared => {
                let violation = coerce::unknown_key(entry.key, object.listed_keys());
                self.context.add(violation, FindingKind::ParseError);
                Edit::Strip
            }
            _ if object.also_required.iter().any(|key| key == entry.key) => Edit::Keep,
            Others::Ignore => Edit::Unclaimed,
            _ => {
                reading.strays.push((entry.position, entry.key));
                if reading.is_shared {
                    Edit::Unclaimed
                } else {
                    self.context.report.key_use.dropped += 1;
                    Edit::Strip
                }
            }
        }
    }

    fn key_of_entry(&mut self, keys: &'a Keys, key: &str) -> Edit {
        let mark = self.context.mark();
        let outer = self.coercion;
        self.coercion.textual = keys.read;
        self.coercion.strict |= !keys.read;
        let edit = self.apart(|run| run.node(keys.expect.node(), &key.into()));
        self.coercion.textual = outer.textual;
        self.coercion.strict = outer.strict;
        self.context.report.attribute_to_key(mark);
        edit
    }
}
