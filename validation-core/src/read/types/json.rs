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
            b'"' => String::read_from(reader).map(Self::String),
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
    Vec::read_from(reader).map(Value::Array)
}

#[inline(never)]
fn object(reader: &mut Reader<'_>) -> Option<Value> {
    match reader.file_at(reader.cursor) {
        None => Map::read_from(reader).map(Value::Object),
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
    if KEEPS_DIGITS || !matches!(cursor.peek(), b'-' | b'0'..=b'9') {
        return None;
    }
    let mut ahead = *cursor;
    let number = match ahead.plain_integer::<i128>() {
        // `-0` is a float.
        Some(0) if cursor.peek() == b'-' => None,
        Some(integer) => Number::from_i128(integer),
        None => ahead.plain_float().and_then(Number::from_f64),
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
