//! The JSON text while it is being written.

use std::fmt::{Debug, Display};

use serde::de;

use super::format::Format;
use crate::context::Limits;
use crate::error::Violation;
use crate::input::limits::{within_depth, within_size};
use crate::input::write::{close, push_display, push_string};

/// How `serde_json` is asked for an integer of 128 bits. It has to know before it shows the value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::input) enum WideIntegers {
    /// As for any value. One beyond 64 bits arrives as a float, and is refused.
    Coerced,
    /// For just that. Anything else, even a string of digits, is a syntax error.
    Exact,
}

pub(super) struct Writer<'a> {
    pub text: String,
    pub format: Format,
    pub wide_integers: WideIntegers,
    depth: usize,
    limits: &'a Limits,
    /// Why the writer stopped, which a deserializer's own error type cannot carry.
    pub refusal: Option<Violation>,
    /// Whether YAML had a list or a map where it was asked for text. See `Seed::yaml_text`.
    pub may_have_leftover: bool,
}

impl<'a> Writer<'a> {
    pub fn new(format: Format, wide_integers: WideIntegers, limits: &'a Limits) -> Self {
        Self {
            text: String::new(),
            format,
            wide_integers,
            depth: 0,
            limits,
            refusal: None,
            may_have_leftover: false,
        }
    }

    fn require<E: de::Error>(&mut self, condition: Result<(), Violation>) -> Result<(), E> {
        condition.map_err(|violation| E::custom(self.refusal.insert(violation)))
    }

    /// Stops at input that JSON cannot hold.
    pub fn refuse<E: de::Error>(&mut self, cause: &str) -> Result<(), E> {
        self.require(Err(Violation::unparsable(cause)))
    }

    pub fn check_size<E: de::Error>(&mut self) -> Result<(), E> {
        self.require(within_size(self.text.len(), self.limits))
    }

    pub fn write<E>(&mut self, value: impl Display) -> Result<(), E> {
        push_display(&mut self.text, value);
        Ok(())
    }

    pub fn string<E>(&mut self, text: &str) -> Result<(), E> {
        push_string(&mut self.text, text);
        Ok(())
    }

    /// Writes a key and its colon.
    pub fn key(&mut self, key: &str) {
        push_string(&mut self.text, key);
        self.text.push(':');
    }

    /// A float that JSON has no number for becomes a string, which no number type takes.
    pub fn float<E>(&mut self, float: impl Debug, is_finite: bool) -> Result<(), E> {
        let quote = if is_finite { "" } else { "\"" };
        self.write(format_args!("{quote}{float:?}{quote}"))
    }

    /// The cursor enforces the exact limit. This one bounds the stack, and allows a level more for
    /// the scalars that arrive as maps.
    pub fn open<E: de::Error>(&mut self, bracket: char) -> Result<(), E> {
        self.require(within_depth(self.depth, self.limits))?;
        self.depth += 1;
        self.write(bracket)
    }

    pub fn close<E>(&mut self, bracket: char) -> Result<(), E> {
        self.depth -= 1;
        close(&mut self.text, bracket);
        Ok(())
    }

    /// Takes back the list or the object that was opened at `start`.
    pub fn discard(&mut self, start: usize) {
        self.depth -= 1;
        self.text.truncate(start);
    }

    /// Takes back the value that was written from `start` on, if it is the list or the map that
    /// an attempt to read text has left behind.
    pub fn drop_leftover(&mut self, start: usize) -> bool {
        let is_leftover = self.text[start..].starts_with(['[', '{']);
        if is_leftover {
            self.text.truncate(start);
        }
        is_leftover
    }

    /// The string that was written from `start` on, if it is one.
    pub fn string_at(&self, start: usize) -> Option<String> {
        serde_json::from_str(&self.text[start..]).ok()
    }
}
