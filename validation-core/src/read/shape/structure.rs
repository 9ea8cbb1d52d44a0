//! What generated code says about a struct, as a constant, and how its keys are looked up.

use serde_json::Value;

use super::field::FieldInfo;
use super::fingerprint::{BUCKETS, KeyFingerprint, same_key};
use crate::context::{Context, Mark};
use crate::grammar::suggest;
use crate::value::{Kind, has_exact_key};

/// A bucket that no key is in.
const EMPTY: u8 = u8::MAX;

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
    /// Whether fingerprints tell all: every key is ASCII and has one.
    is_simple: bool,
}

impl StructInfo {
    /// A struct that strips unknown keys.
    pub const fn new(
        fields: &'static [FieldInfo],
        aliases: &'static [(&'static str, usize)],
    ) -> Self {
        let (mut buckets, mut is_simple) = ([EMPTY; BUCKETS], true);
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
                    let first = if index < EMPTY as usize {
                        index as u8
                    } else {
                        EMPTY - 1
                    };
                    buckets[fingerprint.bucket()] = first;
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
        let mut may_be_near = !self.is_simple;
        for (index, field) in self.fields.iter().enumerate().skip(first) {
            if field.fingerprint == Some(fingerprint) {
                if field.key == Some(key) {
                    return Match::Exact(index);
                }
                may_be_near = true;
            }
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
        if let Some((_, index)) = self.keys().find(|(known, _)| *known == key) {
            return Match::Exact(index);
        }
        let key = key.trim();
        // No letter grows to more than three times its bytes in another case.
        let is_near =
            |known: &str| key.len() <= 3 * known.len() && suggest::same_but_for_case(key, known);
        self.keys()
            .find(|(known, _)| is_near(known))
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
