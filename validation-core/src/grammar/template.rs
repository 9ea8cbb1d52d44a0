//! Message templates: `{min}`, `{min|item|items}`, and `{{` and `}}` for the braces themselves.

use std::fmt;

use crate::iter::CollectVec;

/// The placeholders that every message can use.
pub const COMMON: [&str; 2] = ["field", "value"];

/// The placeholders that name an argument of another rule of the same field.
pub const PEERS: [&str; 17] = [
    "min.min",
    "max.max",
    "between.min",
    "between.max",
    "length.length",
    "exclusive_min.min",
    "exclusive_max.max",
    "multiple_of.step",
    "max_bytes.max",
    "pattern.pattern",
    "regex.pattern",
    "digits.length",
    "digits_between.min",
    "digits_between.max",
    "starts_with.text",
    "ends_with.text",
    "contains.text",
];

/// One part of a template.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece<'a> {
    /// Text to copy.
    Text(&'a str),
    /// The value of a parameter.
    Value(&'a str),
    /// One of two words, by whether a parameter is 1.
    Plural {
        /// The parameter.
        name: &'a str,
        /// The word for 1.
        one: &'a str,
        /// The word for any other number.
        other: &'a str,
    },
}

impl<'a> Piece<'a> {
    /// The parameter that this piece needs.
    pub fn placeholder(self) -> Option<&'a str> {
        match self {
            Self::Text(_) => None,
            Self::Value(name) | Self::Plural { name, .. } => Some(name),
        }
    }
}

/// A template whose braces or plural forms don't add up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Malformed;

impl fmt::Display for Malformed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            "write a placeholder as `{name}` or `{name|one|other}`, and a brace as `{{` or `}}`",
        )
    }
}

/// Splits a template into its pieces.
pub fn parse(mut template: &str) -> Result<Vec<Piece<'_>>, Malformed> {
    let mut pieces = Vec::new();
    while let Some(at) = template.find(['{', '}']) {
        let (text, rest) = template.split_at(at);
        pieces.push(Piece::Text(text));
        if rest.starts_with("{{") || rest.starts_with("}}") {
            pieces.push(Piece::Text(&rest[..1]));
            template = &rest[2..];
            continue;
        }
        let opened = rest.strip_prefix('{').ok_or(Malformed)?;
        let (inside, after) = opened.split_once('}').ok_or(Malformed)?;
        pieces.push(match inside.split('|').collect_vec()[..] {
            [name] => Piece::Value(name),
            [name, one, other] => Piece::Plural { name, one, other },
            _ => return Err(Malformed),
        });
        template = after;
    }
    pieces.push(Piece::Text(template));
    Ok(pieces)
}
