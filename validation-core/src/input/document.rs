//! An input, ready to be read.

use std::borrow::Cow;

use serde::Deserializer;
use serde_json::Value;

use super::transcode;
use crate::context::Limits;
use crate::error::Violation;
use crate::grammar::encoding::{self, Undecodable};

/// JSON text, and what it was made from.
#[derive(Debug)]
pub struct Document<'a> {
    pub(crate) text: Cow<'a, str>,
    /// Whether it was a form. Its text then ends in [`IMPLIED`](super::IMPLIED).
    pub(crate) is_form: bool,
    /// The files of a form, which its text refers to by number.
    #[cfg(feature = "uploads")]
    pub(crate) uploads: Vec<crate::value::Upload>,
}

impl<'a> Document<'a> {
    #[inline]
    pub(crate) fn new(text: Cow<'a, str>, is_form: bool) -> Self {
        Self {
            text,
            is_form,
            #[cfg(feature = "uploads")]
            uploads: Vec::new(),
        }
    }

    #[inline]
    pub(crate) fn from_json(bytes: &'a [u8], limits: &Limits) -> Result<Self, Violation> {
        within_size(bytes.len(), limits)?;
        let text = encoding::decode(bytes).map_err(undecodable)?;
        Ok(Self::new(text, false))
    }

    pub(crate) fn from_value(value: &Value, limits: &Limits) -> Result<Self, Violation> {
        Ok(Self::new(transcode::value(value, limits)?.into(), false))
    }

    pub(crate) fn from_deserializer<'de>(
        deserializer: impl Deserializer<'de>,
        limits: &Limits,
    ) -> Result<Self, Violation> {
        Ok(Self::new(
            transcode::deserializer(deserializer, limits)?.into(),
            false,
        ))
    }
}

#[inline]
pub(super) fn within_size(bytes: usize, limits: &Limits) -> Result<(), Violation> {
    if bytes > limits.bytes {
        return Err(Violation::limit("limit.bytes", limits.bytes));
    }
    Ok(())
}

pub(super) fn within_depth(depth: usize, limits: &Limits) -> Result<(), Violation> {
    if depth > limits.depth {
        return Err(Violation::limit("limit.depth", limits.depth));
    }
    Ok(())
}

#[cold]
fn undecodable(Undecodable(position): Undecodable) -> Violation {
    Violation::keyed("syntax.encoding")
        .param("line", position.line)
        .param("column", position.column)
        .status(400)
}
