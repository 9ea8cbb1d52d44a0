//! Rules on the characters of a string.

use std::borrow::Cow;

use super::choice::{self, Choices};
use super::{Keywords, Rule, ensure};
use crate::context::Context;
use crate::error::Violation;
use crate::grammar::media;
use crate::grammar::number::Number;
use crate::grammar::rules::{RuleInfo, TextTest};
use crate::grammar::text::{Affix, is_digits};
use crate::value::{Json, Kind, View};

/// A text rule of the rule table, with its argument if it takes one.
#[derive(Clone, Debug)]
pub struct TextRule(pub &'static RuleInfo, pub Option<Cow<'static, str>>);

impl Rule for TextRule {
    #[inline]
    fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
        let Self(rule, argument) = self;
        let View::Text(text) = value else {
            return Ok(());
        };
        let admits = |test: TextTest| test.admits(text, argument.as_deref().unwrap_or_default());
        ensure(rule.test.is_some_and(admits), || match argument {
            Some(argument) => Violation::keyed(rule.name).param("text", argument.clone()),
            None => Violation::keyed(rule.name),
        })
    }

    fn export(&self, schema: &mut Keywords) {
        let Self(rule, argument) = self;
        match (rule.pattern, argument.as_deref()) {
            (Some(pattern), Some(text)) => {
                schema.put("pattern", pattern.replace("{text}", &escape(text)));
            }
            (Some(pattern), None) => schema.put("pattern", pattern),
            (None, Some(text)) => schema.extend(rule.name, text),
            (None, None) => schema.extend(rule.name, true),
        }
    }
}

/// Returns the pattern that matches `text` literally.
fn escape(text: &str) -> String {
    let backslash = |c| r"^$\.*+?()[]{}|".contains(c).then_some('\\');
    let escaped = |c| backslash(c).into_iter().chain([c]);
    text.chars().flat_map(escaped).collect()
}

impl Affix {
    pub(super) fn field_violation(self) -> Violation {
        match self {
            Self::StartsWith => Violation::keyed("starts_with.field"),
            Self::EndsWith => Violation::keyed("ends_with.field"),
            Self::Contains => Violation::keyed("contains.field"),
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
