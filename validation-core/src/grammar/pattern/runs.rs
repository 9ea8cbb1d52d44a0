//! Patterns simple enough to match in one greedy pass over ASCII.

use super::token::{Range, Set, Token};

/// Between `min` and `max` characters of one ASCII class.
#[derive(Clone, Copy, Debug)]
pub struct CharRun {
    /// Bit `n` is set if the character with code `n` belongs to the class.
    pub class: u128,
    /// The fewest characters.
    pub min: u32,
    /// The most characters; `u32::MAX` means no limit.
    pub max: u32,
    /// The class again, with a bit for every byte.
    words: [u64; 4],
    /// The first and the last character, if the class is just those between them.
    range: Option<(u8, u8)>,
}

impl CharRun {
    /// A run of the characters whose bits are set in `class`.
    pub const fn new(class: u128, min: u32, max: u32) -> Self {
        let (first, last) = (
            class.trailing_zeros(),
            127_u32.saturating_sub(class.leading_zeros()),
        );
        let is_range = class != 0 && class.count_ones() == last - first + 1;
        Self {
            class,
            min,
            max,
            words: [class as u64, (class >> 64) as u64, 0, 0],
            range: if is_range {
                Some((first as u8, last as u8))
            } else {
                None
            },
        }
    }

    #[inline(always)]
    fn contains(&self, byte: u8) -> bool {
        if let Some((first, last)) = self.range {
            return byte.wrapping_sub(first) <= last - first;
        }
        self.words[usize::from(byte / 64)] >> (byte % 64) & 1 == 1
    }

    /// Takes as much of `bytes` as the run allows and returns the rest.
    #[inline(always)]
    fn skip<'a>(&self, bytes: &'a [u8]) -> Option<&'a [u8]> {
        if self.min == self.max {
            let (taken, rest) = bytes.split_at_checked(self.min as usize)?;
            return taken
                .iter()
                .all(|&byte| self.contains(byte))
                .then_some(rest);
        }
        let limit = if self.max == u32::MAX {
            bytes.len()
        } else {
            bytes.len().min(self.max as usize)
        };
        let taken = bytes[..limit]
            .iter()
            .position(|&byte| !self.contains(byte))
            .unwrap_or(limit);
        (taken >= self.min as usize).then(|| &bytes[taken..])
    }
}

/// Whether `runs`, one after the other and each taking all it can, cover the whole of `text`.
#[inline(always)]
pub fn matches_runs(runs: &[CharRun], text: &str) -> bool {
    matches!(skip_all(runs, text.as_bytes()), Some([]))
}

/// The first runs are written out, so that a constant pattern compiles to straight-line code.
#[inline(always)]
fn skip_all<'a>(runs: &[CharRun], bytes: &'a [u8]) -> Option<&'a [u8]> {
    match runs {
        [] => Some(bytes),
        [first] => first.skip(bytes),
        [first, second] => second.skip(first.skip(bytes)?),
        [first, second, third] => third.skip(second.skip(first.skip(bytes)?)?),
        [first, second, third, more @ ..] => {
            let rest = third.skip(second.skip(first.skip(bytes)?)?)?;
            more.iter().try_fold(rest, |rest, run| run.skip(rest))
        }
    }
}

/// The runs that mean the same as `tokens`, if there are any.
pub(super) fn from_tokens(tokens: &[Token<'_>], whole: bool) -> Option<Vec<CharRun>> {
    let body = match tokens {
        [Token::Start, body @ .., Token::End] => body,
        _ if !whole => return None,
        [Token::Start, body @ ..] | [body @ .., Token::End] | body => body,
    };
    let once = |class| CharRun::new(class, 1, 1);
    let finite = |count| u32::try_from(count).ok().filter(|&count| count < u32::MAX);
    let mut runs = Vec::new();
    for token in body {
        match token {
            Token::Single(set) => runs.push(once(ascii_set(set)?)),
            Token::Class {
                sets,
                negated: false,
            } => runs.push(once(union(sets.iter().map(ascii_set))?)),
            Token::Repeat { min, max, .. } => {
                let run = runs.last_mut()?;
                run.min = finite(*min)?;
                run.max = max.map_or(Some(u32::MAX), finite)?;
            }
            _ => return None,
        }
    }
    never_backtracks(&runs).then_some(runs)
}

/// Giving a character back can only help if what follows may begin with it. So greed is right when
/// no run of varying length shares a character with those that can come straight after it.
fn never_backtracks(runs: &[CharRun]) -> bool {
    let mut following = 0;
    for run in runs.iter().rev() {
        if run.min != run.max && run.class & following != 0 {
            return false;
        }
        following = if run.min == 0 {
            following | run.class
        } else {
            run.class
        };
    }
    true
}

fn ascii_set(set: &Set<'_>) -> Option<u128> {
    match *set {
        Set::Char(code) => ascii_range((code, code)),
        Set::Range(range) => ascii_range(range),
        Set::Builtin {
            ranges,
            negated: false,
        } => union(ranges.iter().copied().map(ascii_range)),
        Set::Builtin { .. } | Set::Property { .. } => None,
    }
}

fn ascii_range((low, high): Range) -> Option<u128> {
    (high < 128).then(|| (u128::MAX << low) & (u128::MAX >> (127 - high)))
}

fn union(mut classes: impl Iterator<Item = Option<u128>>) -> Option<u128> {
    classes.try_fold(0, |all, class| Some(all | class?))
}
