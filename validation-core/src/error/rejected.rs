//! The excerpt of the rejected value that an error keeps.

use std::fmt;

use smallvec::SmallVec;

use crate::grammar::number::Number;
use crate::value::View;

/// A rejected string is kept up to this many characters.
const KEPT_CHARACTERS: usize = 40;

#[derive(Clone)]
pub(crate) enum Rejected {
    Number(Number),
    /// UTF-8, stored inline if it is short.
    Text(SmallVec<[u8; 32]>),
}

impl Rejected {
    /// Keeps the start of a scalar. A collection is not kept: it may hold secrets.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn of(value: View<'_>) -> Option<Self> {
        match value {
            View::Number(number) => Some(Self::Number(number)),
            View::Text(text) if text.len() <= KEPT_CHARACTERS => {
                Some(Self::Text(SmallVec::from_slice(text.as_bytes())))
            }
            _ => Self::written(value),
        }
    }

    fn written(value: View<'_>) -> Option<Self> {
        match value {
            View::Text(text) => Some(Self::shortened(text)),
            View::Bool(flag) => Some(Self::shortened(&flag.to_string())),
            View::Date(date) => Some(Self::shortened(&date.to_string())),
            View::DateTime(date) => Some(Self::shortened(&date.to_rfc3339())),
            _ => None,
        }
    }

    fn shortened(text: &str) -> Self {
        Self::Text(match text.char_indices().nth(KEPT_CHARACTERS) {
            None => SmallVec::from_slice(text.as_bytes()),
            Some((end, _)) => SmallVec::from_vec(format!("{}…", &text[..end]).into_bytes()),
        })
    }
}

impl fmt::Display for Rejected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(bytes) => String::from_utf8_lossy(bytes).fmt(f),
        }
    }
}
