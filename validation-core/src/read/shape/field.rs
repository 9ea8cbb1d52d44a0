//! What generated code says about a struct, as constants.

use std::borrow::Cow;

use crate::context::{Context, Mark, Report};
use crate::error::{About, Segment, Wording};
use crate::grammar::suggest;
use crate::input::Implied;
use crate::input::cursor::KeyWord;
use crate::value::{Kind, TypeInfo};

/// The fields of a struct or of a variant.
#[derive(Debug)]
pub struct Shape {
    pub(super) fields: &'static [Field],
    /// Other keys, each with the index of its field.
    aliases: &'static [(&'static str, usize)],
    pub(super) closed: bool,
    pub(super) ignore_case: bool,
    /// Bit `n % 64` is set if a key may be `n` bytes long in some letter case.
    lengths: u64,
}

/// One field.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub(super) word: KeyWord,
    /// A flattened field has none.
    pub(super) key: Option<&'static str>,
    pub(super) info: &'static TypeInfo,
    pub(super) about: Option<&'static About>,
    pub(super) absence: Absence,
    pub(super) read_only: bool,
    pub(super) write_only: bool,
    /// The note of a deprecated field, which may be empty.
    pub(super) deprecated: Option<&'static str>,
}

/// What it means that a field is absent.
#[derive(Clone, Copy, Debug)]
pub(super) enum Absence {
    /// An error, unless its type has a value for it.
    ByType,
    /// An error, in the user's words if there are any.
    Refused(Option<&'static Wording>),
    /// Nothing: it has a default, or belongs to a patch.
    Allowed,
}

impl Field {
    /// A field under `key`.
    pub const fn new(key: &'static str, info: &'static TypeInfo) -> Self {
        Self {
            word: KeyWord::new(key),
            key: Some(key),
            ..Self::flattened(info)
        }
    }

    /// A field whose own fields stand in its place.
    pub const fn flattened(info: &'static TypeInfo) -> Self {
        Self {
            word: KeyWord::NEVER,
            key: None,
            info,
            about: None,
            absence: Absence::ByType,
            read_only: false,
            write_only: false,
            deprecated: None,
        }
    }

    /// Adds what messages need to know.
    pub const fn about(self, about: &'static About) -> Self {
        Self {
            about: Some(about),
            ..self
        }
    }

    /// Makes absence an error, whatever the type.
    pub const fn required(self, wording: Option<&'static Wording>) -> Self {
        Self {
            absence: Absence::Refused(wording),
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
            word: KeyWord::NEVER,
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

    /// Warns when the field is sent.
    pub const fn deprecated(self, note: &'static str) -> Self {
        Self {
            word: KeyWord::NEVER,
            deprecated: Some(note),
            ..self
        }
    }

    /// Gives the notes since `mark` to this field.
    #[cold]
    #[inline(never)]
    pub(super) fn file(&self, report: &mut Report, mark: Mark) {
        match self.key {
            Some(key) => report.file(
                mark,
                &Segment::Key(key.into()),
                self.about.map(Cow::Borrowed).as_ref(),
            ),
            None if self.write_only => report.keep_secret(mark),
            None => {}
        }
    }

    /// What a form means by leaving the field out.
    pub(super) fn implied(&self) -> Option<Implied> {
        if self.key.is_none() || self.info.optional || matches!(self.absence, Absence::Allowed) {
            return None;
        }
        match self.info.kind {
            Kind::Bool => Some(Implied::False),
            Kind::List => Some(Implied::EmptyList),
            Kind::Map => Some(Implied::EmptyMap),
            _ => None,
        }
    }
}

impl Shape {
    /// A struct that strips unknown keys.
    pub const fn new(fields: &'static [Field], aliases: &'static [(&'static str, usize)]) -> Self {
        let mut lengths = 0;
        let mut index = 0;
        while index < fields.len() + aliases.len() {
            let key = if index < fields.len() {
                fields[index].key
            } else {
                Some(aliases[index - fields.len()].0)
            };
            lengths |= match key {
                Some(key) if key.is_ascii() => 1 << (key.len() % 64),
                Some(_) => u64::MAX,
                None => 0,
            };
            index += 1;
        }
        Self {
            fields,
            aliases,
            closed: false,
            ignore_case: false,
            lengths,
        }
    }

    /// Refuses unknown keys.
    pub const fn closed(self) -> Self {
        Self {
            closed: true,
            ..self
        }
    }

    /// Takes keys in any letter case.
    pub const fn ignore_case(self) -> Self {
        Self {
            ignore_case: true,
            ..self
        }
    }

    /// Gives the notes since `mark` to the field at `index`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn file(&self, context: &mut Context<'_>, mark: Mark, index: usize) {
        if context.report.grew(mark) {
            self.fields[index].file(&mut context.report, mark);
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

    #[inline]
    fn has_length_of(&self, key: &str) -> bool {
        self.lengths >> (key.len() % 64) & 1 == 1
    }

    /// The field that has this key.
    #[inline]
    pub(super) fn find(&self, key: &str) -> Option<usize> {
        if !self.has_length_of(key) {
            return None;
        }
        let is_key =
            |known: &str| known.as_bytes().first() == key.as_bytes().first() && known == key;
        self.keys()
            .find(|(known, _)| is_key(known))
            .map(|(_, index)| index)
    }

    /// The field that has this key but for letter case and outer spaces.
    #[inline]
    pub(super) fn find_near(&self, key: &str) -> Option<usize> {
        let is_bare = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
        let found = if key.is_ascii()
            && is_bare(key.as_bytes().first())
            && is_bare(key.as_bytes().last())
        {
            self.has_length_of(key).then(|| {
                self.keys()
                    .find(|(known, _)| known.eq_ignore_ascii_case(key))
            })?
        } else {
            let key = key.trim();
            self.keys()
                .find(|(known, _)| suggest::same_but_for_case(key, known))
        };
        found.map(|(_, index)| index)
    }
}
