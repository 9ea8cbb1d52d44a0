//! Rewrites a parsed pattern in the syntax of the `regex` crate.
//!
//! Every character is written as an escape, so nothing in the source can be
//! read as syntax that only that crate has.

use regex::{Regex, RegexBuilder};

use super::error::{PatternError, refuse};
use super::property;
use super::token::{Range, Set, Token};

/// The `regex` crate compiles recursively, and counts up to four of its 250 levels for each group.
const MAX_DEPTH: usize = 50;

/// The empty class.
const NOTHING: &str = r"[^\x00-\x{10FFFF}]";

pub(super) fn compile(
    tokens: &[Token<'_>],
    whole: bool,
    ignore_case: bool,
) -> Result<Regex, PatternError> {
    let body = rewrite(tokens)?;
    let source = if whole { format!("^(?:{body})$") } else { body };
    RegexBuilder::new(&source)
        .case_insensitive(ignore_case)
        .build()
        .map_err(|error| match error {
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

fn rewrite(tokens: &[Token<'_>]) -> Result<String, PatternError> {
    let mut out = String::new();
    let mut depth = 0;
    for token in tokens {
        match token {
            Token::Single(set) => push_class(&mut out, std::slice::from_ref(set), false),
            Token::Class { sets, negated } => push_class(&mut out, sets, *negated),
            Token::Repeat { min, max } => {
                if u32::try_from(max.unwrap_or(*min)).is_err() {
                    return refuse("a repeat count is too large");
                }
                let max = max.map(|max| max.to_string()).unwrap_or_default();
                out.push_str(&format!("{{{min},{max}}}"));
            }
            Token::Start => out.push('^'),
            Token::End => out.push('$'),
            Token::WordBoundary { negated: false } => out.push_str(r"(?-u:\b)"),
            Token::WordBoundary { negated: true } => out.push_str(r"(?-u:\B)"),
            Token::Or => out.push('|'),
            Token::OpenGroup if depth == MAX_DEPTH => {
                return refuse(format!("groups are nested more than {MAX_DEPTH} deep"));
            }
            Token::OpenGroup => {
                depth += 1;
                out.push_str("(?:");
            }
            Token::Close => {
                depth -= 1;
                out.push(')');
            }
            Token::OpenLookAround => {
                return refuse("look-around is not supported, since patterns run in linear time");
            }
            Token::BackReference => {
                return refuse(
                    "back-references are not supported, since patterns run in linear time",
                );
            }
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
        out.extend(low.escape_unicode());
        out.push('-');
        out.extend(high.escape_unicode());
    }
}
