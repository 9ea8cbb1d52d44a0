//! What a string is made of.

use std::borrow::Cow;
use std::sync::LazyLock;

use regex::Regex;
use serde::de::IgnoredAny;

use super::choice::{self, Choices};
use super::{Keywords, Rule, ensure};
use crate::coerce::{Coercion, Scalar};
use crate::context::Context;
use crate::error::Violation;
use crate::grammar::number::Number;
use crate::value::{Json, Kind, View};

/// A rule on text that takes no argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextRule {
    /// Letters of any script.
    Alpha,
    /// Letters and digits.
    AlphaNum,
    /// Letters, digits, `-` and `_`.
    AlphaDash,
    /// Letters and white space.
    AlphaSpaces,
    /// ASCII only.
    Ascii,
    /// No upper-case letter.
    Lowercase,
    /// No lower-case letter.
    Uppercase,
    /// A number.
    Numeric,
    /// Digits with an optional sign.
    Integer,
    /// A number with a point or an exponent.
    Float,
    /// A JSON text.
    Json,
    /// An E.164 number, with or without its `+`.
    Phone,
    /// 12 to 19 digits that pass the Luhn check, perhaps grouped by spaces or dashes.
    CreditCard,
}

impl TextRule {
    fn name(self) -> &'static str {
        match self {
            Self::Alpha => "alpha",
            Self::AlphaNum => "alpha_num",
            Self::AlphaDash => "alpha_dash",
            Self::AlphaSpaces => "alpha_spaces",
            Self::Ascii => "ascii",
            Self::Lowercase => "lowercase",
            Self::Uppercase => "uppercase",
            Self::Numeric => "numeric",
            Self::Integer => "integer",
            Self::Float => "float",
            Self::Json => "json",
            Self::Phone => "phone",
            Self::CreditCard => "credit_card",
        }
    }

    /// Whether `text` passes.
    pub fn admits(self, text: &str) -> bool {
        let all = |also: fn(char) -> bool| text.chars().all(|c| is_letter(c) || also(c));
        let is_numeric = || Coercion::default().float::<f64>(Scalar::Text(text)).is_ok();
        match self {
            Self::Alpha => all(|_| false),
            Self::AlphaNum => all(char::is_numeric),
            Self::AlphaDash => all(|c| c.is_numeric() || c == '-' || c == '_'),
            Self::AlphaSpaces => all(char::is_whitespace),
            Self::Ascii => text.is_ascii(),
            Self::Lowercase => text.chars().all(|c| c.to_lowercase().eq([c])),
            Self::Uppercase => text.chars().all(|c| c.to_uppercase().eq([c])),
            Self::Numeric => is_numeric(),
            Self::Integer => is_digits(text.strip_prefix(['+', '-']).unwrap_or(text)),
            Self::Float => is_numeric() && text.contains(['.', 'e', 'E']),
            Self::Json => serde_json::from_str::<IgnoredAny>(text).is_ok(),
            Self::Phone => {
                let digits = text.strip_prefix('+').unwrap_or(text);
                is_digits(digits) && !digits.starts_with('0') && (2..=15).contains(&digits.len())
            }
            Self::CreditCard => is_card_number(text),
        }
    }
}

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

/// A letter, or an accent that is written apart from its letter.
fn is_letter(c: char) -> bool {
    static MARK: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"\p{M}").expect("the class is valid"));
    c.is_alphabetic() || (!c.is_ascii() && MARK.is_match(c.encode_utf8(&mut [0; 4])))
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_card_number(text: &str) -> bool {
    let (mut count, mut sum) = (0, 0);
    for byte in text.bytes().rev().filter(|byte| !b" -".contains(byte)) {
        if !byte.is_ascii_digit() || count == 19 {
            return false;
        }
        let weighted = (byte - b'0') << (count % 2);
        sum += weighted / 10 + weighted % 10;
        count += 1;
    }
    count >= 12 && sum.is_multiple_of(10)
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
        let ends_name = |choice| {
            let View::Text(extension) = choice else {
                return false;
            };
            let extension = extension.trim_start_matches('.');
            let parts = name.split_at_checked(name.len().saturating_sub(extension.len()));
            parts.is_some_and(|(stem, end)| {
                stem.ends_with('.') && end.eq_ignore_ascii_case(extension)
            })
        };
        ensure(choice::each(&self.0).any(ends_name), || {
            choice::listing(Violation::keyed("extension"), &self.0)
        })
    }

    fn export(&self, schema: &mut Keywords) {
        schema.extend("extension", Json::List(choice::to_json(&self.0)));
    }
}
