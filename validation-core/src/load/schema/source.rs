//! One schema as it is written, and its keywords as Rust values.

use serde_json::{Map, Value};

use super::index::Place;
use super::standing::{self, Standing};
use super::tolerance::Tolerance;
use super::vocabulary::{EXTENSION, is_moved};
use crate::grammar::number::Number;
use crate::iter::CollectVec;
use crate::load::error::{LoadError, Loaded};
use crate::value::number_from_json;

#[derive(Clone, Copy)]
pub(super) struct Source<'d> {
    pub value: &'d Value,
    pub keywords: &'d Map<String, Value>,
    pub place: Place,
    tolerance: &'d Tolerance,
}

impl<'d> Source<'d> {
    pub fn of(value: &'d Value, place: Place, tolerance: &'d Tolerance) -> Option<Self> {
        Some(Self {
            value,
            keywords: value.as_object()?,
            place,
            tolerance,
        })
    }

    /// The value of a keyword, unless it is ignored. Export may have moved it under `x-validate`.
    pub fn get(self, keyword: &str) -> Option<&'d Value> {
        let counts = |_: &&Value| !matches!(self.standing(keyword), Standing::Ignored(_));
        (self.moved(keyword)).or_else(|| self.keywords.get(keyword).filter(counts))
    }

    pub fn standing(self, key: &str) -> Standing {
        standing::of(key, self.keywords, self.place.dialect)
    }

    pub fn is_pedantic(self) -> bool {
        self.tolerance.is_pedantic
    }

    /// Lists a part of this schema as ignored, or fails with `error` if the loader is pedantic.
    pub fn ignore(self, error: LoadError) -> Loaded<()> {
        self.tolerance.ignore(self.value, error)
    }

    /// Whether its value must stay out of errors. That holds whichever keywords the draft ignores.
    pub fn is_secret(self) -> bool {
        self.value["writeOnly"] == true || self.value["format"] == "password"
    }

    /// About how much work it is to load, without the schemas inside it.
    pub fn size(self) -> usize {
        let size = |value: &Value| match value {
            Value::Array(items) => items.len(),
            Value::Object(members) => members.len(),
            Value::String(text) => text.len() / 256,
            _ => 0,
        };
        1 + self.keywords.values().map(size).sum::<usize>()
    }

    pub fn moved(self, keyword: &str) -> Option<&'d Value> {
        let value = self.keywords.get(EXTENSION)?.get(keyword)?;
        is_moved(keyword, value).then_some(value)
    }

    /// Gives an error in the value of `keyword` its location.
    pub fn locate(self, keyword: &str, error: LoadError) -> LoadError {
        match self.moved(keyword) {
            Some(_) => error.under(keyword).under(EXTENSION),
            None => error.under(keyword),
        }
    }

    pub fn refuse(self, keyword: &str, problem: &str) -> LoadError {
        self.locate(keyword, LoadError::new(format!("`{keyword}` {problem}")))
    }

    /// The value of a keyword as `convert` reads it. `wanted` says what that takes.
    pub fn read<T>(
        self,
        keyword: &str,
        wanted: &str,
        convert: impl FnOnce(&'d Value) -> Option<T>,
    ) -> Loaded<Option<T>> {
        let Some(value) = self.get(keyword) else {
            return Ok(None);
        };
        match convert(value) {
            None => Err(self.refuse(keyword, &format!("must be {wanted}"))),
            converted => Ok(converted),
        }
    }

    pub fn flag(self, keyword: &str) -> Loaded<bool> {
        Ok(self.read(keyword, "true or false", Value::as_bool)? == Some(true))
    }

    pub fn text(self, keyword: &str) -> Loaded<Option<&'d str>> {
        self.read(keyword, "a string", Value::as_str)
    }

    pub fn number(self, keyword: &str) -> Loaded<Option<Number>> {
        self.read(keyword, "a number", number)
    }

    pub fn count(self, keyword: &str) -> Loaded<Option<Number>> {
        self.read(keyword, "a whole number, 0 or more", count)
    }

    pub fn members(self, keyword: &str) -> Loaded<impl Iterator<Item = (&'d String, &'d Value)>> {
        let members = self.read(keyword, "an object", Value::as_object)?;
        Ok(members.into_iter().flatten())
    }

    /// A list of schemas, which is empty only if the keyword is absent.
    pub fn branches(self, keyword: &str) -> Loaded<&'d [Value]> {
        let filled = |value: &'d Value| value.as_array().filter(|items| !items.is_empty());
        let branches = self.read(keyword, "a list of one or more schemas", filled)?;
        Ok(branches.map_or(&[], Vec::as_slice))
    }
}

pub(super) fn number(value: &Value) -> Option<Number> {
    let number = value.as_number().map(number_from_json);
    number.filter(|number| number.to_f64().is_finite())
}

pub(super) fn count(value: &Value) -> Option<Number> {
    let count = number(value)?.to_i128().filter(|count| *count >= 0);
    count.map(Number::Int)
}

pub(super) fn strings(value: &Value) -> Option<Vec<&str>> {
    value
        .as_array()?
        .iter()
        .map(Value::as_str)
        .collect_vec_if_all()
}
