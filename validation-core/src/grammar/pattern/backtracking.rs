//! The patterns that cannot run in linear time, with a bound on their work.

use std::sync::OnceLock;

use fancy_regex::{Regex, RegexBuilder};

use super::error::{PatternError, TooMuchWork};
use super::token::Token;

/// For a text of up to so many bytes, how often the engine may go back.
///
/// It may read the whole text between two such steps, so a longer text is allowed fewer. Most
/// patterns go back about once for each character.
const TIERS: [(usize, usize); 5] = [
    (1 << 8, 20_000),
    (1 << 12, 65_000),
    (1 << 14, 35_000),
    (1 << 18, 1_000),
    (usize::MAX, 50),
];

/// In this tier, a pattern that reads far around is held to the bound of the next one.
const LONG: usize = 2;

/// The engine fixes its limit when it compiles, so there is one program for each tier.
#[derive(Clone, Debug)]
pub(super) struct Backtracking {
    source: String,
    reads_far: bool,
    programs: [OnceLock<Option<Regex>>; TIERS.len()],
}

impl Backtracking {
    /// `source` is in the syntax of the `fancy-regex` crate.
    pub fn new(source: String, tokens: &[Token<'_>]) -> Result<Self, PatternError> {
        let first = compile(&source, 0)
            .map_err(|error| PatternError::new(error.to_string().to_lowercase()))?;
        let mut programs: [_; TIERS.len()] = Default::default();
        programs[0] = OnceLock::from(Some(first));
        Ok(Self {
            source,
            reads_far: reads_far(tokens),
            programs,
        })
    }

    pub fn try_match(&self, text: &str) -> Result<bool, TooMuchWork> {
        let tier = TIERS.partition_point(|(bytes, _)| *bytes < text.len());
        let tier = tier + usize::from(self.reads_far && tier == LONG);
        let program = self.programs[tier].get_or_init(|| compile(&self.source, tier).ok());
        let verdict = program.as_ref().and_then(|own| own.is_match(text).ok());
        verdict.ok_or(TooMuchWork)
    }
}

fn compile(source: &str, tier: usize) -> Result<Regex, Box<fancy_regex::Error>> {
    let mut builder = RegexBuilder::new(source);
    Ok(builder.backtrack_limit(TIERS[tier].1).build()?)
}

/// Whether a look-around has an endless repeat, so that each step may read the rest of the text.
fn reads_far(tokens: &[Token<'_>]) -> bool {
    let mut open = Vec::new();
    tokens.iter().any(|token| {
        match token {
            Token::Open(group) => open.push(group.is_look_around()),
            Token::Close => drop(open.pop()),
            _ => {}
        }
        matches!(token, Token::Repeat { max: None, .. }) && open.contains(&true)
    })
}
