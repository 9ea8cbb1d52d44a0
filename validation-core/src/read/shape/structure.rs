//! What generated code says about a struct, as a constant, and how its keys are looked up.

use serde_json::Value;

use super::field::FieldInfo;
use super::fingerprint::{BUCKETS, KeyFingerprint, same_key};
use crate::context::{Context, Mark};
use crate::grammar::suggest::{Spelling, starts_beyond_ascii};
use crate::value::{Kind, has_exact_key};

/// A bucket that no key is in.
const EMPTY: u8 = u8::MAX;

/// How many fields are linked to the next in their bucket. Later ones are searched one by one.
const LINKED: usize = EMPTY as usize - 1;

/// The fields of a struct or of a variant.
#[derive(Debug)]
pub struct StructInfo {
    pub(super) fields: &'static [FieldInfo],
    /// Other keys, each with the index of its field.
    aliases: &'static [(&'static str, usize)],
    pub(super) closed: bool,
    pub(super) ignore_case: bool,
    pub(super) is_patch: bool,
    /// For each bucket of fingerprints, the field from which on to search it, or [`EMPTY`].
    buckets: [u8; BUCKETS],
    /// The same for the rest of each field's bucket.
    links: [u8; LINKED],
    /// Whether fingerprints tell all: every key is ASCII and has one.
    is_simple: bool,
}

impl StructInfo {
    /// A struct that strips unknown keys.
    pub const fn new(
        fields: &'static [FieldInfo],
        aliases: &'static [(&'static str, usize)],
    ) -> Self {
        let (mut buckets, mut links, mut is_simple) = ([EMPTY; BUCKETS], [EMPTY; LINKED], true);
        // The aliases count as further fields. Going backwards leaves the first in each bucket.
        let mut index = fields.len() + aliases.len();
        while index > 0 {
            index -= 1;
            let (key, fingerprint) = if index < fields.len() {
                let Some(key) = fields[index].key else {
                    continue;
                };
                (key, fields[index].fingerprint)
            } else {
                let (alias, _) = aliases[index - fields.len()];
                (alias, KeyFingerprint::of(alias))
            };
            match fingerprint {
                Some(fingerprint) if key.is_ascii() => {
                    let first = &mut buckets[fingerprint.bucket()];
                    if index < LINKED {
                        links[index] = *first;
                        *first = index as u8;
                    } else {
                        *first = LINKED as u8;
                    }
                }
                _ => is_simple = false,
            }
        }
        Self {
            fields,
            aliases,
            closed: false,
            ignore_case: false,
            is_patch: false,
            buckets,
            links,
            is_simple,
        }
    }

    /// Refuses unknown keys.
    pub const fn closed(self) -> Self {
        Self {
            closed: true,
            ..self
        }
    }

    /// Marks the struct as a patch.
    pub const fn patch(self) -> Self {
        Self {
            is_patch: true,
            ..self
        }
    }

    /// Whether the flattened field at `index` has `key`, and no other flattened field has.
    pub(super) fn is_only_of(&self, index: usize, key: &str) -> bool {
        let has_it =
            |field: &FieldInfo| field.key.is_none() && has_exact_key(field.info.shape, key);
        let mut fields = self.fields.iter().enumerate();
        fields.all(|(place, field)| has_it(field) == (place == index))
    }

    /// Whether a flattened field that passes `test` has `key`.
    pub(super) fn flattens(&self, key: &str, test: fn(&FieldInfo) -> bool) -> bool {
        let mut flattened = self.fields.iter().filter(|field| field.key.is_none());
        flattened.any(|field| test(field) && has_exact_key(field.info.shape, key))
    }

    /// Takes keys in any letter case.
    pub const fn ignore_case(self) -> Self {
        Self {
            ignore_case: true,
            ..self
        }
    }

    /// Puts the findings since `mark` under the field at `index`. Gives the mark for the next field.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn nest_under(&self, context: &mut Context<'_>, mark: Mark, index: usize) -> Mark {
        self.nest_under_secret(context, mark, index, &|| None)
    }

    /// The same for a secret field, whose JSON `value` gives.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn nest_under_secret(
        &self,
        context: &mut Context<'_>,
        mark: Mark,
        index: usize,
        value: &dyn Fn() -> Option<Value>,
    ) -> Mark {
        if context.report.grew(mark) {
            self.fields[index].nest_under(&mut context.report, mark, value);
        }
        context.mark()
    }

    /// The key of the field at `index`, unless that is flattened.
    pub(in crate::read) fn key_of(&self, index: usize) -> Option<&'static str> {
        self.fields[index].key
    }

    /// The keys that a patch must have to replace such a struct, each with the index of its field.
    /// The content of a variant, which may have none, is left out.
    pub(super) fn replaced_keys(&self) -> impl Iterator<Item = (&'static str, usize)> {
        self.fields.iter().enumerate().filter_map(|(index, field)| {
            let may_be_content = self.fields.len() == 1 && field.info.kind == Kind::Any;
            let is_needed = !(self.is_patch || field.read_only || may_be_content);
            Some((field.key.filter(|_| is_needed)?, index))
        })
    }

    /// The index of the field that is read from `key`.
    pub(in crate::read) fn field_for(&self, key: &str) -> Option<usize> {
        match self.look_up(key) {
            Match::Near(_) if !self.ignore_case => None,
            found => found.index(),
        }
    }

    /// Every key, with the index of its field.
    #[inline]
    pub(super) fn keys(&self) -> impl Iterator<Item = (&'static str, usize)> {
        let own = self
            .fields
            .iter()
            .enumerate()
            .filter_map(|(index, field)| Some((field.key?, index)));
        own.chain(self.aliases.iter().copied())
    }

    /// The field that has this key, or nearly.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn look_up(&self, key: &str) -> Match {
        let Some(fingerprint) = KeyFingerprint::of(key) else {
            return self.compare_all(key);
        };
        match self.buckets[fingerprint.bucket()] {
            EMPTY if self.is_simple => Match::None,
            first => match self.fields.get(usize::from(first)) {
                Some(field) if field.key.is_some_and(|own| same_key(own, key)) => {
                    Match::Exact(first.into())
                }
                _ => self.search_bucket(key, fingerprint, first.into()),
            },
        }
    }

    #[inline(never)]
    fn search_bucket(&self, key: &str, fingerprint: KeyFingerprint, first: usize) -> Match {
        let (mut index, mut may_be_near) = (first, !self.is_simple);
        while let Some(field) = self.fields.get(index) {
            if field.fingerprint == Some(fingerprint) {
                if field.key.is_some_and(|own| same_key(own, key)) {
                    return Match::Exact(index);
                }
                may_be_near = true;
            }
            index = match self.links.get(index) {
                Some(&EMPTY) => break,
                Some(&next) => next.into(),
                None => index + 1,
            };
        }
        let is_like = |(alias, _): &(&str, _)| KeyFingerprint::of(alias) == Some(fingerprint);
        if may_be_near || self.aliases.iter().any(is_like) {
            self.compare_all(key)
        } else {
            Match::None
        }
    }

    #[inline(never)]
    fn compare_all(&self, key: &str) -> Match {
        if self.is_simple && starts_beyond_ascii(key) {
            return Match::None;
        }
        if let Some((_, index)) = self.keys().find(|(known, _)| *known == key) {
            return Match::Exact(index);
        }
        let spelling = Spelling::of(key);
        self.keys()
            .find(|(known, _)| spelling.is_near(known))
            .map_or(Match::None, |(_, index)| Match::Near(index))
    }
}

