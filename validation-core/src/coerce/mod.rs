//! From a scalar as it was sent to the type that is wanted. Both the typed reader and run-time
//! schemas come through here.

mod date;
mod duration;
mod number;

pub use date::{date_error, timestamp};
pub(crate) use number::FIRST_INEXACT;
pub use number::IntegerRange;

use crate::error::{Cause, Param, Violation};
use crate::grammar::suggest;
use crate::value::View;

/// A value as it was sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scalar<'a> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A JSON number, as it was written.
    Number(&'a str),
    /// A string.
    Text(&'a str),
    /// A list, an object or a file, which no scalar type takes.
    Other,
}

impl<'a> Scalar<'a> {
    /// How an error keeps it.
    pub(crate) fn view(self) -> View<'a> {
        match self {
            Self::Bool(flag) => View::Bool(flag),
            Self::Number(text) | Self::Text(text) => View::Text(text),
            Self::Null | Self::Other => View::Null,
        }
    }
}

/// How far a number with a fraction or an exponent is as it was written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Floats {
    /// It is.
    #[default]
    AsWritten,
    /// Another crate has parsed it, and may have rounded a long integer to it.
    Parsed,
    /// The same in YAML, where it may have been text without quotes.
    Unquoted,
}

/// The coercions, with a count of how often one was needed.
#[derive(Clone, Copy, Debug, Default)]
pub struct Coercion {
    /// Whether coercion is off.
    pub strict: bool,
    /// Whether the input has only strings, as forms and the keys of a map have. Strict mode then
    /// takes a string that is spelled as JSON would spell the value.
    pub textual: bool,
    /// What has become of the input's floats.
    pub floats: Floats,
    /// How many values were not of their target's own type. A union prefers a variant with none.
    pub count: usize,
}

impl Coercion {
    /// Asks leave for one coercion.
    pub(crate) fn allow(&mut self) -> bool {
        self.count += 1;
        !self.strict
    }

    /// Asks leave to read a string as another type, given whether JSON would spell it so.
    fn allow_text(&mut self, is_canonical: impl FnOnce() -> bool) -> bool {
        (self.textual && is_canonical()) || self.allow()
    }

    /// A boolean, `1` or `0`, or a word for one.
    pub fn boolean(&mut self, scalar: Scalar<'_>) -> Result<bool, Violation> {
        let flag = match scalar {
            Scalar::Bool(flag) => Some(flag),
            Scalar::Number(_) if self.allow() => {
                let bit = self.integer(scalar, IntegerRange { min: 0, max: 1 });
                bit.ok().map(|bit| bit.to_i128() == Some(1))
            }
            Scalar::Text(text) if self.allow_text(|| matches!(text, "true" | "false")) => {
                let is_any = |words: [&str; 4]| {
                    words
                        .iter()
                        .any(|word| word.eq_ignore_ascii_case(text.trim()))
                };
                let yes = is_any(["true", "1", "on", "yes"]);
                (yes || is_any(["false", "0", "off", "no"])).then_some(yes)
            }
            _ => None,
        };
        flag.ok_or_else(|| Violation::wrong_type("term.boolean"))
    }

    /// A string, or a number as it was written.
    pub fn text<'a>(&mut self, scalar: Scalar<'a>) -> Result<&'a str, Violation> {
        match scalar {
            Scalar::Text(text) => Ok(text),
            Scalar::Number(text) if self.allow() => {
                if self.floats == Floats::Unquoted && text.contains(['.', 'e', 'E']) {
                    return Err(Violation::keyed("type.unquoted"));
                }
                Ok(text)
            }
            _ => Err(Violation::wrong_type("term.string")),
        }
    }

    /// The value paired with a name: as it is, or trimmed and in any case if that leaves no doubt.
    pub fn choice(&mut self, given: &str, names: &[(&str, usize)]) -> Option<usize> {
        if let Some((_, value)) = names.iter().find(|(name, _)| *name == given) {
            return Some(*value);
        }
        if !self.allow() {
            return None;
        }
        let trimmed = given.trim();
        if let Some((_, value)) = names.iter().find(|(name, _)| *name == trimmed) {
            return Some(*value);
        }
        let given = suggest::Spelling::of(trimmed);
        let mut alike = names.iter().filter(|(name, _)| given.is_near(name));
        let (_, first) = alike.next()?;
        alike.all(|(_, value)| value == first).then_some(*first)
    }
}

/// The value is none of `choices`. The message lists them, and suggests one if `given` is close.
#[cold]
pub fn not_a_choice(given: Option<&str>, choices: &[impl AsRef<str>]) -> Violation {
    let names = || choices.iter().map(AsRef::as_ref);
    let violation = match given.and_then(|given| suggest::nearest(given, names())) {
        Some(nearest) if choices.len() > 1 && given != Some(nearest) => {
            Violation::keyed("enum.near")
                .because(Cause::Echo("enum"))
                .param("nearest", nearest.to_owned())
        }
        _ => Violation::keyed("enum"),
    };
    violation.param("values", Param::texts(names()))
}

/// An object has a key that it must not have.
#[cold]
pub fn unknown_key<'a>(given: &str, known: impl IntoIterator<Item = &'a str>) -> Violation {
    match suggest::nearest(given, known) {
        Some(nearest) => Violation::keyed("additionalProperties.near")
            .because(Cause::Echo("additionalProperties"))
            .param("nearest", nearest.to_owned()),
        None => Violation::keyed("additionalProperties"),
    }
}

/// An absent field's key was given in another case, or with spaces around it.
#[cold]
pub fn misspelled_key(given: &str, expected: &str) -> Violation {
    let given: String = given.chars().take(expected.len() + 16).collect();
    Violation::keyed("misspelled")
        .because(Cause::Echo("misspelled.plain"))
        .param("given", given)
        .param("expected", expected.to_owned())
}

/// The warning for a deprecated field that was sent. `note` may be empty.
#[cold]
pub fn deprecated(note: impl Into<std::borrow::Cow<'static, str>>) -> Violation {
    match note.into() {
        note if note.is_empty() => Violation::keyed("deprecated"),
        note => Violation::keyed("deprecated.note").param("note", note),
    }
}

/// The parts of a list that was sent as one string. A blank string has none.
pub fn split<'a>(text: &'a str, separator: &'a str) -> impl Iterator<Item = &'a str> {
    let has_parts = !crate::value::is_blank(text);
    text.split(separator).filter(move |_| has_parts)
}
