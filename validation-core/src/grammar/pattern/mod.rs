//! ECMA-262 patterns in Unicode mode, matched in linear time.
//!
//! A pattern is parsed once into tokens. Simple ones become [`CharRun`]s; the rest are rewritten in the
//! syntax of the `regex` crate.

mod error;
mod parse;
mod property;
mod runs;
#[cfg(test)]
mod tests;
mod token;
mod translate;

use regex::Regex;

pub use error::PatternError;
pub use runs::{CharRun, matches_runs};

/// How much of a text a pattern has to cover.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchoring {
    /// All of it, as if the pattern were written `^(?:…)$`.
    Whole,
    /// Any part of it, as in JSON Schema.
    Anywhere,
}

/// A compiled pattern.
#[derive(Clone, Debug)]
pub struct Pattern(Matcher);

#[derive(Clone, Debug)]
enum Matcher {
    Runs(Box<[CharRun]>),
    Regex(Regex),
}

impl Pattern {
    /// Compiles `source`. Look-around and back-references are refused.
    pub fn new(source: &str, anchoring: Anchoring) -> Result<Pattern, PatternError> {
        let tokens = parse::tokens(source)?;
        let whole = anchoring == Anchoring::Whole;
        Ok(Pattern(match runs::from_tokens(&tokens, whole) {
            Some(runs) => Matcher::Runs(runs.into()),
            None => Matcher::Regex(translate::compile(&tokens, whole, false)?),
        }))
    }

    /// Compiles `source` as if it had the `i` flag. Such a pattern has no [`runs`](Self::runs),
    /// because case folding reaches beyond ASCII.
    pub fn ignoring_case(source: &str, anchoring: Anchoring) -> Result<Pattern, PatternError> {
        let tokens = parse::tokens(source)?;
        let regex = translate::compile(&tokens, anchoring == Anchoring::Whole, true)?;
        Ok(Pattern(Matcher::Regex(regex)))
    }

    /// Whether `text` matches.
    pub fn is_match(&self, text: &str) -> bool {
        match &self.0 {
            Matcher::Runs(runs) => matches_runs(runs, text),
            Matcher::Regex(regex) => regex.is_match(text),
        }
    }

    /// The pattern as input for [`matches_runs`], if it is simple enough.
    pub fn runs(&self) -> Option<&[CharRun]> {
        match &self.0 {
            Matcher::Runs(runs) => Some(runs),
            Matcher::Regex(_) => None,
        }
    }
}

/// Whether `source` has the syntax of a pattern, look-around and back-references included.
///
/// This takes linear time and compiles nothing, so it suits untrusted input. The name of a script
/// in `\p{Script=…}` is checked for its shape only.
pub fn is_ecma(source: &str) -> bool {
    parse::tokens(source).is_ok()
}
