//! Date formats and patterns as PHP writes them.

use crate::grammar::date;
use crate::grammar::pattern::Anchoring;
use crate::load::adapt::AsText;
use crate::load::rules::chain::{Added, Chain};
use crate::load::rules::syntax::{Call, RuleError};
use crate::rule::{CompiledPattern, DateLayout};

/// The letters of a date format, and the `strftime` field of each.
const FIELDS: [(&str, &str); 18] = [
    ("Y", "%Y"),
    ("y", "%y"),
    ("mn", "%m"),
    ("M", "%b"),
    ("F", "%B"),
    ("dj", "%d"),
    ("D", "%a"),
    ("l", "%A"),
    ("HG", "%H"),
    ("hg", "%I"),
    ("Aa", "%p"),
    ("i", "%M"),
    ("s", "%S"),
    ("v", "%3f"),
    ("u", "%6f"),
    ("OPp", "%#z"),
    ("U", "%s"),
    // These only set what the format leaves out to zero, as is done anyway.
    ("!|", ""),
];

/// The `strftime` layout of `date:d/m/Y`.
pub(in crate::load::rules) fn layout(call: &Call) -> Result<String, RuleError> {
    if call.params.is_empty() {
        return Ok("%Y-%m-%d".into());
    }
    let [format] = call.exactly()?;
    let mut layout = String::new();
    let mut letters = format.text.chars();
    while let Some(letter) = letters.next() {
        match FIELDS.iter().find(|(known, _)| known.contains(letter)) {
            None if letter == '%' => {
                return Err("write the format with PHP's letters: `d.m.Y`".into());
            }
            Some((_, field)) => layout.push_str(field),
            None if letter == '\\' => {
                match letters.next().ok_or("the format ends in a backslash")? {
                    '%' => layout.push_str("%%"),
                    plain => layout.push(plain),
                }
            }
            None if letter.is_ascii_alphabetic() || "#?*+".contains(letter) => {
                return Err(format!(
                    "`{letter}` is not supported in a format; \
                     for the character itself write `\\{letter}`"
                ));
            }
            None => layout.push(letter),
        }
    }
    if !date::is_layout(&layout) {
        return Err(format!(
            "no date can be read in the format `{}`",
            format.text
        ));
    }
    Ok(layout)
}

pub(super) fn date(chain: &mut Chain<'_>, call: &Call) -> Added {
    chain.add(AsText(DateLayout(layout(call)?.into())));
    Ok(())
}

pub(super) fn regex(chain: &mut Chain<'_>, call: &Call) -> Added {
    let [source, flags] = call.exactly().map_err(|_| "it needs a pattern: `/^a+$/`")?;
    // Patterns always read code points (`u`), and their `$` is always the very end (`D`).
    if let Some(flag) = flags.text.chars().find(|flag| !"iuD".contains(*flag)) {
        return Err(format!(
            "the flag `{flag}` is not supported; `i`, `u` and `D` are"
        ));
    }
    let source = in_ecma(&source.text);
    let pattern = match (call.name == "pattern", flags.text.contains('i')) {
        (false, false) => CompiledPattern::new(&source, Anchoring::Anywhere),
        (false, true) => CompiledPattern::ignoring_case(&source),
        (true, false) => CompiledPattern::new(&source, Anchoring::Whole),
        // It is compiled alone first, because the added group would balance `a)(b`.
        (true, true) => CompiledPattern::ignoring_case(&source)
            .and_then(|_| CompiledPattern::ignoring_case(&format!("^(?:{source})$"))),
    };
    chain.add(AsText(
        pattern.map_err(|error| format!("the pattern is invalid: {error}"))?,
    ));
    Ok(())
}

/// PCRE lets any punctuation be escaped, and ECMA-262 only that which has a meaning.
fn in_ecma(source: &str) -> String {
    let mut pattern = String::new();
    let mut rest = source.chars();
    while let Some(c) = rest.next() {
        pattern.push(c);
        match (c == '\\').then(|| rest.next()).flatten() {
            Some(mark @ ' '..='~')
                if !mark.is_ascii_alphanumeric() && !r"^$\.*+?()[]{}|/".contains(mark) =>
            {
                pattern.push_str(&format!("x{:02X}", u32::from(mark)));
            }
            escaped => pattern.extend(escaped),
        }
    }
    pattern
}
