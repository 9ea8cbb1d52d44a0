//! Reading a value with a `Deserialize` impl or a serde function.

use serde::de::{self, Visitor};
use serde_json::de::StrRead;
use serde_json::{Error, Value};

use super::shape::claim_members;
use super::{Reader, Validate};
use crate::error::{Cause, Violation};
use crate::input::form::other_meanings;
use crate::input::respell;

/// What a `deserialize_with` function is given.
pub type Deserializer<'a, 'de> = &'a mut serde_json::Deserializer<StrRead<'de>>;

/// Reads the next value with a serde function.
pub fn deserialize<T>(
    reader: &mut Reader<'_>,
    read: impl Fn(Deserializer<'_, '_>) -> Result<T, Error>,
) -> Option<T> {
    parse_next(reader, &|json| from_text(json, &read))
}

/// Reads a field with a serde function. `ask` is the same function, which shows whether it reads a
/// struct. A flattened struct takes only its own keys.
///
/// `accept` is given the value, the JSON that it was made of, and whether it is a struct.
pub fn field<T, U>(
    reader: &mut Reader<'_>,
    is_flattened: bool,
    ask: impl FnOnce(&mut KeysWanted) -> Result<T, Error>,
    read: impl Fn(Deserializer<'_, '_>) -> Result<T, Error>,
    accept: impl Fn(T, &str, bool) -> U,
) -> Option<U> {
    let mut wanted = KeysWanted(None);
    let keys = ask(&mut wanted).err().and(wanted.0);
    let parse = |json: &str| Ok(accept(from_text(json, &read)?, json, keys.is_some()));
    let Some(keys) = keys.filter(|_| is_flattened) else {
        return parse_next(reader, &parse);
    };
    let start = reader.cursor.at;
    let members = claim_members(reader, keys)?;
    let is_absent = members.is_empty();
    let result = match from_value(reader, start, &members.into(), &parse) {
        Err(error) if is_absent => parse("null").or(Err(error)),
        result => result,
    };
    finish(reader, result)
}

/// Reads the next value with `read`, and gives `accept` the result and the JSON that it was made of.
pub fn recording<T, U>(
    reader: &mut Reader<'_>,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
    accept: impl FnOnce(T, &str) -> U,
) -> Option<U> {
    reader.cursor.peek();
    let start = reader.cursor.at;
    let value = read(reader)?;
    Some(accept(value, reader.cursor.since(start)))
}

fn parse_next<T>(reader: &mut Reader<'_>, parse: &impl Fn(&str) -> Result<T, Error>) -> Option<T> {
    let is_part = reader.cursor.peek() == b'{' && reader.is_shared();
    let start = reader.cursor.at;
    let result = if is_part || reader.is_textual() {
        let value = Value::read_from(reader)?;
        from_value(reader, start, &value, parse)
    } else {
        reader.skip()?;
        parse(reader.cursor.since(start))
    };
    finish(reader, result)
}

fn finish<T>(reader: &mut Reader<'_>, result: Result<T, Error>) -> Option<T> {
    result.map_or_else(
        |error| {
            reader.refuse(
                Violation::keyed("type.cause")
                    .because(Cause::Echo("type.invalid"))
                    .param("cause", cause(&error)),
            )
        },
        Some,
    )
}

pub(crate) fn from_text<T>(
    json: &str,
    deserialize: &impl Fn(Deserializer<'_, '_>) -> Result<T, Error>,
) -> Result<T, Error> {
    deserialize(&mut serde_json::Deserializer::from_str(json))
}

/// Parses `value`, which was read from the text since `start`.
fn from_value<T>(
    reader: &Reader<'_>,
    start: usize,
    value: &Value,
    parse: &impl Fn(&str) -> Result<T, Error>,
) -> Result<T, Error> {
    let as_sent = || parse(&respell(value, reader.cursor.since(start)));
    if !reader.is_textual() {
        return as_sent();
    }
    if value == ""
        && let Ok(nothing) = parse("null")
    {
        return Ok(nothing);
    }
    as_sent().or_else(|error| {
        other_meanings(value)
            .find_map(|json| parse(&json).ok())
            .ok_or(error)
    })
}

/// serde's message without its position, which counts from the field, and without the input.
fn cause(error: &Error) -> String {
    const QUOTING: [&str; 4] = [
        "invalid type",
        "invalid value",
        "unknown variant",
        "unknown field",
    ];
    let message = error.to_string();
    let position = format!(" at line {} column {}", error.line(), error.column());
    let message = message.strip_suffix(&position).unwrap_or(&message);
    match QUOTING.iter().find(|start| message.starts_with(**start)) {
        Some(start) => match message.rsplit_once(", expected ") {
            Some((_, expected)) => format!("{start}, expected {expected}"),
            None => (*start).to_owned(),
        },
        None => message.to_owned(),
    }
}

/// A deserializer that gives nothing, and records the keys of the struct that is asked for.
#[derive(Debug)]
pub struct KeysWanted(Option<&'static [&'static str]>);

impl<'de> de::Deserializer<'de> for &mut KeysWanted {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Error> {
        Err(de::Error::custom("there is no value"))
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_some(self)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        keys: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.0 = Some(keys);
        self.deserialize_any(visitor)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit
        unit_struct newtype_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}
