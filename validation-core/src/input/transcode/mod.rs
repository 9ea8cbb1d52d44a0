//! From a serde format to JSON text, guided by the shape of the type that is to be read.
//!
//! `deserialize_any` is enough for a format that knows the type of each value. The others guess, or
//! leave out the keys of structs, and each has a file here that asks it the right questions.

mod binary;
mod cells;
mod flattened;
mod format;
mod seed;
mod writer;
mod yaml;

use serde::Deserializer;

use crate::coerce::Floats;
use crate::context::Settings;
use crate::error::Violation;
use crate::value::{Candidates, ShapeOf};
use format::Format;
use seed::Seed;
pub(super) use writer::WideIntegers;
use writer::Writer;

/// What a deserializer has given.
pub(super) struct Transcript {
    pub json: String,
    /// Whether the format has only strings.
    pub is_textual: bool,
    pub floats: Floats,
}

/// Why a deserializer has given nothing.
pub(crate) enum TranscodeError<E> {
    /// The format's own error.
    Format(E),
    Refused(Violation),
}

impl<E: std::fmt::Display> From<TranscodeError<E>> for Violation {
    fn from(error: TranscodeError<E>) -> Self {
        match error {
            TranscodeError::Format(error) => Self::unparsable(without_value(&error.to_string())),
            TranscodeError::Refused(violation) => violation,
        }
    }
}

/// Removes the text that serde quotes in `invalid value: string "…", expected …`. It may be a secret.
fn without_value(message: &str) -> String {
    let parts = message
        .split_once(": string \"")
        .and_then(|(before, rest)| {
            let (_, after) = rest.rsplit_once("\", expected ")?;
            Some(format!("{before}: string, expected {after}"))
        });
    parts.unwrap_or_else(|| message.to_owned())
}

pub(super) fn transcode<'de, D: Deserializer<'de>>(
    deserializer: D,
    shape: ShapeOf,
    settings: &Settings,
    wide_integers: WideIntegers,
) -> Result<Transcript, TranscodeError<D::Error>> {
    let format = Format::of(&deserializer);
    let mut writer = Writer::new(format, wide_integers, &settings.limits);
    // In strict mode a number is no text and null no section, however they are spelled.
    let is_guided = format != Format::Yaml || !settings.strict;
    let wanted = Candidates::of(is_guided.then_some(shape));
    let written = match format {
        Format::Csv => cells::write_row(&mut writer, &wanted, deserializer),
        _ => Seed::new(&mut writer, wanted).root(deserializer),
    };
    match (written, writer.refusal) {
        (_, Some(violation)) => Err(TranscodeError::Refused(violation)),
        (Err(error), _) => Err(TranscodeError::Format(error)),
        _ => Ok(Transcript {
            json: writer.text,
            is_textual: matches!(format, Format::Csv | Format::Environment),
            floats: format::floats_of::<D>(),
        }),
    }
}
