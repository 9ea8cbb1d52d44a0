//! What generated code says about a struct, as constants.

use serde_json::Value;

use super::fingerprint::{BUCKETS, KeyFingerprint, same_key};
use crate::context::{Context, Mark, Report, Settings};
use crate::error::{FieldMeta, MessageOverride, Secret};
use crate::grammar::suggest;
use crate::input::form::{Implied, Wanted};
use crate::value::{Kind, TypeInfo, has_exact_key};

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

/// One field.
#[derive(Clone, Copy, Debug)]
pub struct FieldInfo {
    fingerprint: Option<KeyFingerprint>,
    /// A flattened field has none.
    pub(super) key: Option<&'static str>,
    pub(super) info: &'static TypeInfo,
    pub(super) meta: Option<&'static FieldMeta>,
    pub(super) absence: Absence,
    /// Whether absence is an error, by `absence` and the type together.
    pub(super) is_required: bool,
    pub(super) read_only: bool,
    pub(super) write_only: bool,
    /// Whether it only takes a key that a patch ignores.
    pub(super) is_discarded: bool,
    /// Whether schemas leave it out, so that no error may suggest its key.
    pub(super) is_hidden: bool,
    /// The note of a deprecated field, which may be empty.
    pub(super) deprecated: Option<&'static str>,
}

/// What it means that a field is absent.
#[derive(Clone, Copy, Debug)]
pub(super) enum Absence {
    /// An error, unless its type has a value for it.
    ByType,
    /// An error, in the user's words if there are any.
    Refused(Option<&'static MessageOverride>),
    /// Nothing: it has a default, or belongs to a patch.
    Allowed,
}

impl FieldInfo {
    /// A field under `key`.
    pub const fn new(key: &'static str, info: &'static TypeInfo) -> Self {
        Self {
            fingerprint: KeyFingerprint::of(key),
            key: Some(key),
            ..Self::flattened(info)
        }
    }

    /// A field whose own fields stand in its place.
    pub const fn flattened(info: &'static TypeInfo) -> Self {
        Self {
            fingerprint: None,
            key: None,
            info,
            meta: None,
            absence: Absence::ByType,
            is_required: !info.optional,
            read_only: false,
            write_only: info.write_only,
            is_discarded: false,
            is_hidden: false,
            deprecated: None,
        }
    }

    /// Adds what messages need to know.
    pub const fn meta(self, meta: &'static FieldMeta) -> Self {
        Self {
            meta: Some(meta),
            ..self
        }
    }

    /// Makes absence an error, whatever the type.
    pub const fn required(self, overrides: Option<&'static MessageOverride>) -> Self {
        Self {
            absence: Absence::Refused(overrides),
            is_required: true,
            ..self
        }
    }

    /// Makes absence no error, whatever the type.
    pub const fn optional(self) -> Self {
        Self {
            absence: Absence::Allowed,
            is_required: false,
            ..self
        }
    }

    /// Ignores the field in requests.
    pub const fn read_only(self) -> Self {
        Self {
            read_only: true,
            ..self
        }
    }

    /// Ignores the field in responses, if `holds`.
    pub const fn write_only(self, holds: bool) -> Self {
        Self {
            write_only: self.write_only || holds,
            ..self
        }
    }

    /// Ignores the field in either direction, however its key is spelled or repeated.
    pub const fn discarded(self) -> Self {
        Self {
            is_discarded: true,
            ..self
        }
    }

    /// Keeps its keys out of suggestions.
    pub const fn hidden(self) -> Self {
        Self {
            is_hidden: true,
            ..self
        }
    }

    /// Whether its value is passed over unread.
    #[inline]
    pub(super) fn is_ignored(&self, settings: &Settings) -> bool {
        self.is_discarded || settings.hides(self.read_only, self.write_only)
    }

    /// Warns when the field is sent.
    pub const fn deprecated(self, note: &'static str) -> Self {
        Self {
            deprecated: Some(note),
            ..self
        }
    }

    /// Puts the findings since `mark` under this field. `value` is asked for only if the field is
    /// secret and a message might quote it.
    #[cold]
    pub(super) fn nest_under(
        &self,
        report: &mut Report,
        mark: Mark,
        value: &dyn Fn() -> Option<Value>,
    ) {
        if self.write_only || self.meta.is_some_and(|meta| meta.secret) {
            report.conceal(mark, || {
                Secret::new(value().as_ref(), self.info.kind == Kind::Map)
            });
        }
        if let Some(key) = self.key {
            report.nest_under_field(mark, key, self.meta);
        }
    }

    /// What a form means by leaving the field out.
    pub(super) fn implied(&self) -> Option<Implied> {
        let has_default = matches!(self.absence, Absence::Allowed);
        self.key
            .and(Wanted::by_type(self.info).when_absent(has_default))
    }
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

    /// Whether a flattened field that is `hidden` has `key`.
    pub(super) fn hides_flattened(&self, key: &str) -> bool {
        let mut flattened = self.fields.iter().filter(|field| field.key.is_none());
        flattened.any(|field| field.is_hidden && has_exact_key(field.info.shape, key))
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

    /// Whether `key` belongs to a flattened field that is `read_only`.
    pub(super) fn flattens_read_only(&self, key: &str) -> bool {
        let mut flattened = self.fields.iter().filter(|field| field.key.is_none());
        flattened.any(|field| field.read_only && has_exact_key(field.info.shape, key))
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
