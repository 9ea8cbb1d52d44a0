//! ECMA-262 patterns in Unicode mode.
//!
//! A pattern is parsed once into tokens. Simple ones become [`CharRun`]s, and most others are
//! rewritten for the `regex` crate, whole or in pieces. All those run in linear time. What is left
//! needs the feature `backtracking`.

#[cfg(feature = "backtracking")]
mod backtracking;
mod error;
mod flags;
mod parse;
mod property;
mod runs;
mod scanner;
mod split;
#[cfg(test)]
mod tests;
mod token;
mod translate;

use std::ops::RangeInclusive;

use regex::Regex;

pub use error::{PatternError, TooMuchWork};
use flags::Flags;
use parse::Syntax;
pub use runs::{CharRun, matches_runs};
use split::Formula;
use token::{Group, Token};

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
    /// A text of one class of characters, and how many it may have.
    Counted(Regex, RangeInclusive<u64>),
    Pieces(Formula<Regex>),
    #[cfg(feature = "backtracking")]
    Backtracking(Box<backtracking::Backtracking>),
}

impl Pattern {
    /// Compiles `source`.
    pub fn new(source: &str, anchoring: Anchoring) -> Result<Pattern, PatternError> {
        Self::of(
            parse::tokens(source, Syntax::Strict, Flags::default())?,
            anchoring,
        )
    }

    /// Compiles `source` as if it had the `i` flag. Such a pattern has no [`runs`](Self::runs),
    /// because case folding reaches beyond ASCII.
    pub fn ignoring_case(source: &str, anchoring: Anchoring) -> Result<Pattern, PatternError> {
        let flags = Flags {
            ignores_case: true,
            ..Flags::default()
        };
        Self::of(parse::tokens(source, Syntax::Strict, flags)?, anchoring)
    }

    /// Compiles the pattern of a published schema, which may have spellings of other engines.
    pub fn lenient(source: &str) -> Result<Pattern, PatternError> {
        let tokens = parse::tokens(source, Syntax::Lenient, Flags::default())?;
        Self::of(tokens, Anchoring::Anywhere)
    }

    fn of(mut tokens: Vec<Token<'_>>, anchoring: Anchoring) -> Result<Pattern, PatternError> {
        let whole = anchoring == Anchoring::Whole;
        if let Some(runs) = runs::from_tokens(&tokens, whole) {
            return Ok(Pattern(Matcher::Runs(runs.into())));
        }
        if let Some(counted) = counted(&tokens) {
            return counted.map(Pattern);
        }
        translate::check_depth(&tokens)?;
        if whole {
            tokens.splice(..0, [Token::Start, Token::Open(Group::Plain)]);
            tokens.extend([Token::Close, Token::End]);
        }
        let Some(pieces) = split::formula(&tokens) else {
            return backtracking_matcher(&tokens).map(Pattern);
        };
        Ok(Pattern(
            match pieces.try_map(&|piece| translate::compile(&piece))? {
                Formula::Piece(regex) => Matcher::Regex(regex),
                pieces => Matcher::Pieces(pieces),
            },
        ))
    }

    /// Whether `text` matches. Only a pattern that backtracks can fail to tell.
    #[inline]
    pub fn try_match(&self, text: &str) -> Result<bool, TooMuchWork> {
        Ok(match &self.0 {
            Matcher::Runs(runs) => matches_runs(runs, text),
            Matcher::Regex(regex) => regex.is_match(text),
            Matcher::Counted(regex, count) => {
                count.contains(&(text.chars().count() as u64)) && regex.is_match(text)
            }
            Matcher::Pieces(pieces) => pieces.holds(&|regex| regex.is_match(text)),
            #[cfg(feature = "backtracking")]
            Matcher::Backtracking(program) => program.try_match(text)?,
        })
    }

    /// Whether `text` matches, or may: if there is no telling, the answer is `true`.
    pub fn is_match(&self, text: &str) -> bool {
        self.try_match(text) != Ok(false)
    }

    /// Whether it runs in linear time, so that [`try_match`](Self::try_match) never fails.
    pub fn is_linear(&self) -> bool {
        matches!(
            self.0,
            Matcher::Runs(_) | Matcher::Regex(_) | Matcher::Counted(..) | Matcher::Pieces(_)
        )
    }

    /// The pattern as input for [`matches_runs`], if it is simple enough.
    pub fn runs(&self) -> Option<&[CharRun]> {
        match &self.0 {
            Matcher::Runs(runs) => Some(runs),
            _ => None,
        }
    }
}

/// The matcher for a pattern like `^.{1,65535}$`, which the `regex` crate would write out in full.
fn counted(tokens: &[Token<'_>]) -> Option<Result<Matcher, PatternError>> {
    let [
        Token::Start,
        class @ (Token::Single(_) | Token::Class { .. }),
        Token::Repeat {
            min,
            max: Some(max @ 64..),
            ..
        },
        Token::End,
    ] = tokens
    else {
        return None;
    };
    let any_number = Token::Repeat {
        min: 0,
        max: None,
        is_lazy: false,
    };
    let regex = translate::compile(&[Token::Start, class.clone(), any_number, Token::End]);
    Some(regex.map(|regex| Matcher::Counted(regex, *min..=*max)))
}

#[cfg(feature = "backtracking")]
fn backtracking_matcher(tokens: &[Token<'_>]) -> Result<Matcher, PatternError> {
    let source = translate::rewrite(tokens, translate::Engine::Backtracking)?;
    Ok(Matcher::Backtracking(
        backtracking::Backtracking::new(source, tokens)?.into(),
    ))
}

#[cfg(not(feature = "backtracking"))]
fn backtracking_matcher(_: &[Token<'_>]) -> Result<Matcher, PatternError> {
    Err(PatternError::not_linear())
}

/// Whether `source` has the syntax of a pattern, look-around and back-references included.
///
/// This takes linear time and compiles nothing, so it suits untrusted input. The name of a script
/// in `\p{Script=…}` is checked for its shape only.
pub fn is_ecma(source: &str) -> bool {
    parse::tokens(source, Syntax::Strict, Flags::default()).is_ok()
}
