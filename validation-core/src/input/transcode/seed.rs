//! Writing one value of any format.

use std::fmt;

use serde::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use super::binary::{self, Positions};
use super::format::{Format, is_flattened, is_json_parser};
use super::writer::{WideIntegers, Writer};
use super::{flattened, yaml};
use crate::value::{Candidates, Tags, WireShape, is_blank};

/// How `serde_json` with `arbitrary_precision` hands over a number: as a map with this one key.
const NUMBER_KEY: &str = "$serde_json::private::Number";
/// How `toml` hands over a date.
const DATE_KEY: &str = "$__toml_private_datetime";
/// How `ciborium` hands over a tagged value: as a variant with the tag's number and the value.
const CBOR_TAG: &str = "@@TAGGED@@";

/// Writes the value that it is given.
pub(super) struct Seed<'w, 'a> {
    writer: &'w mut Writer<'a>,
    wanted: Candidates,
}

impl<'w, 'a> Seed<'w, 'a> {
    pub fn new(writer: &'w mut Writer<'a>, wanted: Candidates) -> Self {
        Self { writer, wanted }
    }

    /// Writes the outermost value. If that is a missing field of a serde struct, only
    /// `deserialize_option` has an answer.
    pub fn root<'de, D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        if is_flattened::<D>() {
            self.flattened(deserializer)
        } else if self.wanted.take_null() && self.writer.format == Format::Typed {
            deserializer.deserialize_option(self)
        } else {
            self.deserialize(deserializer)
        }
    }

    /// Writes its part of the object of a serde struct. An `Option` with no part is `None`.
    fn flattened<'de, D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        let Self { writer, wanted } = self;
        let (keys, takes_null) = (flattened::own_keys(&wanted), wanted.take_null());
        match keys {
            Some(keys) => deserializer.deserialize_struct("", keys, Seed::new(writer, wanted))?,
            None => deserializer.deserialize_map(Seed::new(writer, wanted))?,
        }
        if takes_null && writer.text == "{}" {
            writer.text = "null".to_owned();
        }
        writer.check_size()
    }

    fn wants_wide_integer<D>(&self) -> bool {
        self.writer.wide_integers == WideIntegers::Exact
            && (self.wanted).all(|shape| matches!(shape, WireShape::Wide { .. }))
            && is_json_parser::<D>()
    }

    fn wide_integer<'de, D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        if (self.wanted).all(|shape| matches!(shape, WireShape::Wide { is_signed: false })) {
            deserializer.deserialize_u128(self)
        } else {
            deserializer.deserialize_i128(self)
        }
    }

    fn wants_yaml_numeral(&self) -> bool {
        self.writer.format == Format::Yaml
            && (self.wanted).all(|shape| matches!(shape, WireShape::Numeral))
    }

    /// Writes a YAML number with all of its digits, for which `write` has to ask for text.
    fn yaml_numeral<E>(self, write: impl FnOnce(Seed<'_, '_>) -> Result<(), E>) -> Result<(), E> {
        let Self { writer, wanted } = self;
        let start = writer.text.len();
        write(Seed::new(writer, wanted.to_text()))?;
        let end = writer.text.len();
        yaml::unquote(&mut writer.text, start..end);
        Ok(())
    }

    /// Writes a YAML scalar as it is spelled. `deserialize_any` would turn `0x1F` into 31.
    ///
    /// At a list or a map, `deserialize_str` would leave the parser unable to go on. Asking for an
    /// enum gives the same text, and leaves those untouched: the list or the map around then finds
    /// one as its next part, and drops it. Only an alias is used up, and leaves nothing.
    fn yaml_text<'de, D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        let Self { writer, wanted } = self;
        let start = writer.text.len();
        match deserializer.deserialize_enum("", &[], Seed::new(writer, wanted)) {
            Err(error) if writer.text.len() == start && is_wrong_type(&error) => {
                writer.may_have_leftover = true;
                writer.write("[]")
            }
            written => written,
        }
    }
}

