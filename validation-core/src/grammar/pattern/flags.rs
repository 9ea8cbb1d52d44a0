//! The flags that a pattern can set for a part of itself.

/// The flags in force at one point of a pattern.
#[derive(Clone, Copy, Default)]
pub(super) struct Flags {
    /// `i`.
    pub ignores_case: bool,
    /// `m`: `^` and `$` match at each line.
    pub is_multiline: bool,
    /// `s`: `.` matches line terminators too.
    pub dot_matches_all: bool,
}

impl Flags {
    /// These flags as changed by letters such as `is-m`, if those are valid.
    pub fn changed(mut self, letters: &str) -> Option<Self> {
        let (on, off) = letters.split_once('-').unwrap_or((letters, ""));
        for (own, is_on) in [(on, true), (off, false)] {
            for letter in own.chars() {
                *match letter {
                    _ if letters.matches(letter).count() > 1 => return None,
                    'i' => &mut self.ignores_case,
                    'm' => &mut self.is_multiline,
                    's' => &mut self.dot_matches_all,
                    _ => return None,
                } = is_on;
            }
        }
        (on.len() + off.len() > 0).then_some(self)
    }
}
