//! Rewriting a string before its rules run.

/// A way to clean a string.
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
}

impl Cleaner {
    /// Every cleaner, in the order in which those of a loaded schema run.
    pub(crate) const ALL: [Self; 4] = [
        Self::Trim,
        Self::CollapseWhitespace,
        Self::ToLowercase,
        Self::ToUppercase,
    ];

    /// Returns the cleaner with this [`name`](Self::name).
    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|own| own.name() == name)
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
        }
    }

    /// Returns its name as an attribute.
    pub fn name(self) -> &'static str {
        match self {
            Self::Trim => "trim",
            Self::ToLowercase => "to_lowercase",
            Self::ToUppercase => "to_uppercase",
            Self::CollapseWhitespace => "collapse_whitespace",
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
