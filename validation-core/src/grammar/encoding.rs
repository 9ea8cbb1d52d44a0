//! From bytes to text: UTF-8, or UTF-16 in either byte order, with or without a byte-order mark.

use std::borrow::Cow;
use std::fmt;

/// A place in a text. Both numbers start at 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl Position {
    /// The place just after `before`.
    pub fn after(before: &str) -> Self {
        let last_line = before.rsplit('\n').next().unwrap_or_default();
        Self {
            line: before.matches('\n').count() + 1,
            column: last_line.chars().count() + 1,
        }
    }
}

/// Bytes that are in none of the encodings, and where they start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Undecodable(pub Position);

impl fmt::Display for Undecodable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Position { line, column } = self.0;
        write!(
            f,
            "the text is not UTF-8 at line {line}, column {column}; save it as UTF-8"
        )
    }
}

/// Decodes a document that starts with an ASCII character, as every JSON text does.
#[inline]
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Undecodable> {
    match bytes {
        [1..=0x7F, 1..=0xFF, ..] => utf8(bytes),
        _ => by_first_bytes(bytes),
    }
}

#[inline]
fn utf8(bytes: &[u8]) -> Result<Cow<'_, str>, Undecodable> {
    match simdutf8::basic::from_utf8(bytes) {
        Ok(text) => Ok(Cow::Borrowed(text)),
        Err(_) => Err(first_bad_byte(bytes)),
    }
}

/// Tells the encoding from a byte order mark, or from where the zero bytes are.
fn by_first_bytes(bytes: &[u8]) -> Result<Cow<'_, str>, Undecodable> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [_, 0, 0, 0, ..] | [0, 0, ..] => {
            Err(Undecodable(Position::after("")))
        }
        [0xFF, 0xFE, rest @ ..] | rest @ [_, 0, ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] | rest @ [0, _, ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => utf8(rest),
    }
}

#[cold]
fn first_bad_byte(bytes: &[u8]) -> Undecodable {
    let valid = bytes.utf8_chunks().next().map(|chunk| chunk.valid());
    Undecodable(Position::after(valid.unwrap_or_default()))
}

#[cold]
fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'static, str>, Undecodable> {
    let (pairs, left_over) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(decoded.map_err(|_| Undecodable(Position::after(&text)))?);
    }
    match left_over {
        [] => Ok(text.into()),
        _ => Err(Undecodable(Position::after(&text))),
    }
}
