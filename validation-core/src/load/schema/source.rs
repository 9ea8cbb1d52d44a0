//! One schema as it is written, and its keywords as Rust values.

use serde_json::{Map, Value};

use super::vocabulary::{EXTENSION, is_moved};
use crate::grammar::number::Number;
use crate::load::error::{LoadError, Loaded};
use crate::value::number_from_json;

#[derive(Clone, Copy)]
pub(super) struct Source<'d> {
    pub value: &'d Value,
    pub keywords: &'d Map<String, Value>,
}

impl<'d> Source<'d> {
    pub fn of(value: &'d Value) -> Option<Self> {
        let keywords = value.as_object()?;
        Some(Self { value, keywords })
    }

    /// The value of a keyword, which export may have moved under `x-validate`.
    pub fn get(self, keyword: &str) -> Option<&'d Value> {
        self.moved(keyword).or_else(|| self.keywords.get(keyword))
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
        let wrong = || self.refuse(keyword, &format!("must be {wanted}"));
        let value = self.get(keyword);
        value
            .map(|value| convert(value).ok_or_else(wrong))
            .transpose()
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
    value.as_array()?.iter().map(Value::as_str).collect()
}
