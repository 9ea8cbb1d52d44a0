//! An input, ready to be read.

use std::borrow::Cow;

use serde::Deserializer;
use serde_json::Value;

use super::form::{self, File, FormData, IsKey, JsonPartOf};
use super::limits::{check_depth, within_size};
use super::transcode::{TranscodeError, Transcript, WideIntegers, transcode};
use crate::coerce::Floats;
use crate::context::{Limits, Settings};
use crate::error::Violation;
use crate::grammar::encoding::{self, Undecodable};
use crate::value::ShapeOf;

/// What sort of input a text was made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// JSON, or a format with the same types.
    Json,
    /// A form: all values are text, and an absent field can stand for one.
    Form,
    /// A row of a table, or environment variables: as a form, but absent is absent.
    Cells,
}

/// JSON text, and what it was made from.
#[derive(Debug)]
pub struct Document<'a> {
    pub(crate) text: Cow<'a, str>,
    pub(crate) dialect: Dialect,
    pub(crate) floats: Floats,
    /// The files of a form, which its text refers to by number.
    pub(crate) files: Vec<File>,
}

impl<'a> Document<'a> {
    #[inline]
    pub(crate) fn new(text: Cow<'a, str>, dialect: Dialect) -> Self {
        Self {
            text,
            dialect,
            floats: Floats::AsWritten,
            files: Vec::new(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn from_json(bytes: &'a [u8], limits: &Limits) -> Result<Self, Violation> {
        within_size(bytes.len(), limits)?;
        let text = encoding::decode(bytes).map_err(undecodable)?;
        Ok(Self::new(text, Dialect::Json))
    }

    pub(crate) fn from_value(value: &Value, limits: &Limits) -> Result<Self, Violation> {
        check_depth(value, 1, limits)?;
        let text = serde_json::to_string(value).map_err(Violation::unparsable)?;
        within_size(text.len(), limits)?;
        Ok(Self::new(text.into(), Dialect::Json))
    }

    /// `shape` is that of the type to be read.
    pub(crate) fn from_deserializer<'de, D: Deserializer<'de>>(
        deserializer: D,
        shape: ShapeOf,
        settings: &Settings,
    ) -> Result<Self, TranscodeError<D::Error>> {
        transcode(deserializer, shape, settings, WideIntegers::Coerced).map(Self::of_transcript)
    }

    /// The same in the place of a type's `Deserialize`, which has to read all that serde writes.
    pub(crate) fn for_deserialize<'de, D: Deserializer<'de>>(
        deserializer: D,
        shape: ShapeOf,
        settings: &Settings,
    ) -> Result<Self, TranscodeError<D::Error>> {
        transcode(deserializer, shape, settings, WideIntegers::Exact).map(Self::of_transcript)
    }

    fn of_transcript(transcript: Transcript) -> Self {
        let dialect = if transcript.is_textual {
            Dialect::Cells
        } else {
            Dialect::Json
        };
        Self {
            floats: transcript.floats,
            ..Self::new(transcript.json.into(), dialect)
        }
    }

    /// A name for which `is_key` holds is one key, whatever dots and brackets it has.
    pub(crate) fn from_form(
        bytes: &[u8],
        is_key: IsKey<'_>,
        limits: &Limits,
    ) -> Result<Self, Violation> {
        Ok(Self::new(
            form::urlencoded_to_json(bytes, is_key, limits)?.into(),
            Dialect::Form,
        ))
    }

    pub(crate) fn from_form_data(
        mut form: FormData,
        part_of: JsonPartOf<'_>,
        is_key: IsKey<'_>,
        limits: &Limits,
    ) -> Result<Self, Violation> {
        let text = form.write_json(part_of, is_key, limits)?;
        Ok(Self {
            files: form.into_files(),
            ..Self::new(text.into(), Dialect::Form)
        })
    }
}

#[cold]
fn undecodable(Undecodable(position): Undecodable) -> Violation {
    Violation::keyed("syntax.encoding")
        .param("line", position.line)
        .param("column", position.column)
        .status(400)
}
