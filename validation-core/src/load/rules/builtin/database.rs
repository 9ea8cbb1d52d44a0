//! `exists:table,column` and `unique:table,column,ignore,ignore_column`, with their options.

use serde_json::Value;

use super::relation;
use crate::grammar::identifier;
use crate::load::rules::chain::{Added, Chain};
use crate::load::rules::syntax::{Argument, Call, RuleError};
use crate::rule::DatabaseRule;
use crate::value::View;

/// Where the value comes from by which a row is left out.
enum Ignore<'a> {
    Value(Value),
    Field(&'a str),
    Param(&'a str),
}

impl Ignore<'_> {
    /// The value that a parameter spells out.
    fn value(param: &Argument) -> Self {
        Self::Value(if param.is_quoted {
            param.text.as_str().into()
        } else {
            key(&param.text)
        })
    }
}

fn column(name: &str) -> Result<&str, RuleError> {
    if !identifier::is_column(name) {
        return Err(format!("`{name}` is not the name of a column"));
    }
    Ok(name)
}

/// A number, a boolean or null if JSON would spell it so, else text.
fn key(text: &str) -> Value {
    let is_scalar = |value: &Value| !(value.is_array() || value.is_object());
    text.parse()
        .ok()
        .filter(is_scalar)
        .unwrap_or_else(|| text.into())
}

pub(super) fn lookup(chain: &mut Chain<'_>, call: &Call) -> Added {
    let (options, places): (Vec<&Argument>, Vec<_>) = call
        .params
        .iter()
        .partition(|param| param.option().is_some());
    let (table, own, ignored, ignore_column) = match places[..] {
        [table, own] => (table, own, None, None),
        [table, own, ignored] => (table, own, Some(ignored), None),
        [table, own, ignored, by] => (table, own, Some(ignored), Some(by.text.as_str())),
        _ => {
            let cause = "it takes a table and a column, \
                         and then perhaps a value to ignore and its column";
            return Err(cause.into());
        }
    };
    if !identifier::is_table(&table.text) {
        return Err(format!("`{}` is not the name of a table", table.text));
    }
    let mut rule = match call.name.as_str() {
        "exists" => DatabaseRule::exists(&table.text, column(&own.text)?),
        _ => DatabaseRule::unique(&table.text, column(&own.text)?),
    };
    let mut ignores = Vec::from_iter(ignored.map(Ignore::value));
    let mut columns = Vec::from_iter(ignore_column);
    for (name, value) in options.into_iter().filter_map(Argument::option) {
        match (name, name.strip_prefix("where.")) {
            (_, Some(by)) => rule = rule.filter(column(by)?, View::from(&key(value))),
            ("ignore_field", _) => ignores.push(Ignore::Field(value)),
            ("ignore_param", _) => ignores.push(Ignore::Param(value)),
            ("ignore_column", _) => columns.push(value),
            _ => {
                let known = "`ignore_field`, `ignore_param`, `ignore_column` and `where.COLUMN`";
                return Err(format!("there is no option `{name}`; there are {known}"));
            }
        }
    }
    if ignores.len() > 1 || columns.len() > ignores.len() {
        return Err("it can ignore one value, in one column".into());
    }
    let by = column(columns.pop().unwrap_or("id"))?;
    match ignores.pop() {
        None => chain.add(rule),
        Some(Ignore::Value(value)) => chain.add(rule.ignoring(by, View::from(&value))),
        Some(Ignore::Param(name)) => chain.add(rule.ignoring_param(by, name)),
        Some(Ignore::Field(path)) => {
            let other = relation::other(chain, path)?;
            chain.lookups.push((rule, by.to_owned(), other));
        }
    }
    Ok(())
}
