//! Rules whose parameters are sizes.

use super::{Added, value};
use crate::error::Param;
use crate::expect::tree::Action;
use crate::grammar::bytes;
use crate::grammar::number::Number;
use crate::load::rules::adapt::{AsNumber, AsText, HasSize, number};
use crate::load::rules::chain::Chain;
use crate::load::rules::syntax::{Argument, Call, RuleError};
use crate::load::rules::typing::Declared;
use crate::rule::{Digits, Size};

fn count(param: &Argument) -> Result<Number, RuleError> {
    let count = param.text.parse::<u64>().map(Number::from);
    count.map_err(|_| format!("`{}` is no length or count", param.text))
}

fn bound(chain: &Chain<'_>, param: &Argument) -> Result<Number, RuleError> {
    match (number(&param.text), bytes::parse(&param.text)) {
        (Some(_), _) if chain.field.typing.is_counted() => count(param),
        (Some(number), _) => Ok(number),
        (None, Some(bytes)) => Ok(bytes.into()),
        (None, None) => Err(format!(
            "`{}` is neither a number nor a size such as `2M`",
            param.text
        )),
    }
}

fn ordered(min: Number, max: Number) -> Added {
    if min > max {
        return Err(format!("nothing lies between {min} and {max}"));
    }
    Ok(())
}

/// Lets the messages of the field's other rules use these parameters.
fn share<const N: usize>(chain: &mut Chain<'_>, params: [(&'static str, Number); N]) {
    let rule_arguments = params.map(|(name, number)| (name, Param::Number(number)));
    chain
        .node
        .meta
        .rule_arguments
        .to_mut()
        .extend(rule_arguments);
}

fn add(chain: &mut Chain<'_>, min: Option<Number>, max: Option<Number>, size: Size) -> Added {
    if chain.field.typing.types().is_empty() && chain.least.or(chain.most).is_none() {
        chain.add(HasSize);
    }
    match chain.field.typing.spelled_number() {
        Some(_) => chain.add(AsNumber(size)),
        None => chain.node.steps.push(Action::Size(size).into()),
    }
    if let Some(min) = min
        && chain.least.is_none_or(|least| min >= least)
    {
        chain.least = Some(min);
    }
    if let Some(max) = max
        && chain.most.is_none_or(|most| max <= most)
    {
        chain.most = Some(max);
    }
    match (chain.least, chain.most) {
        (Some(least), Some(most)) => ordered(least, most),
        _ => Ok(()),
    }
}

pub(super) fn min(chain: &mut Chain<'_>, call: &Call) -> Added {
    let [min] = call.exactly()?;
    let min = bound(chain, min)?;
    share(chain, [("min.min", min)]);
    add(chain, Some(min), None, Size::Min(min))
}

pub(super) fn max(chain: &mut Chain<'_>, call: &Call) -> Added {
    let [max] = call.exactly()?;
    let max = bound(chain, max)?;
    share(chain, [("max.max", max)]);
    add(chain, None, Some(max), Size::Max(max))
}

pub(super) fn between(chain: &mut Chain<'_>, call: &Call) -> Added {
    let [min, max] = call.exactly()?;
    range(chain, min, max)
}

fn range(chain: &mut Chain<'_>, min: &Argument, max: &Argument) -> Added {
    let (min, max) = (bound(chain, min)?, bound(chain, max)?);
    share(chain, [("between.min", min), ("between.max", max)]);
    add(chain, Some(min), Some(max), Size::Between(min, max))
}

pub(super) fn length(chain: &mut Chain<'_>, call: &Call) -> Added {
    let [length] = call.exactly()?;
    let length = count(length)?;
    share(chain, [("length.length", length)]);
    if chain.field.typing.is(Declared::Array) {
        chain.add(Size::Length(length));
    } else {
        chain.add(AsText(Size::Length(length)));
    }
    Ok(())
}

pub(super) fn digits(chain: &mut Chain<'_>, call: &Call) -> Added {
    let [length] = call.exactly()?;
    let length = count(length)?;
    share(chain, [("digits.length", length)]);
    chain.add(Digits::Exactly(length));
    Ok(())
}

pub(super) fn digits_between(chain: &mut Chain<'_>, call: &Call) -> Added {
    let [min, max] = call.exactly()?;
    let (min, max) = (count(min)?, count(max)?);
    share(
        chain,
        [("digits_between.min", min), ("digits_between.max", max)],
    );
    chain.add(Digits::Between(min, max));
    ordered(min, max)
}

pub(super) fn uploaded_file(chain: &mut Chain<'_>, call: &Call) -> Added {
    match &call.params[..] {
        [] => value::mimes(chain, &[]),
        [_] => Err("it takes both sizes or neither; for one, use `min` or `max`".into()),
        [min, max, types @ ..] => {
            range(chain, min, max)?;
            value::mimes(chain, types)
        }
    }
}
