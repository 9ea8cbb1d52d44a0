//! Telling the formats apart.

use std::any::type_name;

use serde::Deserializer;

use crate::coerce::Floats;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    /// JSON, TOML or any other that knows the type of each value.
    Typed,
    Yaml,
    Csv,
    Environment,
    /// MessagePack, CBOR and the like.
    Binary,
}

/// A part of the name of each deserializer that needs a treatment of its own.
const KNOWN: [(&str, Format); 7] = [
    ("serde_yaml::de::", Format::Yaml),
    ("serde_yaml_ng::de::", Format::Yaml),
    ("serde_yml::de::", Format::Yaml),
    ("serde_norway::de::", Format::Yaml),
    ("csv::deserializer::", Format::Csv),
    ("envy::Deserializer", Format::Environment),
    ("envy::Val", Format::Environment),
];

impl Format {
    /// serde cannot ask a format what it is, and depending on each would be far heavier, so this
    /// goes by the deserializer's name. The tests read each format through its real crate.
    pub fn of<'de, D: Deserializer<'de>>(deserializer: &D) -> Self {
        let name = type_name::<D>();
        match KNOWN.iter().find(|(part, _)| name.contains(part)) {
            Some((_, format)) if !is_buffered(name) => *format,
            _ if deserializer.is_human_readable() => Self::Typed,
            _ => Self::Binary,
        }
    }
}

/// serde's own deserializers, for what it has buffered, name a format's error type.
fn is_buffered(name: &str) -> bool {
    name.starts_with("serde::") || name.starts_with("serde_core::")
}

/// Whether `D` is what serde gives a field with `#[serde(flatten)]`.
pub(super) fn is_flattened<D>() -> bool {
    is_buffered(type_name::<D>()) && type_name::<D>().contains("::FlatMapDeserializer<")
}

/// Whether `D` parses a value from JSON text.
pub(super) fn is_json_parser<D>() -> bool {
    type_name::<D>().contains("serde_json::de::Deserializer<")
}

/// What `D` does to floats. It is YAML's even if the document has been buffered.
pub(super) fn floats_of<D>() -> Floats {
    let is_its_crate = |part: &str| type_name::<D>().contains(part.trim_end_matches("de::"));
    match KNOWN.iter().find(|(part, _)| is_its_crate(part)) {
        Some((_, Format::Yaml)) => Floats::Unquoted,
        _ => Floats::Parsed,
    }
}
