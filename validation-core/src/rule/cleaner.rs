//! Rewriting a string or a list before its rules run.

/// A way to clean a string or a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cleaner {
    /// Removes whitespace from both ends.
    Trim,
    /// Makes every letter lower case.
    ToLowercase,
    /// Makes every letter upper case.
    ToUppercase,
    /// Trims, and turns each run of whitespace into one space.
    CollapseWhitespace,
    /// Composes characters, as in Unicode's normalization form C. Needs the feature `nfc`.
    ToNfc,
    /// Keeps the first of equal items in a list.
    DropRepeats,
}

impl Cleaner {
    /// Every cleaner, in the order in which those of a loaded schema run.
    pub(crate) const ALL: [Self; 6] = [
        Self::Trim,
        Self::CollapseWhitespace,
        Self::ToLowercase,
        Self::ToUppercase,
        Self::ToNfc,
        Self::DropRepeats,
    ];

    /// Returns the cleaner with this [`name`](Self::name).
    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|own| own.name() == name)
    }

    /// Whether this build can run it. Each way in refuses one that it cannot.
    pub const fn is_available(self) -> bool {
        cfg!(feature = "nfc") || !matches!(self, Self::ToNfc)
    }

    /// Cleans `text`, in place wherever it can.
    #[inline]
    pub fn clean(self, text: &mut String) {
        match self {
            Self::Trim => trim(text),
            Self::ToLowercase if text.is_ascii() => text.make_ascii_lowercase(),
            Self::ToLowercase => *text = text.to_lowercase(),
            Self::ToUppercase if text.is_ascii() => text.make_ascii_uppercase(),
            Self::ToUppercase => *text = text.to_uppercase(),
            Self::CollapseWhitespace => collapse(text),
            #[cfg(feature = "nfc")]
            Self::ToNfc => compose(text),
            _ => {}
        }
    }

    /// Returns its name as an attribute.
    pub fn name(self) -> &'static str {
        match self {
            Self::Trim => "trim",
            Self::ToLowercase => "to_lowercase",
            Self::ToUppercase => "to_uppercase",
            Self::CollapseWhitespace => "collapse_whitespace",
            Self::ToNfc => "to_nfc",
            Self::DropRepeats => "drop_repeats",
        }
    }
}

fn trim(text: &mut String) {
    text.truncate(text.trim_end().len());
    let start = text.len() - text.trim_start().len();
    if start > 0 {
        text.drain(..start);
    }
}

fn collapse(text: &mut String) {
    if text.contains(|c: char| c.is_whitespace() && c != ' ') {
        *text = text.replace(char::is_whitespace, " ");
    }
    let mut previous = ' ';
    text.retain(|c| {
        let is_repeat = c == ' ' && previous == ' ';
        previous = c;
        !is_repeat
    });
    trim(text);
}

#[cfg(feature = "nfc")]
fn compose(text: &mut String) {
    use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

    if is_nfc_quick(text.chars()) != IsNormalized::Yes {
        *text = text.nfc().collect();
    }
}
