//! The steps that change the input of a value before its type reads it.
//!
//! Each takes the value as it was sent, and has `read` read other JSON in its place.

use chrono::SecondsFormat;
use serde_json::Value;

use super::{Reader, Validate};
use crate::coerce::{self, Coercion, Scalar};
use crate::context::Context;
use crate::error::{MessageOverride, Violation};
use crate::input::{push_string, respell};
use crate::rule::{DateLayout, Transformed};
use crate::value::{Kind, TypeInfo, is_blank};

/// Runs a `prepare` hook.
pub fn prepare<T, R: Transformed<Value>>(
    reader: &mut Reader<'_>,
    overrides: Option<&MessageOverride>,
    hook: impl FnOnce(Value) -> R,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
) -> Option<T> {
    prepare_with(reader, overrides, |value, _| hook(value), read)
}

/// Runs a `prepare` hook that takes the context.
pub fn prepare_with<T, R: Transformed<Value>>(
    reader: &mut Reader<'_>,
    overrides: Option<&MessageOverride>,
    hook: impl FnOnce(Value, &mut Context<'_>) -> R,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
) -> Option<T> {
    reader.cursor.peek();
    let start = reader.cursor.at;
    let shared = reader.claims_if_shared();
    // The hook sees the placeholder of a file, which `Value` would otherwise refuse.
    let files = std::mem::take(&mut reader.files);
    let value = Value::read_from(reader);
    reader.files = files;
    let value = value?;
    match hook(value, &mut reader.context).into_transformed() {
        Ok(_) if reader.is_halted() => None,
        Ok(value) => {
            let json = respell(&value, reader.cursor.since(start));
            match shared.filter(|_| value.is_object()) {
                Some(claims) => reader.reread_part(json, claims, read),
                None => reader.reread(json, read),
            }
        }
        Err(violation) => reader.refuse(violation.with_overrides(overrides)),
    }
}

/// Reads a blank string, or a list or an object with nothing in it, as null.
pub fn empty_as_none<T>(
    reader: &mut Reader<'_>,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
) -> Option<T> {
    if take_empty(reader) {
        reader.reread("null".to_owned(), read)
    } else {
        read(reader)
    }
}

fn take_empty(reader: &mut Reader<'_>) -> bool {
    let mut cursor = reader.cursor;
    let is_empty = match cursor.peek() {
        b'"' => cursor.string(&mut reader.scratch).is_ok_and(is_blank),
        b'[' => cursor.eat(b'[') && cursor.eat(b']'),
        b'{' => cursor.eat(b'{') && cursor.eat(b'}'),
        _ => false,
    };
    if is_empty {
        reader.cursor = cursor;
    }
    is_empty
}

/// Reads a string as the list of its parts. In a form, each of a field's values is split.
pub fn split<T>(
    reader: &mut Reader<'_>,
    separator: &str,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
) -> Option<T> {
    let texts = match reader.cursor.peek() {
        b'"' => vec![String::read_from(reader)?],
        b'[' if reader.is_textual() => {
            let texts = Vec::read_from(reader);
            // The number of values says nothing of the number of parts.
            reader.broken = None;
            texts?
        }
        _ => return read(reader),
    };
    let mut list = String::from("[");
    for part in texts.iter().flat_map(|text| coerce::split(text, separator)) {
        if list.len() > 1 {
            list.push(',');
        }
        push_string(&mut list, part);
    }
    list.push(']');
    reader.reread(list, |reader| {
        reader.coercion.textual = true;
        read(reader)
    })
}

/// Reads a date or a number as unix seconds.
pub fn timestamp<T: Validate>(
    reader: &mut Reader<'_>,
    overrides: Option<&MessageOverride>,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
) -> Option<T> {
    let json = convert(reader, &T::INFO, overrides, &|coercion, scalar| {
        coerce::timestamp(scalar, coercion.textual).map(Value::from)
    })?;
    reader.reread(json, read)
}

/// Reads a date type from a string in a `strftime` layout. A string type is left to the rule.
pub fn in_layout<T: Validate>(
    reader: &mut Reader<'_>,
    layout: &DateLayout,
    overrides: Option<&MessageOverride>,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
) -> Option<T> {
    if T::INFO.kind != Kind::Date {
        return read(reader);
    }
    let json = convert(reader, &T::INFO, overrides, &|coercion, scalar| {
        let (Scalar::Text(text) | Scalar::Number(text)) = scalar else {
            return Err(layout.violation());
        };
        let instant = coercion.in_layout(text, &layout.0);
        let instant = instant.ok_or_else(|| layout.violation())?;
        Ok(instant.to_rfc3339_opts(SecondsFormat::AutoSi, true).into())
    })?;
    let count = reader.coercion.count;
    let value = reader.reread(json, |reader| {
        reader.coercion.strict = false;
        read(reader)
    });
    reader.coercion.count = count;
    value
}

/// The JSON that `change` makes of the next scalar. What means `None` stays that.
fn convert(
    reader: &mut Reader<'_>,
    target: &TypeInfo,
    overrides: Option<&MessageOverride>,
    change: &dyn Fn(&Coercion, Scalar<'_>) -> Result<Value, Violation>,
) -> Option<String> {
    let value = reader.coerce(|coercion, scalar| match scalar {
        Scalar::Null if target.optional => Ok(Value::Null),
        Scalar::Text(text) if target.optional && is_blank(text) => Ok(Value::Null),
        _ => change(coercion, scalar).map_err(|violation| violation.with_overrides(overrides)),
    });
    value.map(|value| value.to_string())
}
