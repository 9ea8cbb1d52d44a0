//! `exists` and `unique`. They only record what to look up; the lookups run after reading.

use super::{Keywords, Rule};
use crate::context::{Context, Deferred, Question};
use crate::error::Violation;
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
        let key =
            key_of(value).ok_or_else(|| Violation::internal("only a scalar can be looked up"))?;
        let ignored = match &self.ignore {
            Some(Ignore::Value(key)) => Some(key),
            Some(Ignore::Param(name)) => context
                .settings
                .registry()
                .and_then(|registry| registry.params.get(name)),
            None => None,
        };
        let mut candidate = Candidate::new(key);
        candidate.ignore = ignored.cloned();
        let question = Question {
            query: self.query.clone().into(),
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
