//! From a serde format to JSON text.
//!
//! Most formats know the type of each value. YAML guesses it from the spelling, and its guess
//! turns `0x1F` into 31. So where the target wants text, YAML is asked for text.

use std::any::type_name;
use std::fmt;

use serde::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use super::limits::{within_depth, within_size};
use super::write::{push_display, push_string};
use crate::context::Limits;
use crate::error::{Path, Segment, Violation};
use crate::value::{Candidates, Tags};

/// How `serde_json` with `arbitrary_precision` hands over a number: as a map with this one key.
const NUMBER_KEY: &str = "$serde_json::private::Number";
/// How `toml` hands over a date.
const DATE_KEY: &str = "$__toml_private_datetime";

/// The JSON text, and the path at which it was cut short, if it was.
pub(super) fn to_json<'de, D: Deserializer<'de>>(
    deserializer: D,
    wanted: Candidates,
    limits: &Limits,
) -> Result<(String, Option<Box<Path>>), Violation> {
    let mut writer = Writer {
        text: String::new(),
        depth: 0,
        limits,
        refusal: None,
        cut_at: None,
    };
    let wanted = if is_yaml::<D>() {
        wanted
    } else {
        Candidates::default()
    };
    match writer.wanting(wanted).deserialize(deserializer) {
        Err(error) if writer.cut_at.is_none() => Err(writer
            .refusal
            .unwrap_or_else(|| Violation::unparsable(error))),
        _ => Ok((writer.text, writer.cut_at)),
    }
}

/// Whether `D` parses YAML text. serde has no way to ask a format about itself, so this goes by the
/// name of the parser in `serde_yaml` and its forks.
fn is_yaml<D>() -> bool {
    let is_parser = |name: &&str| type_name::<D>().contains(&format!("{name}::de::Deserializer"));
    ["serde_yaml", "serde_yaml_ng", "serde_yml", "serde_norway"]
        .iter()
        .any(is_parser)
}

const COMPLEX_KEY: &str = "a key must not be a list or a map";

struct Writer<'a> {
    text: String,
    depth: usize,
    limits: &'a Limits,
    /// Why the writer stopped, which a deserializer's own error type cannot carry.
    refusal: Option<Violation>,
    /// The path of a list or a map that YAML had where it was asked for text, innermost step first.
    /// Its parser cannot go on from there.
    cut_at: Option<Box<Path>>,
}

impl<'a> Writer<'a> {
    fn wanting(&mut self, wanted: Candidates) -> Seed<'_, 'a> {
        Seed {
            writer: self,
            wanted,
        }
    }

    /// Passes on the result of a part. If the input was cut short there, ends the list or the
    /// object, so that the text stays JSON.
    fn part<T, E>(
        &mut self,
        result: Result<T, E>,
        step: impl FnOnce() -> Segment,
        bracket: char,
    ) -> Result<T, E> {
        if let Some(path) = &mut self.cut_at {
            path.0.push(step());
            self.text.push(bracket);
        }
        result
    }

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

    /// Writes the next key, as a string, and its colon. YAML's keys can be of any type.
    fn key<'de, A: MapAccess<'de>>(
        &mut self,
        entries: &mut A,
        wanted: Candidates,
    ) -> Result<Option<String>, A::Error> {
        let start = self.text.len();
        let key = entries.next_key_seed(self.wanting(wanted));
        if self.text[start..].starts_with(['[', '{']) {
            self.cut_at = None;
            self.require(Err(Violation::unparsable(COMPLEX_KEY)))?;
        }
        if key?.is_none() {
            return Ok(None);
        }
        if !self.text[start..].starts_with('"') {
            self.text.insert(start, '"');
            self.text.push('"');
        }
        let key = self.string_at(start);
        self.text.push(':');
        Ok(key)
    }

    /// The string that was written from `start` on, if it is one.
    fn string_at(&self, start: usize) -> Option<String> {
        serde_json::from_str(&self.text[start..]).ok()
    }
}

/// Writes one value.
struct Seed<'w, 'a> {
    writer: &'w mut Writer<'a>,
    wanted: Candidates,
}

