//! "Did you mean": the known name nearest to a wrong one.

use std::char::ToLowercase;

/// Longer text is no typo of a name, and comparing it would cost more than reading it did.
const LONGEST: usize = 64;

/// The name in `known` that `given` is most likely a typo of, if any is close.
pub fn nearest<'a>(given: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let mut known = known.into_iter();
    nearest_of(given, &mut || known.next())
}

/// Takes a function, as `dyn Iterator` would compile all of an iterator's methods.
fn nearest_of<'a>(given: &str, next_name: &mut dyn FnMut() -> Option<&'a str>) -> Option<&'a str> {
    if given.len() > LONGEST {
        return None;
    }
    let given = given.trim().to_lowercase();
    let tolerance = given.chars().count().div_ceil(3);
    let (mut nearest, mut least) = (None, tolerance + 1);
    while let Some(name) = next_name() {
        let distance = strsim::osa_distance(&given, &name.to_lowercase());
        if distance < least && distance < name.len() {
            (nearest, least) = (Some(name), distance);
        }
    }
    nearest
}

/// Text that was sent, to compare with known names but for letter case and outer spaces.
#[derive(Clone, Copy, Debug)]
pub struct Spelling<'a> {
    text: &'a str,
    initial: Option<char>,
}

impl<'a> Spelling<'a> {
    /// Takes the spaces off `given`.
    #[inline]
    pub fn of(given: &'a str) -> Self {
        let text = match given.as_bytes() {
            [b'!'..=b'~', .., b'!'..=b'~'] => given,
            _ => given.trim(),
        };
        let initial = initial(text);
        Self { text, initial }
    }

    /// Whether it is `name` in any letter case.
    #[inline]
    pub fn is_near(self, name: &str) -> bool {
        self.initial == initial(name) && same_in_lower_case(self.text, name)
    }
}

/// Whether `given` is near to no name that is all ASCII, as far as its first character tells.
#[inline]
pub fn starts_beyond_ascii(given: &str) -> bool {
    // The Kelvin sign is the only other character whose lower case is ASCII.
    given.starts_with(|c: char| !(c.is_ascii() || c.is_whitespace() || c == '\u{212A}'))
}

/// The first letter in lower case, which tells most names apart.
#[inline]
fn initial(text: &str) -> Option<char> {
    match text.chars().next()? {
        first if first.is_ascii() => Some(first.to_ascii_lowercase()),
        first => folded(first).next(),
    }
}

/// The lower case of a character. `Σ` has two, which count as one.
fn folded(character: char) -> ToLowercase {
    if character == 'ς' { 'σ' } else { character }.to_lowercase()
}

fn same_in_lower_case(given: &str, name: &str) -> bool {
    let lower = |text| str::chars(text).flat_map(folded);
    // No letter grows to more than three times its bytes in another case.
    given.len() <= 3 * name.len()
        && match given.is_ascii() && name.is_ascii() {
            true => given.eq_ignore_ascii_case(name),
            false => lower(given).eq(lower(name)),
        }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_is_near_to_its_lower_case() {
        for character in ('\0'..=char::MAX).filter(|c| !c.is_whitespace()) {
            let (own, lower) = (character.to_string(), character.to_lowercase().to_string());
            if own != lower {
                assert!(Spelling::of(&own).is_near(&lower), "{character:?}");
                assert!(Spelling::of(&lower).is_near(&own), "{character:?}");
                assert!(
                    !(starts_beyond_ascii(&own) && lower.is_ascii()),
                    "{character:?}"
                );
            }
        }
    }

    #[test]
    fn only_case_and_outer_spaces_may_differ() {
        let is_near = |given, name| Spelling::of(given).is_near(name);
        assert!(is_near(" GRÖẞE\u{a0}", "größe") && is_near("\u{212A}ey", "key"));
        assert!(is_near("ΟΔΟΣ", "οδος") && is_near("οδος", "ΟΔΟΣ") && is_near("Σ", "ς"));
        assert!(!is_near("имя", "дом") && !is_near("имя", "id") && !is_near("id", "имя"));
        assert!(!is_near("ab", "ac") && !is_near("", "a") && !is_near("a b", "ab"));
    }
}
