//! The excerpt of the rejected value that an error keeps.

use std::fmt;

use crate::grammar::number::Number;
use crate::value::View;

/// A rejected string is kept up to this many characters.
const KEPT_CHARACTERS: usize = 40;

#[derive(Clone)]
pub(crate) enum Rejected {
    Number(Number),
    /// A string that needs no allocation: so many bytes of UTF-8.
    Short(usize, [u8; KEPT_CHARACTERS]),
    Text(String),
}

impl Rejected {
    /// Keeps the start of a scalar in `slot`. A collection is not kept: it may hold secrets.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn keep(slot: &mut Option<Self>, value: View<'_>) {
        match value {
            View::Number(number) => *slot = Some(Self::Number(number)),
            // To fill the buffer in place is much faster than to move it there.
            View::Text(text) if text.len() <= KEPT_CHARACTERS => {
                if let Self::Short(len, bytes) =
                    slot.insert(Self::Short(text.len(), [0; KEPT_CHARACTERS]))
                {
                    bytes[..*len].copy_from_slice(text.as_bytes());
                }
            }
            _ => *slot = written(value).map(Self::Text),
        }
    }
}

fn written(value: View<'_>) -> Option<String> {
    Some(match value {
        View::Text(text) => match text.char_indices().nth(KEPT_CHARACTERS) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text.to_owned(),
        },
        View::Bool(flag) => flag.to_string(),
        View::Date(date) => date.to_string(),
        View::DateTime(date) => date.to_rfc3339(),
        _ => return None,
    })
}

impl fmt::Display for Rejected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Short(len, bytes) => String::from_utf8_lossy(&bytes[..*len]).fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}