impl<'de> DeserializeSeed<'de> for Seed<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        let Self { writer, wanted } = self;
        if !wanted.want_text() {
            deserializer.deserialize_any(writer.wanting(wanted))?;
        } else if wanted.names().any(|name| name.eq_ignore_ascii_case("null")) {
            YamlText(writer).visit_some(deserializer)?;
        } else {
            deserializer.deserialize_option(YamlText(writer))?;
        }
        writer.require(within_size(writer.text.len(), writer.limits))
    }
}

/// Writes null, or a scalar as it is spelled.
struct YamlText<'w, 'a>(&'w mut Writer<'a>);

impl<'de> Visitor<'de> for YamlText<'_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("text")
    }

    fn visit_none<E: de::Error>(self) -> Result<(), E> {
        self.0.write("null")
    }

    fn visit_some<D: Deserializer<'de>>(self, scalar: D) -> Result<(), D::Error> {
        let written = scalar.deserialize_str(self.0.wanting(Candidates::default()));
        if written
            .as_ref()
            .is_err_and(|error| error.to_string().contains("invalid type"))
        {
            self.0.text.push_str("[]");
            self.0.cut_at = Some(Box::default());
        }
        written
    }
}

macro_rules! visit_as_displayed {
    ($($method:ident: $type:ty),+) => {$(
        fn $method<E: de::Error>(self, value: $type) -> Result<(), E> {
            self.writer.write(value)
        }
    )+};
}

impl<'de> Visitor<'de> for Seed<'_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value that JSON can hold")
    }

    visit_as_displayed!(visit_bool: bool, visit_i64: i64, visit_u64: u64);
    visit_as_displayed!(visit_i128: i128, visit_u128: u128);

    fn visit_f32<E: de::Error>(self, float: f32) -> Result<(), E> {
        self.writer.float(float, float.is_finite())
    }

    fn visit_f64<E: de::Error>(self, float: f64) -> Result<(), E> {
        self.writer.float(float, float.is_finite())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        push_string(&mut self.writer.text, text);
        Ok(())
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<(), E> {
        self.writer.write(format_args!("{bytes:?}"))
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.writer.write("null")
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
        let Self { writer, wanted } = self;
        writer.open('[')?;
        for index in 0.. {
            let item = items.next_element_seed(writer.wanting(wanted.item(index)));
            if writer.part(item, || Segment::Index(index), ']')?.is_none() {
                break;
            }
            writer.text.push(',');
        }
        writer.close(']')
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        let Self { writer, wanted } = self;
        let (start, mut tags) = (writer.text.len(), Tags::new());
        writer.open('{')?;
        while let Some(key) = writer.key(&mut entries, wanted.key())? {
            if matches!(&*key, NUMBER_KEY | DATE_KEY) && writer.text[start + 1..].starts_with("\"$")
            {
                let scalar: String = entries.next_value()?;
                writer.text.truncate(start);
                writer.depth -= 1;
                return match scalar.parse::<serde_json::Number>() {
                    Ok(number) if key == NUMBER_KEY => writer.write(number),
                    _ => writer.wanting(wanted).visit_str(&scalar),
                };
            }
            let (member, value_start) = (wanted.member(&key, &tags), writer.text.len());
            let value = entries.next_value_seed(writer.wanting(member.value));
            writer.part(value, || Segment::sent(&key), '}')?;
            if let Some(tag) = member.tag {
                tags.retain(|(earlier, _)| *earlier != tag);
                tags.extend(writer.string_at(value_start).map(|name| (tag, name)));
            }
            writer.text.push(',');
        }
        writer.close('}')
    }

    /// YAML's `!Variant value`, written as JSON writes a variant.
    fn visit_enum<A: EnumAccess<'de>>(self, data: A) -> Result<(), A::Error> {
        let Self { writer, wanted } = self;
        let (name, content): (String, _) = data.variant()?;
        writer.open('{')?;
        push_string(&mut writer.text, &name);
        writer.text.push(':');
        let member = wanted.member(&name, &Tags::new());
        let value = content.newtype_variant_seed(writer.wanting(member.value));
        writer.part(value, || Segment::sent(&name), '}')?;
        writer.close('}')
    }
}
