//! Rules whose parameters are sizes.

use super::value;
use crate::error::Param;
use crate::expect::Bounds;
use crate::expect::tree::Action;
use crate::grammar::bytes;
use crate::grammar::number::Number;
use crate::load::adapt::{AsNumber, AsText, HasSize, number};
use crate::load::rules::chain::{Added, Chain};
use crate::load::rules::syntax::{Argument, Call, RuleError};
use crate::load::rules::typing::Declared;
use crate::rule::{Digits, MaxBytes, MultipleOf, Size};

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

fn ordered(bounds: &mut Bounds, size: Size) -> Added {
    let contradiction = |[min, max]: [Number; 2]| format!("nothing lies between {min} and {max}");
    bounds.narrow(size).map_err(contradiction)
}

/// Lets the messages of the field's other rules use these parameters.
fn share(chain: &mut Chain<'_>, params: &[(&'static str, Number)]) {
    let arguments = chain.node.meta.rule_arguments.to_mut();
    for &(name, number) in params {
        arguments.push((name, Param::Number(number)));
    }
}

fn add(chain: &mut Chain<'_>, size: Size) -> Added {
    if chain.field.typing.types().is_empty() && chain.bounds == Bounds::default() {
        chain.add(HasSize);
    }
    match chain.field.typing.spelled_number() {
        Some(_) => chain.add(AsNumber(size)),
        None => chain.node.steps.push(Action::Size(size).into()),
    }
    ordered(&mut chain.bounds, size)
}

/// Adds `min`, `max`, `exclusive_min` or `exclusive_max`.
pub(super) fn one_bound(chain: &mut Chain<'_>, call: &Call) -> Added {
    let [param] = call.exactly()?;
    let bound = bound(chain, param)?;
    let (placeholder, size) = match call.name.as_str() {
        "min" => ("min.min", Size::Min(bound)),
        "max" => ("max.max", Size::Max(bound)),
        "exclusive_min" => ("exclusive_min.min", Size::ExclusiveMin(bound)),
        _ => ("exclusive_max.max", Size::ExclusiveMax(bound)),
    };
    share(chain, &[(placeholder, bound)]);
    add(chain, size)
}

pub(super) fn multiple_of(chain: &mut Chain<'_>, call: &Call) -> Added {
    let [step] = call.exactly()?;
    let step = number(&step.text).filter(|step| *step > Number::Int(0));
    let step = step.ok_or("it needs a number above 0")?;
    share(chain, &[("multiple_of.step", step)]);
    chain.add(AsNumber(MultipleOf(step)));
    Ok(())
}

pub(super) fn max_bytes(chain: &mut Chain<'_>, call: &Call) -> Added {
    let [max] = call.exactly()?;
    let max = bytes::parse(&max.text).ok_or("it needs a size, such as `72` or `2M`")?;
    share(chain, &[("max_bytes.max", max.into())]);
    chain.add(AsText(MaxBytes(max.into())));
    Ok(())
}

pub(super) fn between(chain: &mut Chain<'_>, call: &Call) -> Added {
    let [min, max] = call.exactly()?;
    range(chain, min, max)
}

fn range(chain: &mut Chain<'_>, min: &Argument, max: &Argument) -> Added {
    let (min, max) = (bound(chain, min)?, bound(chain, max)?);
    share(chain, &[("between.min", min), ("between.max", max)]);
    add(chain, Size::Between(min, max))
}

pub(super) fn length(chain: &mut Chain<'_>, call: &Call) -> Added {
    let [length] = call.exactly()?;
    let length = count(length)?;
    share(chain, &[("length.length", length)]);
    if chain.field.typing.is(Declared::Array) {
        chain.add(Size::Length(length));
    } else {
        chain.add(AsText(Size::Length(length)));
    }
    Ok(())
}

pub(super) fn digits(chain: &mut Chain<'_>, call: &Call) -> Added {
    if call.params.is_empty() {
        chain.add(Digits::Any);
        return Ok(());
    }
    let [length] = call.exactly()?;
    let length = count(length)?;
    share(chain, &[("digits.length", length)]);
    chain.add(Digits::Exactly(length));
    Ok(())
}

pub(super) fn digits_between(chain: &mut Chain<'_>, call: &Call) -> Added {
    let [min, max] = call.exactly()?;
    let (min, max) = (count(min)?, count(max)?);
    share(
        chain,
        &[("digits_between.min", min), ("digits_between.max", max)],
    );
    chain.add(Digits::Between(min, max));
    ordered(&mut Bounds::default(), Size::Between(min, max))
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
