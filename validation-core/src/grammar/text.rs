//! Tests on strings that the text rules and the formats are made of.

use std::sync::LazyLock;

use regex::Regex;

/// Where one string must be found in another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Affix {
    /// At the start.
    StartsWith,
    /// At the end.
    EndsWith,
    /// Anywhere.
    Contains,
}

impl Affix {
    /// Returns the name of the rule that asks for this.
    pub fn name(self) -> &'static str {
        match self {
            Self::StartsWith => "starts_with",
            Self::EndsWith => "ends_with",
            Self::Contains => "contains",
        }
    }

    /// Returns whether `part` is at this place in `text`.
    #[inline]
    pub fn is_in(self, text: &str, part: &str) -> bool {
        match self {
            Self::StartsWith => text.starts_with(part),
            Self::EndsWith => text.ends_with(part),
            Self::Contains => text.contains(part),
        }
    }
}

/// Returns whether each character is a letter, a combining mark on a letter, or passes `also`.
pub fn is_letters_or(text: &str, also: impl Fn(char) -> bool) -> bool {
    let mut in_word = false;
    text.chars().all(|c| {
        // Unicode counts some marks as alphabetic, such as the vowel signs of Devanagari.
        in_word = match c.is_alphabetic() {
            true => in_word || !is_mark(c),
            false => in_word && is_mark(c),
        };
        in_word || also(c)
    })
}

fn is_mark(c: char) -> bool {
    static MARK: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"\p{M}").expect("the class is valid"));
    // U+0300 is the first mark, so Latin text never needs the regex.
    c >= '\u{300}' && MARK.is_match(c.encode_utf8(&mut [0; 4]))
}

/// Returns whether `text` is one or more ASCII digits.
pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Returns whether `text` is digits with an optional sign.
pub fn is_integer(text: &str) -> bool {
    is_digits(text.strip_prefix(['+', '-']).unwrap_or(text))
}

/// Returns whether `text` is a finite number.
pub fn is_numeric(text: &str) -> bool {
    text.trim().parse().is_ok_and(f64::is_finite)
}

/// Returns whether `text` can be the scheme of a URL, such as `https`.
pub fn is_scheme(text: &str) -> bool {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || "+-.".contains(c);
    text.starts_with(|c: char| c.is_ascii_alphabetic()) && text.chars().all(is_allowed)
}

/// Returns whether `text` is JSON.
#[cfg(feature = "runtime")]
pub fn is_json(text: &str) -> bool {
    serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok()
}

/// Accepts any text: the derive has no JSON parser, and so does not check a default by this rule.
#[cfg(not(feature = "runtime"))]
pub fn is_json(_: &str) -> bool {
    true
}

/// Returns whether `text` is an E.164 number, with or without its `+`.
pub fn is_phone_number(text: &str) -> bool {
    let digits = text.strip_prefix('+').unwrap_or(text);
    is_digits(digits) && !digits.starts_with('0') && (2..=15).contains(&digits.len())
}

/// Returns whether `text` is 12 to 19 digits that pass the Luhn check, perhaps grouped by spaces
/// or dashes.
pub fn is_card_number(text: &str) -> bool {
    let (mut count, mut sum) = (0, 0);
    for byte in text.bytes().rev().filter(|byte| !b" -".contains(byte)) {
        if !byte.is_ascii_digit() || count == 19 {
            return false;
        }
        let weighted = (byte - b'0') << (count % 2);
        sum += weighted / 10 + weighted % 10;
        count += 1;
    }
    count >= 12 && sum.is_multiple_of(10)
}
