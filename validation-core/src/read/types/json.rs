//! `serde_json::Value`.

use serde_json::{Map, Number, Value};

use crate::coerce::Scalar;
use crate::error::Violation;
use crate::input::cursor::Cursor;
use crate::read::patch::{Carry, WireKey};
use crate::read::{Reader, Validate};
use crate::value::{Kind, TypeInfo, View};

/// Whether the program has `serde_json`'s `arbitrary_precision`, with which a number owns its text.
const KEEPS_DIGITS: bool = std::mem::needs_drop::<Number>();

impl Validate for Value {
    const KIND: Kind = Kind::Any;
    const INFO: TypeInfo = TypeInfo {
        editable: true,
        ..TypeInfo::of(Self::KIND)
    };

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        match reader.cursor.peek() {
            b'n' if reader.cursor.eat_literal("null") => Some(Self::Null),
            b't' | b'f' => bool::read_from(reader).map(Self::Bool),
            b'"' => Some(Self::String(String::read_from(reader)?)),
            b'[' => array(reader),
            b'{' => object(reader),
            _ => number(reader),
        }
    }

    fn as_view(&self) -> View<'_> {
        self.into()
    }

    fn to_wire(&self) -> Option<Value> {
        Some(self.clone())
    }

    #[inline]
    fn carry_over_stored(&mut self, stored: &mut Self, is_flattened: bool, carry: &mut Carry) {
        if let (Self::Object(new), Self::Object(stored)) = (self, stored) {
            new.carry_over_stored(stored, is_flattened, carry);
        }
    }

    fn list_patch_keys(&self, _: &mut Vec<WireKey>) {}

    fn edit_text(&mut self, edit: impl FnOnce(&mut String)) {
        if let Self::String(text) = self {
            edit(text);
        }
    }
}

#[inline(never)]
fn array(reader: &mut Reader<'_>) -> Option<Value> {
    Some(Value::Array(Vec::read_from(reader)?))
}

#[inline(never)]
fn object(reader: &mut Reader<'_>) -> Option<Value> {
    match reader.file_at(reader.cursor) {
        None => Some(Value::Object(Map::read_from(reader)?)),
        Some(_) => any_scalar(reader),
    }
}

#[inline(never)]
fn number(reader: &mut Reader<'_>) -> Option<Value> {
    match plain_number(&mut reader.cursor) {
        Some(number) => Some(Value::Number(number)),
        None => any_scalar(reader),
    }
}

/// A number that needs no closer look.
#[inline]
fn plain_number(cursor: &mut Cursor<'_>) -> Option<Number> {
    let mut ahead = *cursor;
    let number = match ahead.peek() {
        _ if KEEPS_DIGITS => None,
        b'0'..=b'9' => match ahead.plain_integer::<u64>() {
            Some(integer) => Some(integer.into()),
            None => Number::from_f64(ahead.plain_float()?),
        },
        b'-' => match ahead.plain_integer::<i64>() {
            Some(0) => Number::from_f64(-0.0),
            Some(integer) => Some(integer.into()),
            None => Number::from_f64(ahead.plain_float()?),
        },
        _ => None,
    }?;
    *cursor = ahead;
    Some(number)
}

#[inline(never)]
fn any_scalar(reader: &mut Reader<'_>) -> Option<Value> {
    reader.coerce(|_, scalar| match scalar {
        Scalar::Null => Ok(Value::Null),
        Scalar::Bool(flag) => Ok(flag.into()),
        Scalar::Text(text) => Ok(text.into()),
        Scalar::Number(text) => any_number(text)
            .map(Value::Number)
            .ok_or_else(|| Violation::keyed("type.finite")),
        Scalar::Other => Err(Violation::wrong_type("term.value")),
    })
}

/// By default `serde_json` does not always give the nearest float, so `str::parse` reads those.
fn any_number(text: &str) -> Option<Number> {
    match text.parse::<Number>() {
        Ok(number) if KEEPS_DIGITS || !number.is_f64() => Some(number),
        _ => Number::from_f64(text.parse().ok()?),
    }
}
