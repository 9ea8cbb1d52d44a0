//! What generated code says about a struct, as constants.

use std::borrow::Cow;

use serde_json::Value;

use crate::context::{Context, Mark, Report, Settings};
use crate::error::{FieldMeta, MessageOverride, Secret, Segment};
use crate::grammar::suggest;
use crate::input::form::{Implied, Wanted};
use crate::value::{Kind, TypeInfo, has_exact_key};

/// The fields of a struct or of a variant.
#[derive(Debug)]
pub struct StructInfo {
    pub(super) fields: &'static [FieldInfo],
    /// Other keys, each with the index of its field.
    aliases: &'static [(&'static str, usize)],
    pub(super) closed: bool,
    pub(super) ignore_case: bool,
    pub(super) is_patch: bool,
    /// The [`KeyFingerprint::bit`] of every key.
    fingerprints: u64,
    /// Whether the fields' sketches tell all: there are no aliases, and every key is ASCII.
    is_simple: bool,
}

/// One field.
#[derive(Clone, Copy, Debug)]
pub struct FieldInfo {
    fingerprint: KeyFingerprint,
    /// A flattened field has none.
    pub(super) key: Option<&'static str>,
    pub(super) info: &'static TypeInfo,
    pub(super) meta: Option<&'static FieldMeta>,
    pub(super) absence: Absence,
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
            fingerprint: KeyFingerprint::NONE,
            key: None,
            info,
            meta: None,
            absence: Absence::ByType,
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
            ..self
        }
    }

    /// Makes absence no error, whatever the type.
    pub const fn optional(self) -> Self {
        Self {
            absence: Absence::Allowed,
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

    /// Ignores the field in responses.
    pub const fn write_only(self) -> Self {
        Self {
            write_only: true,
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
            let meta = self.meta.map(Cow::Borrowed);
            report.nest_under(mark, &Segment::Key(key.into()), meta.as_ref());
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
        let (mut fingerprints, mut is_simple) = (0, aliases.is_empty());
        let mut rest = fields;
        while let [field, others @ ..] = rest {
            if let Some(key) = field.key {
                fingerprints |= field.fingerprint.bit();
                is_simple &= key.is_ascii() && KeyFingerprint::is_bare(key);
            }
            rest = others;
        }
        Self {
            fields,
            aliases,
            closed: false,
            ignore_case: false,
            is_patch: false,
            fingerprints,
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

    /// Takes keys in any letter case.
    pub const fn ignore_case(self) -> Self {
        Self {
            ignore_case: true,
            ..self
        }
    }

    /// Puts the findings since `mark` under the field at `index`, whose JSON `value` gives.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn nest_under(
        &self,
        context: &mut Context<'_>,
        mark: Mark,
        index: usize,
        value: &dyn Fn() -> Option<Value>,
    ) {
        if context.report.grew(mark) {
            self.fields[index].nest_under(&mut context.report, mark, value);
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
        if self.is_simple && KeyFingerprint::is_bare(key) {
            let fingerprint = KeyFingerprint::of(key);
            if self.fingerprints & fingerprint.bit() == 0 {
                return Match::None;
            }
            match self
                .fields
                .iter()
                .position(|field| field.fingerprint == fingerprint)
            {
                None => return Match::None,
                Some(index) if self.fields[index].key == Some(key) => return Match::Exact(index),
                Some(_) => {}
            }
        }
        self.compare_all(key)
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

/// A key's length and its two outer bytes, in no letter case. It tells most keys apart at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct KeyFingerprint(u32);

impl KeyFingerprint {
    const NONE: Self = Self(0);

    #[inline(always)]
    const fn of(key: &str) -> Self {
        match key.as_bytes() {
            [first, .., last] | [first @ last] => {
                Self((key.len() as u32) << 16 | (*first as u32) << 8 | *last as u32 | 0x2020)
            }
            [] => Self::NONE,
        }
    }

    /// Whether a key starts and ends in visible ASCII, so that its sketch says what it is near to.
    #[inline(always)]
    const fn is_bare(key: &str) -> bool {
        matches!(
            key.as_bytes(),
            [b'!'..=b'~', .., b'!'..=b'~'] | [b'!'..=b'~']
        )
    }

    /// One bit of 64, by a multiplicative hash.
    #[inline(always)]
    const fn bit(self) -> u64 {
        1 << (self.0.wrapping_mul(0x9E37_79B1) >> 26)
    }
}
