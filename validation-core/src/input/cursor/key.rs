//! Confirming an expected key with one comparison.

use super::Cursor;

const WIDTH: usize = 16;

/// The bytes `"key":` as one number, and a mask for those that count.
#[derive(Clone, Copy, Debug)]
pub struct KeyWord {
    word: u128,
    mask: u128,
    len: usize,
}

impl KeyWord {
    /// Matches no text.
    pub const NEVER: Self = Self {
        word: 1,
        mask: 0,
        len: 0,
    };

    /// The word for `key`. One that is too long or needs an escape never matches, and is found by
    /// the ordinary lookup.
    pub const fn new(key: &str) -> Self {
        let key = key.as_bytes();
        let len = key.len() + 3;
        if len > WIDTH {
            return Self::NEVER;
        }
        let mut bytes = [0; WIDTH];
        let mut index = 0;
        while index < key.len() {
            if matches!(key[index], b'"' | b'\\' | ..b' ') {
                return Self::NEVER;
            }
            bytes[index + 1] = key[index];
            index += 1;
        }
        bytes[0] = b'"';
        bytes[len - 2] = b'"';
        bytes[len - 1] = b':';
        Self {
            word: u128::from_le_bytes(bytes),
            mask: u128::MAX >> (8 * (WIDTH - len)),
            len,
        }
    }
}

impl Cursor<'_> {
    /// Moves past `lead` and then `key` with its colon, if the text here is just that.
    #[inline(always)]
    pub(crate) fn eat_key(&mut self, lead: u8, key: &KeyWord) -> bool {
        let window = self.text.as_bytes().get(self.at..self.at + WIDTH + 1);
        let Some([first, rest @ ..]) = window.and_then(<[u8]>::first_chunk::<{ WIDTH + 1 }>) else {
            return false;
        };
        let found = *first == lead && u128::from_le_bytes(*rest) & key.mask == key.word;
        if found {
            self.at += 1 + key.len;
        }
        found
    }
}