/// What a key is to a struct.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Match {
    /// The key of this field.
    Exact(usize),
    /// The same but for letter case and outer spaces.
    Near(usize),
    /// Nothing.
    None,
}

impl Match {
    /// The field that is meant, if any.
    pub fn index(self) -> Option<usize> {
        match self {
            Self::Exact(index) | Self::Near(index) => Some(index),
            Self::None => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::TypeInfo;

    /// A struct with these keys, each but the first ten as a field, and those as aliases of the first.
    fn shape_of(keys: &[&'static str]) -> StructInfo {
        let (aliases, own) = keys.split_at(10);
        let fields = own.iter().map(|key| FieldInfo::new(key, &TypeInfo::ANY));
        let aliases = aliases.iter().map(|alias| (*alias, 0));
        StructInfo::new(
            Vec::from_iter(fields).leak(),
            Vec::from_iter(aliases).leak(),
        )
    }

    #[test]
    fn every_key_is_found_in_a_struct_of_any_width() {
        for (count, prefix) in [11, 140, 263, 264, 265, 600]
            .into_iter()
            .flat_map(|count| ["key_", "größe_", "имя_"].map(|prefix| (count, prefix)))
        {
            let keys = Vec::from_iter((0..count).map(|index| &*format!("{prefix}{index}").leak()));
            let shape = shape_of(&keys);
            for (place, key) in keys.iter().enumerate() {
                let index = place.saturating_sub(10);
                let upper = key.replace('ß', "ẞ").to_uppercase();
                assert_eq!(shape.look_up(key), Match::Exact(index), "{key}");
                assert_eq!(shape.look_up(&upper), Match::Near(index), "{upper}");
                assert_eq!(shape.look_up(&format!("\u{a0}{key}")), Match::Near(index));
                assert_eq!(shape.look_up(&format!("я{key}")), Match::None);
                assert_eq!(shape.look_up(&key.replace('_', "-")), Match::None);
            }
        }
    }
}
