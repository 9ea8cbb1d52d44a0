//! Rewrites a parsed pattern in the syntax of the `regex` crate, or of `fancy-regex`, which extends it.
//!
//! Every character is written as an escape, so nothing in the source can be
//! read as syntax that only that crate has.

use regex::Regex;

use super::error::{PatternError, refuse};
use super::property;
use super::split::depths;
use super::token::{Group, Range, Set, Token};

/// The `regex` crate compiles recursively, and counts up to four of its 250 levels for each group.
const MAX_DEPTH: usize = 50;

/// The empty class.
const NOTHING: &str = r"[^\x00-\x{10FFFF}]";

/// ECMA-262's assertions as look-around, for an engine whose own know of other letters and lines.
const AT_BOUNDARY: &str =
    r"(?:(?<=[0-9A-Za-z_])(?![0-9A-Za-z_])|(?<![0-9A-Za-z_])(?=[0-9A-Za-z_]))";
const AT_LINE_START: &str = r"(?<![^\n\r\x{2028}\x{2029}])";
const AT_LINE_END: &str = r"(?![^\n\r\x{2028}\x{2029}])";

/// Which crate is to read the result.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Engine {
    Linear,
    #[cfg(feature = "backtracking")]
    Backtracking,
}

/// Refuses groups that are too deep to be compiled by recursion.
pub(super) fn check_depth(tokens: &[Token<'_>]) -> Result<(), PatternError> {
    let is_too_deep = |(at, depth): (usize, usize)| {
        depth > MAX_DEPTH
            && matches!(tokens[at], Token::Open(group) if group != Group::IgnoringCase)
    };
    match depths(tokens).any(is_too_deep) {
        true => refuse(format!("groups are nested more than {MAX_DEPTH} deep")),
        false => Ok(()),
    }
}

/// Compiles tokens that have no look-around and no back-reference.
pub(super) fn compile(tokens: &[Token<'_>]) -> Result<Regex, PatternError> {
    Regex::new(&rewrite(tokens, Engine::Linear)?).map_err(|error| match error {
        regex::Error::CompiledTooBig(_) => {
            PatternError::new("the pattern is too large; lower its repeat counts")
        }
        // The last line is the cause; the others quote the rewritten source.
        error => {
            let report = error.to_string();
            let cause = report.lines().last().unwrap_or_default();
            PatternError::new(cause.trim_start_matches("error: ").to_lowercase())
        }
    })
}

pub(super) fn rewrite(tokens: &[Token<'_>], engine: Engine) -> Result<String, PatternError> {
    let is_linear = engine == Engine::Linear;
    let captures = (tokens.iter()).any(|own| matches!(own, Token::BackReference(_)));
    let mut out = String::new();
    for token in tokens {
        match token {
            Token::Single(set) => push_class(&mut out, std::slice::from_ref(set), false),
            Token::Class { sets, negated } => push_class(&mut out, sets, *negated),
            Token::Repeat { min, max, is_lazy } => {
                if u32::try_from(max.unwrap_or(*min)).is_err() {
                    return refuse("a repeat count is too large");
                }
                let max = max.map(|max| max.to_string()).unwrap_or_default();
                out.push_str(&format!("{{{min},{max}}}"));
                out.extend(is_lazy.then_some('?'));
            }
            Token::Start => out.push('^'),
            Token::End => out.push('$'),
            Token::LineStart => out.push_str(if is_linear { "(?mR:^)" } else { AT_LINE_START }),
            Token::LineEnd => out.push_str(if is_linear { "(?mR:$)" } else { AT_LINE_END }),
            Token::WordBoundary { negated } => match (is_linear, negated) {
                (true, false) => out.push_str(r"(?-u:\b)"),
                (true, true) => out.push_str(r"(?-u:\B)"),
                (false, false) => out.push_str(AT_BOUNDARY),
                (false, true) => out.extend(["(?!", AT_BOUNDARY, ")"]),
            },
            Token::Or => out.push('|'),
            Token::Open(group) => out.push_str(match group {
                Group::Capture if captures => "(",
                Group::Capture | Group::Plain => "(?:",
                Group::IgnoringCase => "(?i:",
                Group::Ahead { negated: false } => "(?=",
                Group::Ahead { negated: true } => "(?!",
                Group::Behind { negated: false } => "(?<=",
                Group::Behind { negated: true } => "(?<!",
            }),
            Token::Close => out.push(')'),
            // In ECMA-262, a reference to a group that took no part matches the empty string.
            Token::BackReference(group) => out.push_str(&format!(r"(?:(?({group})\k<{group}>|))")),
        }
    }
    Ok(out)
}

fn push_class(out: &mut String, sets: &[Set<'_>], negated: bool) {
    push_brackets(out, negated, |out| match sets {
        [] => out.push_str(NOTHING),
        _ => sets.iter().for_each(|set| push_set(out, set)),
    });
}

fn push_set(out: &mut String, set: &Set<'_>) {
    match *set {
        Set::Char(code) => push_range(out, (code, code)),
        Set::Range(range) => push_range(out, range),
        Set::Builtin { ranges, negated } => push_brackets(out, negated, |out| {
            ranges.iter().for_each(|&range| push_range(out, range));
        }),
        Set::Property { name, negated } => push_brackets(out, negated, |out| {
            if property::is_surrogate(name) {
                out.push_str(NOTHING);
            } else {
                out.push_str(&format!(r"\p{{{name}}}"));
            }
        }),
    }
}

fn push_brackets(out: &mut String, negated: bool, members: impl FnOnce(&mut String)) {
    out.push_str(if negated { "[^" } else { "[" });
    members(out);
    out.push(']');
}

/// Writes a range without its surrogates, which no `str` holds.
fn push_range(out: &mut String, (low, high): Range) {
    let low = char::from_u32(low).unwrap_or('\u{E000}');
    let high = char::from_u32(high).unwrap_or('\u{D7FF}');
    if low > high {
        out.push_str(NOTHING);
    } else {
        let (low, high) = (u32::from(low), u32::from(high));
        out.push_str(&format!(r"\x{{{low:X}}}-\x{{{high:X}}}"));
    }
}
