//! Internationalized host names and mailboxes.
//!
//! The `idna` crate does Punycode, normalization, joiners and the Bidi rule. It follows UTS 46,
//! which allows more than IDNA2008, so the code point rules of RFC 5892 are added here.

use std::borrow::Cow;

use icu_properties::CodePointMapData;
use icu_properties::props::{GeneralCategory, Script};
use idna::uts46::{AsciiDenyList, DnsLength, Hyphens, Uts46};

use super::email;
use crate::iter::CollectVec;

/// No longer text fits in a host name, and Punycode takes quadratic time.
const MAX_BYTES: usize = 1024;

const DOTS: [char; 4] = ['.', '\u{3002}', '\u{FF0E}', '\u{FF61}'];

pub(super) fn is_hostname(text: &str) -> bool {
    to_ascii(text).is_some()
}

pub(super) fn is_email(text: &str) -> bool {
    email::domain::<true>(text).is_some_and(|domain| {
        email::is_address_literal(domain) || to_ascii(domain).is_some_and(|name| name.contains('.'))
    })
}

/// Whether the `xn--` labels of an ASCII host name, if it has any, encode valid labels.
pub(super) fn has_valid_a_labels(name: &str) -> bool {
    let is_a_label = |label: &str| {
        label
            .get(..4)
            .is_some_and(|prefix| prefix.eq_ignore_ascii_case("xn--"))
    };
    !name.split('.').any(is_a_label) || is_hostname(name)
}

/// The ASCII form of a valid name.
fn to_ascii(name: &str) -> Option<Cow<'_, str>> {
    // UTS 46 would drop invisible characters and turn symbols such as `™` into letters.
    if name.len() > MAX_BYTES || !name.chars().all(|c| is_permitted(c) || DOTS.contains(&c)) {
        return None;
    }
    let (uts46, denied, hyphens) = (Uts46::new(), AsciiDenyList::STD3, Hyphens::CheckFirstLast);
    let ascii = uts46
        .to_ascii(name.as_bytes(), denied, hyphens, DnsLength::Verify)
        .ok()?;
    let (unicode, outcome) = uts46.to_unicode(name.as_bytes(), denied, hyphens);
    let valid = outcome.is_ok()
        && unicode
            .split('.')
            .all(|label| label.is_ascii() || is_u_label(label));
    valid.then_some(ascii)
}

fn is_u_label(label: &str) -> bool {
    let chars: Vec<char> = label.chars().collect_vec();
    !matches!(chars[..], [_, _, '-', '-', ..])
        && (0..chars.len()).all(|index| is_permitted(chars[index]) && fits_context(&chars, index))
}

/// RFC 5892, section 2: whether `c` may appear in a label at all.
fn is_permitted(c: char) -> bool {
    use GeneralCategory as Category;

    match c {
        // Exceptions that are allowed, always or in some contexts.
        '-' | '\u{B7}' | '\u{375}' | '\u{5F3}' | '\u{5F4}' | '\u{6FD}' | '\u{6FE}' | '\u{F0B}' => {
            true
        }
        '\u{200C}' | '\u{200D}' | '\u{3007}' | '\u{30FB}' => true,
        // Exceptions that are not.
        '\u{640}' | '\u{7FA}' | '\u{302E}' | '\u{302F}' | '\u{3031}'..='\u{3035}' | '\u{303B}' => {
            false
        }
        // Marks for symbols and for music.
        '\u{20D0}'..='\u{20FF}' | '\u{1D100}'..='\u{1D24F}' => false,
        // Old Hangul jamo.
        '\u{1100}'..='\u{11FF}' | '\u{A960}'..='\u{A97F}' | '\u{D7B0}'..='\u{D7FF}' => false,
        _ => matches!(
            CodePointMapData::<Category>::new().get(c),
            Category::LowercaseLetter
                | Category::UppercaseLetter
                | Category::ModifierLetter
                | Category::OtherLetter
                | Category::DecimalNumber
                | Category::NonspacingMark
                | Category::SpacingMark
        ),
    }
}

/// RFC 5892, appendix A: whether the character at `index` may stand where it does.
fn fits_context(label: &[char], index: usize) -> bool {
    let script = |c: &char| CodePointMapData::<Script>::new().get(*c);
    let (before, after) = (label[..index].last(), label.get(index + 1));
    match label[index] {
        '\u{B7}' => before == Some(&'l') && after == Some(&'l'),
        '\u{375}' => after.map(script) == Some(Script::Greek),
        '\u{5F3}' | '\u{5F4}' => before.map(script) == Some(Script::Hebrew),
        '\u{30FB}' => label
            .iter()
            .any(|c| [Script::Hiragana, Script::Katakana, Script::Han].contains(&script(c))),
        '\u{660}'..='\u{669}' => !label.iter().any(|c| ('\u{6F0}'..='\u{6F9}').contains(c)),
        _ => true,
    }
}