impl<'de> DeserializeSeed<'de> for Seed<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        if self.wants_yaml_numeral() {
            return self.yaml_numeral(|text| text.deserialize(deserializer));
        }
        let is_wide = self.wants_wide_integer::<D>();
        let Self { writer, wanted } = self;
        let start = writer.text.len();
        match writer.format {
            _ if is_wide && wanted.take_null() => {
                deserializer.deserialize_option(Seed::new(writer, wanted))?;
            }
            _ if is_wide => Seed::new(writer, wanted).wide_integer(deserializer)?,
            Format::Yaml if wanted.want_text() && wanted.take_null() => {
                deserializer.deserialize_option(Seed::new(writer, wanted))?;
            }
            Format::Yaml if wanted.want_text() => {
                Seed::new(writer, wanted).yaml_text(deserializer)?
            }
            Format::Binary => {
                deserializer.deserialize_any(Seed::new(writer, wanted.clone()))?;
                binary::unpack(writer, &wanted, start);
            }
            _ => deserializer.deserialize_any(Seed::new(writer, wanted))?,
        }
        writer.check_size()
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
        // The shortest digits of so large a float spell another integer than it is.
        if float.abs() >= (1 << f32::MANTISSA_DIGITS) as f32 {
            return self.visit_f64(float.into());
        }
        self.writer.float(float, float.is_finite())
    }

    fn visit_f64<E: de::Error>(self, float: f64) -> Result<(), E> {
        self.writer.float(float, float.is_finite())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        let Self { writer, wanted } = self;
        if writer.format != Format::Environment || !wanted.want_list() || is_blank(text) {
            return writer.string(text);
        }
        writer.open('[')?;
        for item in text.split(',') {
            writer.string(item.trim())?;
            writer.text.push(',');
        }
        writer.close(']')
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<(), E> {
        self.writer.write(format_args!("{bytes:?}"))
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        match self.writer.format {
            Format::Yaml => self.writer.write(yaml::nothing(&self.wanted)),
            _ => self.writer.write("null"),
        }
    }

    fn visit_none<E: de::Error>(self) -> Result<(), E> {
        self.visit_unit()
    }

    fn visit_some<D: Deserializer<'de>>(self, inner: D) -> Result<(), D::Error> {
        match self.writer.format {
            Format::Yaml if self.wanted.want_text() => self.yaml_text(inner),
            _ if self.wants_wide_integer::<D>() => self.wide_integer(inner),
            _ => self.deserialize(inner),
        }
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, inner: D) -> Result<(), D::Error> {
        self.deserialize(inner)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        let Self { writer, wanted } = self;
        if writer.format == Format::Binary
            && let Some(positions) = Positions::of(&wanted, items.size_hint())
        {
            return write_by_position(writer, positions, items);
        }
        writer.open('[')?;
        for index in 0.. {
            // Where YAML has a list in the place of an object, it is one of objects to be merged.
            let is_merged = writer.format == Format::Yaml && wanted.want_object();
            let item = if is_merged {
                wanted.clone()
            } else {
                wanted.item(index)
            };
            if !next_part(writer, item, |seed| items.next_element_seed(seed))? {
                break;
            }
            writer.text.push(',');
        }
        writer.close(']')
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        let Self { writer, wanted } = self;
        let (start, mut tags, mut merges) = (writer.text.len(), Tags::new(), false);
        let mut before_tag = Vec::new();
        writer.open('{')?;
        while let Some(key) = write_key(writer, &mut entries, wanted.key())? {
            if matches!(&*key, NUMBER_KEY | DATE_KEY) && writer.text[start + 1..].starts_with("\"$")
            {
                let scalar: String = entries.next_value()?;
                writer.discard(start);
                return match scalar.parse::<serde_json::Number>() {
                    Ok(number) if key == NUMBER_KEY => writer.write(number),
                    _ => writer.string(&scalar),
                };
            }
            let (mut member, value_start) = (wanted.member(&key, &tags), writer.text.len());
            if writer.format == Format::Yaml && key == yaml::MERGE_KEY {
                (member.value, merges) = (wanted.clone(), true);
            }
            // Until a tag says whether it is text, a YAML scalar has to keep its spelling.
            let is_undecided = writer.format == Format::Yaml
                && member.awaits_tag
                && member.value.may_want_text()
                && member.value.want_scalar();
            if is_undecided {
                member.value = member.value.to_text();
            }
            entries.next_value_seed(Seed::new(writer, member.value))?;
            if is_undecided {
                before_tag.push((key, value_start..writer.text.len()));
            }
            if let Some(tag) = member.tag {
                tags.retain(|(earlier, _)| *earlier != tag);
                tags.extend(writer.string_at(value_start).map(|name| (tag, name)));
            }
            writer.text.push(',');
        }
        for (key, range) in before_tag.into_iter().rev() {
            if !wanted.member(&key, &tags).value.may_want_text() {
                yaml::unquote(&mut writer.text, range);
            }
        }
        writer.close('}')?;
        if merges {
            yaml::merge(&mut writer.text, start);
        }
        Ok(())
    }

    /// YAML's `!Variant value` is written as JSON writes a variant, and a bare name as a string.
    fn visit_enum<A: EnumAccess<'de>>(self, data: A) -> Result<(), A::Error> {
        let (name, content): (String, _) = data.variant()?;
        if name == CBOR_TAG && self.writer.format == Format::Binary {
            return content.tuple_variant(2, WithoutTag(self));
        }
        let Self { writer, wanted } = self;
        let start = writer.text.len();
        writer.open('{')?;
        writer.key(&name);
        let (member, content_start) = (wanted.member(&name, &Tags::new()), writer.text.len());
        match content.newtype_variant_seed(Content(Seed::new(writer, member.value))) {
            Err(error)
                if writer.text.len() == content_start
                    && error.to_string().contains("unit variant") =>
            {
                writer.discard(start);
                writer.string(&name)
            }
            written => written.and_then(|()| writer.close('}')),
        }
    }
}

