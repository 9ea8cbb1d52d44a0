//! Takes look-aheads off the start of an anchored pattern, so that it can run in linear time.
//!
//! They all begin where the text does. So `^(?=.*\d)(?!admin).{8,}$` holds just when `^.*\d` and
//! `^.{8,}$` match and `^admin` does not.

use super::token::{Group, Token};
use crate::iter::CollectVec;

/// A pattern falls into no more pieces than this. Each repeats what follows its group.
const MAX_PIECES: usize = 64;

/// A pattern as a formula over patterns that have no look-around.
#[derive(Clone, Debug)]
pub(super) enum Formula<T> {
    Piece(T),
    Not(Box<Self>),
    All(Vec<Self>),
    Any(Vec<Self>),
}

impl<T> Formula<T> {
    pub fn holds(&self, matches: &impl Fn(&T) -> bool) -> bool {
        match self {
            Self::Piece(piece) => matches(piece),
            Self::Not(inner) => !inner.holds(matches),
            Self::All(all) => all.iter().all(|own| own.holds(matches)),
            Self::Any(any) => any.iter().any(|own| own.holds(matches)),
        }
    }

    pub fn try_map<U, E>(self, change: &impl Fn(T) -> Result<U, E>) -> Result<Formula<U>, E> {
        let each = |all: Vec<Self>| -> Result<Vec<_>, E> {
            all.into_iter()
                .map(|own| own.try_map(change))
                .try_collect_vec()
        };
        Ok(match self {
            Self::Piece(piece) => Formula::Piece(change(piece)?),
            Self::Not(inner) => Formula::Not(Box::new(inner.try_map(change)?)),
            Self::All(all) => Formula::All(each(all)?),
            Self::Any(any) => Formula::Any(each(any)?),
        })
    }
}

type Pieces<'a> = Formula<Vec<Token<'a>>>;

/// The formula that means the same as `tokens`, if there is one. Their depth must be bounded.
pub(super) fn formula<'a>(tokens: &[Token<'a>]) -> Option<Pieces<'a>> {
    let has_reference = (tokens.iter()).any(|own| matches!(own, Token::BackReference(_)));
    let mut splitter = Splitter { room: MAX_PIECES };
    (!has_reference).then(|| splitter.choice(tokens, &[], false))?
}

struct Splitter {
    room: usize,
}

impl Splitter {
    /// Alternatives, each of which is followed by `tail`, which has no look-around.
    fn choice<'a>(
        &mut self,
        tokens: &[Token<'a>],
        tail: &[Token<'a>],
        is_at_start: bool,
    ) -> Option<Pieces<'a>> {
        if !looks_around(tokens) {
            return self.piece(tokens, tail, is_at_start);
        }
        let alternatives = alternatives(tokens).into_iter();
        let any = alternatives.map(|own| self.sequence(own, tail, is_at_start));
        any.collect_vec_if_all().map(Formula::Any)
    }

    fn sequence<'a>(
        &mut self,
        mut tokens: &[Token<'a>],
        tail: &[Token<'a>],
        mut is_at_start: bool,
    ) -> Option<Pieces<'a>> {
        // Look-aheads take no text, so a `^` after them anchors them too.
        let mut conditions = Vec::new();
        loop {
            tokens = match tokens {
                [Token::Start, rest @ ..] => {
                    is_at_start = true;
                    rest
                }
                [Token::Open(Group::Ahead { negated }), ..] => {
                    let (body, rest) = group(tokens)?;
                    conditions.push((body, *negated));
                    rest
                }
                _ => break,
            };
        }
        if !is_at_start && !conditions.is_empty() {
            return None;
        }
        let mut all = Vec::new();
        for (body, negated) in conditions {
            let ahead = self.choice(body, &[], true)?;
            all.push(if negated {
                Formula::Not(ahead.into())
            } else {
                ahead
            });
        }
        all.push(match tokens {
            _ if !looks_around(tokens) => self.piece(tokens, tail, is_at_start)?,
            [Token::Open(Group::Plain | Group::Capture), ..] => {
                let (body, rest) = group(tokens)?;
                if looks_around(rest) || matches!(rest, [Token::Repeat { .. }, ..]) {
                    return None;
                }
                self.choice(body, &[rest, tail].concat(), is_at_start)?
            }
            _ => return None,
        });
        Some(Formula::All(all))
    }

    fn piece<'a>(
        &mut self,
        tokens: &[Token<'a>],
        tail: &[Token<'a>],
        is_at_start: bool,
    ) -> Option<Pieces<'a>> {
        self.room = self.room.checked_sub(1)?;
        let start = Vec::from_iter(is_at_start.then_some(Token::Start));
        let (open, close) = ([Token::Open(Group::Plain)], [Token::Close]);
        Some(Formula::Piece(
            [&start, &open[..], tokens, &close, tail].concat(),
        ))
    }
}

fn looks_around(tokens: &[Token<'_>]) -> bool {
    (tokens.iter()).any(|own| matches!(own, Token::Open(group) if group.is_look_around()))
}

/// Each token's index, with how many groups are open after it.
pub(super) fn depths(tokens: &[Token<'_>]) -> impl Iterator<Item = (usize, usize)> {
    let after = |depth: &mut usize, token: &Token<'_>| {
        *depth += usize::from(matches!(token, Token::Open(_)));
        *depth -= usize::from(matches!(token, Token::Close));
        Some(*depth)
    };
    tokens.iter().scan(0, after).enumerate()
}

/// What is in the group that `tokens` start with, and what follows it.
fn group<'t, 'a>(tokens: &'t [Token<'a>]) -> Option<(&'t [Token<'a>], &'t [Token<'a>])> {
    let (close, _) = depths(tokens).find(|(_, depth)| *depth == 0)?;
    Some((&tokens[1..close], &tokens[close + 1..]))
}

fn alternatives<'t, 'a>(tokens: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let bars = depths(tokens).filter(|&(at, depth)| depth == 0 && matches!(tokens[at], Token::Or));
    let mut start = 0;
    let ends = bars.map(|(at, _)| at).chain([tokens.len()]);
    ends.map(|end| &tokens[std::mem::replace(&mut start, end + 1)..end])
        .collect_vec()
}
