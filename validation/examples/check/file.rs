//! A JSON, YAML or TOML file.

use std::error::Error;
use std::path::Path;

use serde::de::DeserializeSeed;
use validation::serde_json::{self, Value};
use validation::{Segment, Validate};

use crate::position::FailAt;

pub type Fallible<T> = Result<T, Box<dyn Error>>;

#[derive(Clone, Copy)]
enum Format {
    Json,
    Yaml,
    Toml,
}

pub struct File {
    format: Format,
    text: String,
    pub value: Value,
}

impl File {
    /// Reads a file in the format that its extension names, or else as JSON.
    pub fn read(path: &Path) -> Fallible<Self> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let format = match extension.to_str() {
            Some("yaml" | "yml") => Format::Yaml,
            Some("toml") => Format::Toml,
            _ => Format::Json,
        };
        let text =
            decode(&std::fs::read(path)?).ok_or("the text is not UTF-8; save it as UTF-8")?;
        let value = match format {
            Format::Json => Value::from_json(&text)?,
            Format::Yaml => Value::from_deserializer(serde_norway::Deserializer::from_str(&text))?,
            Format::Toml => {
                let parsed = toml::Deserializer::parse(&text);
                Value::from_deserializer(parsed.map_err(|error| without_quote(&error, &text))?)?
            }
        };
        Ok(Self {
            format,
            text,
            value,
        })
    }

    /// The line of the value at `path`, or of the nearest value around it that the file has.
    pub fn line(&self, path: &[Segment]) -> Option<usize> {
        (1..=path.len())
            .rev()
            .find_map(|steps| self.exact_line(&path[..steps]))
    }

    fn exact_line(&self, path: &[Segment]) -> Option<usize> {
        let (seed, text) = (FailAt(path), &self.text);
        match self.format {
            Format::Json => {
                let error = seed
                    .deserialize(&mut serde_json::Deserializer::from_str(text))
                    .err()?;
                Some(error.line())
            }
            Format::Yaml => {
                let error = seed
                    .deserialize(serde_norway::Deserializer::from_str(text))
                    .err()?;
                Some(error.location()?.line())
            }
            Format::Toml => {
                let error = seed
                    .deserialize(toml::Deserializer::parse(text).ok()?)
                    .err()?;
                line_of(&error, text)
            }
        }
    }
}

fn line_of(error: &toml::de::Error, text: &str) -> Option<usize> {
    Some(1 + text.get(..error.span()?.start)?.matches('\n').count())
}

/// The error's own text shows the line, which may hold a secret.
fn without_quote(error: &toml::de::Error, text: &str) -> String {
    let place = line_of(error, text).map(|line| format!(" at line {line}"));
    format!(
        "Invalid TOML{}: {}.",
        place.unwrap_or_default(),
        error.message()
    )
}

/// UTF-8 or UTF-16.
fn decode(bytes: &[u8]) -> Option<String> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| match bytes.as_chunks() {
        (pairs, []) => char::decode_utf16(pairs.iter().copied().map(unit))
            .map(Result::ok)
            .collect(),
        _ => None,
    };
    match bytes {
        [0xFF, 0xFE, rest @ ..] | rest @ [_, 0, ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] | rest @ [0, _, ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => String::from_utf8(rest.to_vec()).ok(),
    }
}
