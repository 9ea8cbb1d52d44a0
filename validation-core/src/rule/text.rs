//! What a string is made of.

use std::borrow::Cow;

use super::choice::{self, Choices};
use super::{Keywords, Rule, ensure};
use crate::context::Context;
use crate::error::Violation;
use crate::grammar::media;
use crate::grammar::number::Number;
use crate::grammar::text::{TextRule, is_digits};
use crate::value::{Json, Kind, View};

impl Rule for TextRule {
    fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
        let View::Text(text) = value else {
            return Ok(());
        };
        ensure(self.admits(text), || Violation::keyed(self.name()))
    }

    fn export(&self, schema: &mut Keywords) {
        match self {
            Self::Ascii => schema.put("pattern", r"^[\x00-\x7F]*$"),
            Self::Integer => schema.put("pattern", "^[+-]?[0-9]+$"),
            Self::Phone => schema.put("pattern", r"^\+?[1-9][0-9]{1,14}$"),
            _ => schema.extend(self.name(), true),
        }
    }
}

/// Where one text stands in another. With the text to look for, it is a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Affix {
    /// At the start.
    StartsWith,
    /// At the end.
    EndsWith,
    /// Anywhere.
    Contains,
}

impl Affix {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::StartsWith => "starts_with",
            Self::EndsWith => "ends_with",
            Self::Contains => "contains",
        }
    }

    pub(super) fn is_in(self, text: &str, part: &str) -> bool {
        match self {
            Self::StartsWith => text.starts_with(part),
            Self::EndsWith => text.ends_with(part),
            Self::Contains => text.contains(part),
        }
    }

    pub(super) fn field_violation(self) -> Violation {
        match self {
            Self::StartsWith => Violation::keyed("starts_with.field"),
            Self::EndsWith => Violation::keyed("ends_with.field"),
            Self::Contains => Violation::keyed("contains.field"),
        }
    }
}

#[diagnostic::do_not_recommend]
impl Rule for (Affix, Cow<'static, str>) {
    fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
        let (affix, part) = self;
        let View::Text(text) = value else {
            return Ok(());
        };
        ensure(affix.is_in(text, part), || {
            Violation::keyed(affix.name()).param("text", part.clone())
        })
    }

    fn export(&self, schema: &mut Keywords) {
        let escape = |c| {
            r"^$\.*+?()[]{}|"
                .contains(c)
                .then_some('\\')
                .into_iter()
                .chain([c])
        };
        let part: String = self.1.chars().flat_map(escape).collect();
        match self.0 {
            Affix::StartsWith => schema.put("pattern", format!("^{part}")),
            Affix::EndsWith => schema.put("pattern", format!("{part}$")),
            Affix::Contains => schema.put("pattern", part),
        }
    }
}

/// A string of ASCII digits, or an integer written as one.
#[derive(Clone, Copy, Debug)]
pub enum Digits {
    /// One or more.
    Any,
    /// Exactly so many.
    Exactly(Number),
    /// From the one count to the other.
    Between(Number, Number),
}

impl Rule for Digits {
    fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
        let text: Cow<'_, str> = match value {
            View::Text(text) => text.into(),
            View::Number(number) => number.to_string().into(),
            _ => return Ok(()),
        };
        let count = is_digits(&text).then_some(Number::from(text.len()));
        match *self {
            Self::Any => ensure(count.is_some(), || Violation::keyed("digits.any")),
            Self::Exactly(length) => ensure(count == Some(length), || {
                Violation::keyed("digits").param("length", length)
            }),
            Self::Between(min, max) => ensure(
                count.is_some_and(|count| min <= count && count <= max),
                || {
                    Violation::keyed("digits_between")
                        .param("min", min)
                        .param("max", max)
                },
            ),
        }
    }

    fn export(&self, schema: &mut Keywords) {
        let (name, arguments, quantifier) = match *self {
            Self::Any => ("digits", true.into(), "+".to_owned()),
            Self::Exactly(length) => ("digits", length.into(), format!("{{{length}}}")),
            Self::Between(min, max) => (
                "digits_between",
                Json::list([min, max]),
                format!("{{{min},{max}}}"),
            ),
        };
        match schema.kinds[..] {
            [Kind::Text] => schema.put("pattern", format!("^[0-9]{quantifier}$")),
            _ => schema.extend(name, arguments),
        }
    }
}

/// A path, or the name of an uploaded file, ends in one of these extensions, in any case.
#[derive(Clone, Debug)]
pub struct Extension<C>(pub C);

impl<C: Choices> Rule for Extension<C> {
    fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
        let name = match value {
            View::Text(text) => text,
            #[cfg(feature = "uploads")]
            View::Upload(upload) => upload.file_name(),
            _ => return Ok(()),
        };
        let ends_name = |choice| match choice {
            View::Text(extension) => media::has_extension(name, extension),
            _ => false,
        };
        ensure(choice::each(&self.0).any(ends_name), || {
            choice::listing(Violation::keyed("extension"), &self.0)
        })
    }

    fn export(&self, schema: &mut Keywords) {
        schema.extend("extension", Json::List(choice::to_json(&self.0)));
    }
}
