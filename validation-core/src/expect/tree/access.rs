//! `readOnly`, `writeOnly` and secrecy.

use std::ops::BitOr;

/// In which direction a value is ignored, and whether it is kept out of errors.
#[derive(Clone, Copy, Debug, Default)]
pub struct Access {
    pub(crate) read_only: bool,
    pub(crate) write_only: bool,
    pub(crate) is_secret: bool,
    /// Whether exported schemas leave it out.
    pub(crate) is_unlisted: bool,
}

impl Access {
    /// Whether it restricts the value in any way.
    pub(crate) fn is_any(self) -> bool {
        self.read_only || self.write_only || self.is_secret
    }
}

/// What holds if either of two schemas says so.
impl BitOr for Access {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            read_only: self.read_only || other.read_only,
            write_only: self.write_only || other.write_only,
            is_secret: self.is_secret || other.is_secret,
            is_unlisted: self.is_unlisted || other.is_unlisted,
        }
    }
}
