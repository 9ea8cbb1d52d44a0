//! What generated code says about one field, as a constant.

use serde_json::Value;

use super::fingerprint::KeyFingerprint;
use crate::context::{Mark, Report, Settings};
use crate::error::{FieldMeta, MessageOverride, Secret};
use crate::input::form::{Implied, Wanted};
use crate::value::{Kind, TypeInfo};

/// One field.
#[derive(Clone, Copy, Debug)]
pub struct FieldInfo {
    pub(super) fingerprint: Option<KeyFingerprint>,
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

    /// Whether an object must have its key. Only serde knows that of a field that it reads.
    #[inline]
    pub(super) fn is_needed(&self, settings: &Settings) -> bool {
        self.is_required
            && self.key.is_some()
            && self.info.kind != Kind::Any
            && !self.is_ignored(settings)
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
