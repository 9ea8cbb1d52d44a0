//! The classes of text that rules know by name.

use std::sync::LazyLock;

use regex::Regex;

/// A rule on text that takes no argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextRule {
    /// Letters of any script.
    Alpha,
    /// Letters and digits.
    AlphaNum,
    /// Letters, digits, `-` and `_`.
    AlphaDash,
    /// Letters and white space.
    AlphaSpaces,
    /// ASCII only.
    Ascii,
    /// No upper-case letter.
    Lowercase,
    /// No lower-case letter.
    Uppercase,
    /// A number.
    Numeric,
    /// Digits with an optional sign.
    Integer,
    /// A number with a point or an exponent.
    Float,
    /// A JSON text.
    Json,
    /// An E.164 number, with or without its `+`.
    Phone,
    /// 12 to 19 digits that pass the Luhn check, perhaps grouped by spaces or dashes.
    CreditCard,
}

impl TextRule {
    const ALL: [Self; 13] = [
        Self::Alpha,
        Self::AlphaNum,
        Self::AlphaDash,
        Self::AlphaSpaces,
        Self::Ascii,
        Self::Lowercase,
        Self::Uppercase,
        Self::Numeric,
        Self::Integer,
        Self::Float,
        Self::Json,
        Self::Phone,
        Self::CreditCard,
    ];

    /// The rule that has this name as an attribute.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|rule| rule.name() == name)
    }

    /// Its name as an attribute, which is also its code.
    pub fn name(self) -> &'static str {
        match self {
            Self::Alpha => "alpha",
            Self::AlphaNum => "alpha_num",
            Self::AlphaDash => "alpha_dash",
            Self::AlphaSpaces => "alpha_spaces",
            Self::Ascii => "ascii",
            Self::Lowercase => "lowercase",
            Self::Uppercase => "uppercase",
            Self::Numeric => "numeric",
            Self::Integer => "integer",
            Self::Float => "float",
            Self::Json => "json",
            Self::Phone => "phone",
            Self::CreditCard => "credit_card",
        }
    }

    /// Whether `text` passes.
    pub fn admits(self, text: &str) -> bool {
        let all = |also: fn(char) -> bool| text.chars().all(|c| is_letter(c) || also(c));
        let is_numeric = || text.trim().parse().is_ok_and(f64::is_finite);
        match self {
            Self::Alpha => all(|_| false),
            Self::AlphaNum => all(char::is_numeric),
            Self::AlphaDash => all(|c| c.is_numeric() || c == '-' || c == '_'),
            Self::AlphaSpaces => all(char::is_whitespace),
            Self::Ascii => text.is_ascii(),
            Self::Lowercase => text.chars().all(|c| c.to_lowercase().eq([c])),
            Self::Uppercase => text.chars().all(|c| c.to_uppercase().eq([c])),
            Self::Numeric => is_numeric(),
            Self::Integer => is_digits(text.strip_prefix(['+', '-']).unwrap_or(text)),
            Self::Float => is_numeric() && text.contains(['.', 'e', 'E']),
            #[cfg(feature = "runtime")]
            Self::Json => serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok(),
            // The derive has no JSON parser, and so does not judge a default by this rule.
            #[cfg(not(feature = "runtime"))]
            Self::Json => true,
            Self::Phone => {
                let digits = text.strip_prefix('+').unwrap_or(text);
                is_digits(digits) && !digits.starts_with('0') && (2..=15).contains(&digits.len())
            }
            Self::CreditCard => is_card_number(text),
        }
    }
}

/// A letter, or an accent that is written apart from its letter.
fn is_letter(c: char) -> bool {
    static MARK: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"\p{M}").expect("the class is valid"));
    c.is_alphabetic() || (!c.is_ascii() && MARK.is_match(c.encode_utf8(&mut [0; 4])))
}

/// Whether `text` is one or more ASCII digits.
pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_card_number(text: &str) -> bool {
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
