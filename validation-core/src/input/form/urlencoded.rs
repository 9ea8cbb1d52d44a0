//! `application/x-www-form-urlencoded`. Other parsers replace bytes that are not UTF-8; this one
//! refuses them.

use std::borrow::Cow;

use percent_encoding::percent_decode;

use super::{Leaf, Pair, within_pairs};
use crate::context::Limits;
use crate::error::Violation;

pub(super) fn parse<'a>(bytes: &'a [u8], limits: &Limits) -> Result<Vec<Pair<'a>>, Violation> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let bytes = bytes.strip_prefix(b"?").unwrap_or(bytes);
    let mut pairs = Vec::with_capacity(16);
    for pair in bytes
        .split(|byte| *byte == b'&')
        .filter(|pair| !pair.is_empty())
    {
        within_pairs(pairs.len() + 1, limits)?;
        let (name, value) = match pair.iter().position(|byte| *byte == b'=') {
            Some(at) => (&pair[..at], &pair[at + 1..]),
            None => (pair, &[][..]),
        };
        let name =
            decode(name).ok_or_else(|| Violation::not_utf8(&String::from_utf8_lossy(name)))?;
        let value = decode(value).ok_or_else(|| Violation::not_utf8(&name))?;
        pairs.push(Pair {
            name,
            value: Leaf::Text(value),
        });
    }
    Ok(pairs)
}

fn decode(bytes: &[u8]) -> Option<Cow<'_, str>> {
    if !bytes.iter().any(|byte| matches!(byte, b'%' | b'+')) {
        return str::from_utf8(bytes).ok().map(Cow::Borrowed);
    }
    let mut decoded = Vec::with_capacity(bytes.len());
    for (index, word) in bytes.split(|byte| *byte == b'+').enumerate() {
        if index > 0 {
            decoded.push(b' ');
        }
        decoded.extend(percent_decode(word));
    }
    String::from_utf8(decoded).ok().map(Cow::Owned)
}
