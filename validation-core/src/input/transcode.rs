//! From a `Value` or a serde format to JSON text.

use std::fmt::{self, Write};

use serde::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor,
};
use serde_json::Value;

use super::cursor::plain_run;
use super::document::{within_depth, within_size};
use crate::context::Limits;
use crate::error::Violation;

/// How `serde_json` with `arbitrary_precision` hands over a number: as a map with this one key.
const NUMBER_KEY: &str = "\"$serde_json::private::Number\"";
/// How `toml` hands over a date.
const DATE_KEY: &str = "\"$__toml_private_datetime\"";

pub(super) fn value(value: &Value, limits: &Limits) -> Result<String, Violation> {
    check_depth(value, 1, limits)?;
    let text = serde_json::to_string(value).map_err(Violation::unparsable)?;
    within_size(text.len(), limits)?;
    Ok(text)
}

fn check_depth(value: &Value, depth: usize, limits: &Limits) -> Result<(), Violation> {
    let inner = |item| check_depth(item, depth + 1, limits);
    match value {
        Value::Array(items) => {
            within_depth(depth, limits).and_then(|()| items.iter().try_for_each(inner))
        }
        Value::Object(map) => {
            within_depth(depth, limits).and_then(|()| map.values().try_for_each(inner))
        }
        _ => Ok(()),
    }
}

pub(super) fn deserializer<'de>(
    deserializer: impl Deserializer<'de>,
    limits: &Limits,
) -> Result<String, Violation> {
    let mut writer = Writer {
        text: String::new(),
        depth: 0,
        limits,
        refusal: None,
    };
    match writer.deserialize(deserializer) {
        Ok(()) => Ok(writer.text),
        Err(error) => Err(writer
            .refusal
            .unwrap_or_else(|| Violation::unparsable(error))),
    }
}

/// Appends `text` as a JSON string.
#[inline]
pub(crate) fn push_string(json: &mut String, text: &str) {
    json.push('"');
    let (mut plain, mut rest) = text.split_at(plain_run(text.as_bytes()));
    while let Some(special) = rest.bytes().next() {
        push_display(json, format_args!("{plain}\\u{special:04x}"));
        (plain, rest) = rest[1..].split_at(plain_run(&rest.as_bytes()[1..]));
    }
    json.push_str(plain);
    json.push('"');
}

fn push_display(json: &mut String, value: impl fmt::Display) {
    write!(json, "{value}").expect("a `String` takes any text");
}

struct Writer<'a> {
    text: String,
    depth: usize,
    limits: &'a Limits,
    /// Why the writer stopped, which a deserializer's own error type cannot carry.
    refusal: Option<Violation>,
}

impl Writer<'_> {
    fn require<E: de::Error>(&mut self, condition: Result<(), Violation>) -> Result<(), E> {
        condition.map_err(|violation| E::custom(self.refusal.insert(violation)))
    }

    fn write<E>(&mut self, value: impl fmt::Display) -> Result<(), E> {
        push_display(&mut self.text, value);
        Ok(())
    }

    /// A float that JSON has no number for becomes a string, which no number type takes.
    fn float<E>(&mut self, float: impl fmt::Debug, is_finite: bool) -> Result<(), E> {
        let quote = if is_finite { "" } else { "\"" };
        self.write(format_args!("{quote}{float:?}{quote}"))
    }

    /// The cursor enforces the exact limit. This one bounds the stack, and allows a level more for
    /// the scalars that arrive as maps.
    fn open<E: de::Error>(&mut self, bracket: char) -> Result<(), E> {
        self.require(within_depth(self.depth, self.limits))?;
        self.depth += 1;
        self.write(bracket)
    }

    fn close<E>(&mut self, bracket: char) -> Result<(), E> {
        if self.text.ends_with(',') {
            self.text.pop();
        }
        self.depth -= 1;
        self.write(bracket)
    }

    /// Makes a string of the key that was written from `start` on. YAML's keys can be of any type.
    fn finish_key(&mut self, start: usize) -> Result<(), Violation> {
        match self.text.as_bytes()[start] {
            b'"' => {}
            b'[' | b'{' => return Err(Violation::unparsable("a key must not be a list or a map")),
            _ => {
                self.text.insert(start, '"');
                self.text.push('"');
            }
        }
        self.text.push(':');
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for &mut Writer<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(&mut *self)?;
        self.require(within_size(self.text.len(), self.limits))
    }
}

macro_rules! visit_as_displayed {
    ($($method:ident: $type:ty),+) => {$(
        fn $method<E: de::Error>(self, value: $type) -> Result<(), E> {
            self.write(value)
        }
    )+};
}

impl<'de> Visitor<'de> for &mut Writer<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value that JSON can hold")
    }

    visit_as_displayed!(visit_bool: bool, visit_i64: i64, visit_u64: u64);
    visit_as_displayed!(visit_i128: i128, visit_u128: u128);

    fn visit_f32<E: de::Error>(self, float: f32) -> Result<(), E> {
        self.float(float, float.is_finite())
    }

    fn visit_f64<E: de::Error>(self, float: f64) -> Result<(), E> {
        self.float(float, float.is_finite())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        push_string(&mut self.text, text);
        Ok(())
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<(), E> {
        self.write(format_args!("{bytes:?}"))
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.write("null")
    }

    fn visit_none<E: de::Error>(self) -> Result<(), E> {
        self.visit_unit()
    }

    fn visit_some<D: Deserializer<'de>>(self, inner: D) -> Result<(), D::Error> {
        self.deserialize(inner)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, inner: D) -> Result<(), D::Error> {
        self.deserialize(inner)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        self.open('[')?;
        while items.next_element_seed(&mut *self)?.is_some() {
            self.text.push(',');
        }
        self.close(']')
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        let start = self.text.len();
        self.open('{')?;
        let mut key_start = self.text.len();
        while entries.next_key_seed(&mut *self)?.is_some() {
            if let key @ (NUMBER_KEY | DATE_KEY) = &self.text[start + 1..] {
                let is_number = key == NUMBER_KEY;
                let scalar: String = entries.next_value()?;
                self.text.truncate(start);
                self.depth -= 1;
                return match scalar.parse::<serde_json::Number>() {
                    Ok(number) if is_number => self.write(number),
                    _ => self.visit_str(&scalar),
                };
            }
            let key = self.finish_key(key_start);
            self.require(key)?;
            entries.next_value_seed(&mut *self)?;
            self.text.push(',');
            key_start = self.text.len();
        }
        self.close('}')
    }

    /// YAML's `!Variant value`, written as JSON writes a variant.
    fn visit_enum<A: EnumAccess<'de>>(self, data: A) -> Result<(), A::Error> {
        let (name, content): (String, _) = data.variant()?;
        self.open('{')?;
        push_string(&mut self.text, &name);
        self.text.push(':');
        content.newtype_variant_seed(&mut *self)?;
        self.close('}')
    }
}
