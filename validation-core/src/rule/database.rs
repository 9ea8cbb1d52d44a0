//! `exists` and `unique`. They only record what to look up; the lookups run after reading.

use std::borrow::Cow;

use super::{Keywords, Rule};
use crate::context::{Context, Deferred, Question};
use crate::error::{Cause, Param, Violation};
use crate::grammar::number::Number;
use crate::lookup::{Candidate, Key, Query};
use crate::value::View;

/// Requires that the value is in a column of the database, or that it is not.
#[derive(Clone, Debug)]
pub struct DatabaseRule {
    query: Query,
    /// Whether a row must exist or must not.
    wanted: bool,
    ignore: Option<Ignore>,
    /// Columns to filter by, each with the name of the `Processor`'s parameter that it must equal.
    filter_params: Vec<(String, String)>,
    /// Why the lookup cannot be made.
    obstacle: Option<Violation>,
}

/// A column that a lookup compares with a sibling of its field.
#[derive(Clone, Debug)]
pub enum SiblingColumn {
    /// The row that has the sibling's value does not count.
    Ignore(Cow<'static, str>),
    /// Only the rows that have the sibling's value count.
    Filter(Cow<'static, str>),
}

#[derive(Clone, Debug)]
enum Ignore {
    Value(Key),
    /// The name of a value that the `Processor` may have.
    Param(String),
}

impl DatabaseRule {
    /// Requires that some row has the value.
    pub fn exists(table: &str, column: &str) -> Self {
        Self {
            query: Query::new(table, column),
            wanted: true,
            ignore: None,
            filter_params: Vec::new(),
            obstacle: None,
        }
    }

    /// Requires that no row has the value.
    pub fn unique(table: &str, column: &str) -> Self {
        Self {
            wanted: false,
            ..Self::exists(table, column)
        }
    }

    /// Counts only the rows in which `column` is `value`.
    #[must_use]
    pub fn filter(mut self, column: &str, value: View<'_>) -> Self {
        self.query = self
            .query
            .with_filter(column, key_of(value).unwrap_or(Key::Null));
        self
    }

    /// Counts only the rows in which `column` is the `Processor`'s parameter `name`, which must be set.
    #[must_use]
    pub fn filter_by_param(mut self, column: &str, name: &str) -> Self {
        self.filter_params
            .push((column.to_owned(), name.to_owned()));
        self
    }

    /// Compares `column` with the sibling that messages call `name`. `value` is `None` if the input
    /// says nothing about the sibling, as a patch that leaves it out.
    #[must_use]
    pub fn with_sibling(self, column: &SiblingColumn, name: &str, value: Option<View<'_>>) -> Self {
        let obstacle = match (column, value) {
            (SiblingColumn::Ignore(column), value) => {
                return self.ignoring(column, value.unwrap_or(View::Null));
            }
            (SiblingColumn::Filter(column), Some(value))
                if matches!(value, View::Null) || key_of(value).is_some() =>
            {
                return self.filter(column, value);
            }
            (SiblingColumn::Filter(_), Some(_)) => not_a_scalar(),
            (SiblingColumn::Filter(_), None) => Violation::keyed("required_with.lookup")
                .because(Cause::Missing)
                .param("other", Param::Field(name.to_owned().into())),
        };
        Self {
            obstacle: Some(obstacle),
            ..self
        }
    }

    /// Leaves out the row in which `column` is `value`. Null leaves out none.
    #[must_use]
    pub fn ignoring(self, column: &str, value: View<'_>) -> Self {
        self.with_ignore(column, key_of(value).map(Ignore::Value))
    }

    /// Leaves out the row in which `column` is the `Processor`'s parameter `name`, if it has one.
    #[must_use]
    pub fn ignoring_param(self, column: &str, name: &str) -> Self {
        self.with_ignore(column, Some(Ignore::Param(name.to_owned())))
    }

    fn with_ignore(self, column: &str, ignore: Option<Ignore>) -> Self {
        Self {
            query: self.query.with_ignore_column(column),
            ignore,
            ..self
        }
    }

    fn name(&self) -> &'static str {
        if self.wanted { "exists" } else { "unique" }
    }
}

impl Rule for DatabaseRule {
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation> {
        if let Some(obstacle) = &self.obstacle {
            return Err(obstacle.clone());
        }
        let key = key_of(value).ok_or_else(not_a_scalar)?;
        let param = |name: &str| context.settings.registry()?.params.get(name);
        let ignored = match &self.ignore {
            Some(Ignore::Value(key)) => Some(key),
            Some(Ignore::Param(name)) => param(name),
            None => None,
        };
        let mut query = self.query.clone();
        for (column, name) in &self.filter_params {
            let unset =
                || Violation::internal(format!("the `Processor` has no parameter {name:?}"));
            query = query.with_filter(column, param(name).ok_or_else(unset)?.clone());
        }
        let mut candidate = Candidate::new(key);
        candidate.ignore = ignored.cloned();
        let question = Question {
            query: query.into(),
            must_exist: self.wanted,
        };
        let violation = Violation::keyed(self.name()).rejecting(value);
        context.defer(violation, Deferred::Lookup(question, candidate));
        Ok(())
    }

    /// A published schema does not give away the names of tables.
    fn export(&self, schema: &mut Keywords) {
        schema.extend(self.name(), true);
    }
}

fn not_a_scalar() -> Violation {
    Violation::internal("only a scalar can be looked up")
}

fn key_of(value: View<'_>) -> Option<Key> {
    match value {
        View::Number(number @ (Number::Float(_) | Number::Single(_))) => {
            number.to_string().parse().ok().map(Key::Float)
        }
        // Its text is in scientific notation and may lack digits, so it would match no row.
        View::Number(number @ Number::Long { .. }) if number.to_i128().is_none() => None,
        View::Number(number) => {
            let small = number
                .to_i128()
                .and_then(|integer| i64::try_from(integer).ok());
            Some(small.map_or_else(|| Key::Text(number.to_string()), Key::Integer))
        }
        View::Bool(flag) => Some(Key::Bool(flag)),
        other => other.to_json()?.as_str().map(Key::from),
    }
}
