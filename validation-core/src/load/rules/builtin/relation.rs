//! Rules that name other fields.

use serde_json::Value;

use super::Added;
use crate::grammar::date::Moment;
use crate::load::rules::chain::Chain;
use crate::load::rules::syntax::{Argument, Call, Route, RuleError};
use crate::load::rules::typing::{Declared, Typing};
use crate::rule::{Compare, DateBound, DateOrder, Demand, Relation, Trigger};

/// The path of another field. Its wildcards stand for the same items as the field's own.
pub(super) fn other(chain: &Chain<'_>, path: &str) -> Result<Route, RuleError> {
    let route = Route::parse(path)?;
    let own = &chain.field.route;
    if route == *own {
        return Err("it names its own field".into());
    }
    if route.wildcards() > own.wildcards() {
        return Err(format!(
            "`{path}` has more wildcards than the field's own path"
        ));
    }
    Ok(route)
}

pub(super) fn compare(chain: &mut Chain<'_>, call: &Call, compare: Compare) -> Added {
    let [path] = call.exactly()?;
    if chain.field.typing.is(Declared::File) {
        return Err("it does not apply to a file".into());
    }
    let other = other(chain, &path.text)?;
    chain
        .relations
        .push((Relation::Compare(compare), vec![other]));
    Ok(())
}

pub(super) fn demand(
    chain: &mut Chain<'_>,
    call: &Call,
    demand: Demand,
    trigger: Trigger<Vec<Value>>,
) -> Added {
    let others = call.some()?.iter().map(|path| other(chain, &path.text));
    let others = others.collect::<Result<_, _>>()?;
    chain
        .relations
        .push((Relation::Demand(demand, trigger), others));
    Ok(())
}

pub(super) fn demand_by_value(
    chain: &mut Chain<'_>,
    call: &Call,
    demand: Demand,
    trigger: fn(Vec<Value>) -> Trigger<Vec<Value>>,
) -> Added {
    let [path, params @ ..] = call.some()? else {
        return Err("it needs a field".into());
    };
    if params.is_empty() {
        return Err("it needs a field and at least one value".into());
    }
    let other = other(chain, &path.text)?;
    let open = Typing::default();
    let typing = chain.all.get(&other).map_or(&open, |field| &field.typing);
    let is_null = |param: &Argument| param.text == "null" && !param.is_quoted;
    let (nulls, params): (Vec<_>, Vec<_>) = params.iter().cloned().partition(is_null);
    let mut values = typing.all_values(&params)?;
    values.extend(nulls.first().map(|_| Value::Null));
    chain
        .relations
        .push((Relation::Demand(demand, trigger(values)), vec![other]));
    Ok(())
}

/// The parameter is a field that has rules, or else a moment. In that order, a spelling of a moment
/// that a later release learns cannot take the place of a field.
pub(super) fn date_bound(chain: &mut Chain<'_>, call: &Call, side: DateOrder) -> Added {
    let [param] = call.exactly()?;
    let is_field = Route::parse(&param.text).is_ok_and(|route| chain.all.contains_key(&route));
    if is_field && !param.is_quoted {
        return compare(chain, call, Compare::Date(side));
    }
    if Moment::parse(&param.text).is_err() {
        return Err(format!(
            "`{}` is neither a date nor a field that has rules",
            param.text
        ));
    }
    chain.add(DateBound {
        side,
        moment: param.text.clone().into(),
        layout: chain.field.layout.clone().map(Into::into),
    });
    Ok(())
}
