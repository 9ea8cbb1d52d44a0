//! Text with nothing to read in it.

use std::ops::RangeInclusive;

/// Unicode's `White_Space` and `Default_Ignorable_Code_Point`, which has the Hangul fillers, and
/// the blank braille pattern. In ascending order.
const INVISIBLE: [RangeInclusive<char>; 24] = [
    '\t'..='\r',
    ' '..=' ',
    '\u{85}'..='\u{85}',
    '\u{a0}'..='\u{a0}',
    '\u{ad}'..='\u{ad}',
    '\u{34f}'..='\u{34f}',
    '\u{61c}'..='\u{61c}',
    '\u{115f}'..='\u{1160}',
    '\u{1680}'..='\u{1680}',
    '\u{17b4}'..='\u{17b5}',
    '\u{180b}'..='\u{180f}',
    '\u{2000}'..='\u{200f}',
    '\u{2028}'..='\u{202f}',
    '\u{205f}'..='\u{206f}',
    '\u{2800}'..='\u{2800}',
    '\u{3000}'..='\u{3000}',
    '\u{3164}'..='\u{3164}',
    '\u{fe00}'..='\u{fe0f}',
    '\u{feff}'..='\u{feff}',
    '\u{ffa0}'..='\u{ffa0}',
    '\u{fff0}'..='\u{fff8}',
    '\u{1bca0}'..='\u{1bca3}',
    '\u{1d173}'..='\u{1d17a}',
    '\u{e0000}'..='\u{e0fff}',
];

/// Whether `text` is all whitespace, as the `\s` of an ECMA-262 pattern defines it.
#[inline]
pub fn is_blank(text: &str) -> bool {
    text.chars()
        .all(|c| (c.is_whitespace() && c != '\u{85}') || c == '\u{feff}')
}

/// Whether `c` is whitespace, or another character that is displayed as nothing.
#[inline]
pub(crate) fn is_invisible(c: char) -> bool {
    !c.is_ascii_graphic() && is_listed(c)
}

#[inline(never)]
fn is_listed(c: char) -> bool {
    let next = INVISIBLE.iter().find(|range| c <= *range.end());
    next.is_some_and(|range| range.contains(&c))
}

/// Builds an ECMA-262 pattern for the strings that have only invisible characters.
pub(crate) fn invisible_pattern() -> String {
    // Regex dialects share no escape beyond U+FFFF, so those characters stand for themselves.
    let escape = |c: char| match u16::try_from(c) {
        Ok(unit) => format!(r"\u{unit:04X}"),
        Err(_) => c.to_string(),
    };
    let ranges = INVISIBLE.map(|range| match range.into_inner() {
        (first, last) if first == last => escape(first),
        (first, last) => format!("{}-{}", escape(first), escape(last)),
    });
    format!("^[{}]*$", ranges.concat())
}
