//! Types that are written as a string and parsed from it.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use serde_json::Value;

use super::packed;
use crate::coerce::{Coercion, Scalar};
use crate::error::Violation;
use crate::read::{Reader, Validate};
#[cfg(feature = "uuid")]
use crate::value::Kind;
use crate::value::{TypeInfo, WireShape};

/// Takes the next value if it is a string without escapes that `parse` accepts.
#[cfg_attr(not(debug_assertions), inline(always))]
fn plain<T>(reader: &mut Reader<'_>, parse: impl FnOnce(&str) -> Option<T>) -> Option<T> {
    let mut cursor = reader.cursor;
    let value = parse(cursor.plain_string()?)?;
    reader.cursor = cursor;
    Some(value)
}

/// Reads a string with `parse`. One that is not `exact` is trimmed and parsed by coercion.
#[inline]
pub(super) fn parsed<T>(
    reader: &mut Reader<'_>,
    term: &'static str,
    exact: fn(&str) -> bool,
    parse: fn(&str) -> Option<T>,
) -> Option<T> {
    from_text(reader, term, |coercion, text| match exact(text) {
        true => parse(text),
        false => coercion.allow().then(|| parse(text.trim()))?,
    })
}

/// Reads a string with `convert`. Any other value is not what the catalog calls `term`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn from_text<T>(
    reader: &mut Reader<'_>,
    term: &'static str,
    convert: impl Fn(&mut Coercion, &str) -> Option<T>,
) -> Option<T> {
    let mut cursor = reader.cursor;
    if cursor.peek() == b'"'
        && let Ok(text) = cursor.string(&mut reader.scratch)
        && let value @ Some(_) = convert(&mut reader.coercion, text)
    {
        reader.cursor.at = cursor.at;
        return value;
    }
    reader.coerce(|coercion, scalar| {
        let value = match scalar {
            Scalar::Text(text) => convert(coercion, text),
            _ => None,
        };
        value.ok_or_else(|| Violation::wrong_type(term))
    })
}

#[inline]
pub(super) fn is_trimmed(text: &str) -> bool {
    !text.starts_with(char::is_whitespace) && !text.ends_with(char::is_whitespace)
}

macro_rules! addresses {
    ($($address:ty: $term:literal),*) => {$(
        impl Validate for $address {
            const INFO: TypeInfo = TypeInfo::of(Self::KIND).shaped(|| WireShape::Packed(packed::address));

            fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
                parsed(reader, $term, is_trimmed, |text| text.parse().ok())
            }

            fn to_wire(&self) -> Option<Value> {
                Some(self.to_string().into())
            }
        }
    )*};
}
addresses!(IpAddr: "term.ip", Ipv4Addr: "term.ipv4", Ipv6Addr: "term.ipv6");

impl Validate for char {
    const INFO: TypeInfo = TypeInfo::UNION.shaped(|| WireShape::Text);

    #[inline]
    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        plain(reader, |text| text.parse().ok()).or_else(|| any_character(reader))
    }

    fn to_wire(&self) -> Option<Value> {
        Some(self.to_string().into())
    }
}

fn any_character(reader: &mut Reader<'_>) -> Option<char> {
    reader.coerce(|coercion, scalar| {
        let text = coercion.text(scalar).ok();
        let character = text.and_then(|text| text.parse().ok());
        character.ok_or_else(|| Violation::wrong_type("term.character"))
    })
}

/// Outside strict mode, also reads the forms without hyphens, in braces and as a URN.
#[cfg(feature = "uuid")]
impl Validate for uuid::Uuid {
    const INFO: TypeInfo = TypeInfo {
        is_uuid: true,
        ..TypeInfo::of(Kind::Other).shaped(|| WireShape::Packed(packed::uuid))
    };

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        parsed(
            reader,
            "term.uuid",
            // Of the forms that parse, only the one with hyphens and nothing around it is like this.
            |text| text.len() == 36 && text.as_bytes()[8] == b'-',
            |text| text.parse().ok(),
        )
    }

    fn to_wire(&self) -> Option<Value> {
        Some(self.to_string().into())
    }
}
