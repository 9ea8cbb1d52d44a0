//! `application/x-www-form-urlencoded`. Other parsers replace bytes that are not UTF-8; this one
//! refuses them.

use std::borrow::Cow;

use super::pair::{Leaf, Pair};
use crate::context::Limits;
use crate::error::Violation;
use crate::input::hex::hex_value;
use crate::input::limits::within_pairs;

pub(super) fn parse<'a>(bytes: &'a [u8], limits: &Limits) -> Result<Vec<Pair<'a>>, Violation> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let bytes = bytes.strip_prefix(b"?").unwrap_or(bytes);
    let text = simdutf8::basic::from_utf8(bytes).map_err(|_| first_undecodable(bytes))?;
    let mut pairs = Vec::with_capacity(16);
    let mut rest = text;
    while !rest.is_empty() {
        let (name, after) = Part::split(rest, b'=');
        let (value, after) = after
            .strip_prefix('=')
            .map_or((Part::default(), after), |value| Part::split(value, b'&'));
        if after.len() < rest.len() {
            within_pairs(pairs.len() + 1, limits)?;
            let name = name
                .decode()
                .ok_or_else(|| Violation::not_utf8(name.text))?;
            let value = value.decode().ok_or_else(|| Violation::not_utf8(&name))?;
            pairs.push(Pair {
                name,
                value: Leaf::Text(value),
            });
        }
        rest = after.get(1..).unwrap_or_default();
    }
    Ok(pairs)
}

/// The error for the first pair with raw bytes that are not UTF-8.
#[cold]
fn first_undecodable(bytes: &[u8]) -> Violation {
    let pair = bytes
        .split(|byte| *byte == b'&')
        .find(|pair| str::from_utf8(pair).is_err());
    let pair = String::from_utf8_lossy(pair.unwrap_or_default());
    let (name, _) = Part::split(&pair, b'=');
    Violation::not_utf8(&name.decode().unwrap_or(name.text.into()))
}

/// A name or a value, as it was sent.
#[derive(Clone, Copy, Default)]
struct Part<'a> {
    text: &'a str,
    is_encoded: bool,
}

impl<'a> Part<'a> {
    /// The part that ends at the first `end` or `&`, and the text from there on.
    #[inline]
    fn split(text: &'a str, end: u8) -> (Self, &'a str) {
        let mut is_encoded = false;
        // Letters stand above all four of these characters.
        let is_end = |byte: u8| {
            byte <= b'=' && {
                is_encoded |= matches!(byte, b'%' | b'+');
                byte == end || byte == b'&'
            }
        };
        let (text, rest) = text.split_at(text.bytes().position(is_end).unwrap_or(text.len()));
        (Self { text, is_encoded }, rest)
    }

    #[inline]
    fn decode(self) -> Option<Cow<'a, str>> {
        if self.is_encoded {
            decode(self.text).map(Cow::Owned)
        } else {
            Some(Cow::Borrowed(self.text))
        }
    }
}

/// A `%` that starts no escape stands for itself.
fn decode(mut encoded: &str) -> Option<String> {
    let mut text = String::with_capacity(encoded.len());
    while let Some(at) = encoded.bytes().position(|byte| matches!(byte, b'%' | b'+')) {
        let (plain, rest) = encoded.split_at(at);
        text.push_str(plain);
        match first_byte(rest.as_bytes()) {
            (byte @ ..0x80, len) => {
                text.push(byte.into());
                encoded = &rest[len..];
            }
            _ => return decode_beyond_ascii(text.into_bytes(), rest.as_bytes()),
        }
    }
    text.push_str(encoded);
    Some(text)
}

/// Appends what `encoded` stands for to `bytes`, which need not give UTF-8.
fn decode_beyond_ascii(mut bytes: Vec<u8>, mut encoded: &[u8]) -> Option<String> {
    while !encoded.is_empty() {
        let (byte, len) = first_byte(encoded);
        bytes.push(byte);
        encoded = &encoded[len..];
    }
    String::from_utf8(bytes).ok()
}

/// The byte that the start of `encoded` stands for, and how many bytes spell it.
#[inline]
fn first_byte(encoded: &[u8]) -> (u8, usize) {
    match *encoded {
        [b'+', ..] => (b' ', 1),
        [b'%', high, low, ..] => hex_value([high, low]).map_or((b'%', 1), |byte| (byte as u8, 3)),
        _ => (encoded[0], 1),
    }
}
