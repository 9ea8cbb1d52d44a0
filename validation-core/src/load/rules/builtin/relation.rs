//! Rules that name other fields.

use serde_json::Value;

use crate::grammar::date::Moment;
use crate::iter::CollectVec;
use crate::load::relations;
use crate::load::rules::chain::{Added, Chain};
use crate::load::rules::syntax::{Argument, Call, Route, RuleError};
use crate::load::rules::typing::{Declared, Typing};
use crate::rule::{DateBound, DateOrder};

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

/// Adds the rule `name` between the field and those at `paths`.
pub(super) fn add(
    chain: &mut Chain<'_>,
    name: &str,
    paths: &[Argument],
    values: &[Value],
) -> Added {
    let relation = relations::named(name, values).ok_or("it is no rule between fields")?;
    let others = paths.iter().map(|path| other(chain, &path.text));
    let others = others.try_collect_vec()?;
    chain.relations.push((relation, others));
    Ok(())
}

pub(super) fn compare(chain: &mut Chain<'_>, call: &Call) -> Added {
    let path = call.exactly::<1>()?;
    if chain.field.typing.is(Declared::File) {
        return Err("it does not apply to a file".into());
    }
    add(chain, &call.name, path, &[])
}

pub(super) fn on_fields(chain: &mut Chain<'_>, call: &Call) -> Added {
    add(chain, &call.name, call.some()?, &[])
}

pub(super) fn on_value(chain: &mut Chain<'_>, call: &Call) -> Added {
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
    add(chain, &call.name, std::slice::from_ref(path), &values)
}

/// The parameter is a field that has rules, or else a moment. In that order, a spelling of a moment
/// that a later release learns cannot take the place of a field.
pub(super) fn date_bound(chain: &mut Chain<'_>, call: &Call, side: DateOrder) -> Added {
    let [param] = call.exactly()?;
    let is_field = Route::parse(&param.text).is_ok_and(|route| chain.all.contains_key(&route));
    if is_field && !param.is_quoted {
        return compare(chain, call);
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