/// Writes the next item or key with `next`, and tells whether there is one.
fn next_part<E>(
    writer: &mut Writer<'_>,
    wanted: Candidates,
    mut next: impl FnMut(Seed<'_, '_>) -> Result<Option<()>, E>,
) -> Result<bool, E> {
    if std::mem::take(&mut writer.may_have_leftover) {
        let start = writer.text.len();
        let has_part = next(Seed::new(writer, Candidates::default()))?.is_some();
        if !writer.drop_leftover(start) {
            return Ok(has_part);
        }
    }
    next(Seed::new(writer, wanted)).map(|part| part.is_some())
}

/// Writes the next key, as a string, and its colon. In many formats a key can be of any type.
fn write_key<'de, A: MapAccess<'de>>(
    writer: &mut Writer<'_>,
    entries: &mut A,
    wanted: Candidates,
) -> Result<Option<String>, A::Error> {
    let start = writer.text.len();
    let has_key = next_part(writer, wanted, |seed| entries.next_key_seed(seed))?;
    if writer.text[start..].starts_with(['[', '{']) {
        writer.refuse("a key must not be a list or a map")?;
    }
    if !has_key {
        return Ok(None);
    }
    if !writer.text[start..].starts_with('"') {
        writer.text.insert(start, '"');
        writer.text.push('"');
    }
    let key = writer.string_at(start);
    writer.text.push(':');
    Ok(key)
}

/// Writes a struct that came as a list of its fields.
fn write_by_position<'de, A: SeqAccess<'de>>(
    writer: &mut Writer<'_>,
    mut positions: Positions,
    mut items: A,
) -> Result<(), A::Error> {
    writer.open('{')?;
    while let Some((key, wanted)) = positions.next_field() {
        let start = writer.text.len();
        writer.key(key);
        let value_start = writer.text.len();
        if items
            .next_element_seed(Seed::new(writer, wanted))?
            .is_none()
        {
            writer.text.truncate(start);
            return writer.close('}');
        }
        positions.follow_tag(|| writer.string_at(value_start));
        writer.text.push(',');
    }
    // The fields after a wrong tag are not known, and the reader will report the tag.
    while items.next_element::<de::IgnoredAny>()?.is_some() {
        if positions.are_known() {
            writer.refuse("a list has more items than its struct has fields")?;
        }
    }
    writer.close('}')
}

/// Writes the value of a CBOR tag. The target's type says what the tag would.
struct WithoutTag<'w, 'a>(Seed<'w, 'a>);

impl<'de> Visitor<'de> for WithoutTag<'_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a tag and a value")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut parts: A) -> Result<(), A::Error> {
        parts.next_element::<u64>()?;
        parts
            .next_element_seed(self.0)?
            .ok_or_else(|| de::Error::custom("a tag has no value"))
    }
}

/// Writes the content of a variant. Under a tag YAML cannot be asked for an enum again.
struct Content<'w, 'a>(Seed<'w, 'a>);

impl<'de> DeserializeSeed<'de> for Content<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, content: D) -> Result<(), D::Error> {
        let Self(seed) = self;
        if seed.wants_yaml_numeral() {
            return seed.yaml_numeral(|text| Content(text).deserialize(content));
        }
        match seed.writer.format {
            Format::Yaml if seed.wanted.want_text() && !seed.wanted.take_null() => {
                content.deserialize_str(seed)
            }
            _ => content.deserialize_any(seed),
        }
    }
}

fn is_wrong_type(error: &impl de::Error) -> bool {
    error.to_string().contains("invalid type")
}
