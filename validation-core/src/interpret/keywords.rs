//! What the keywords that combine schemas mean.
//!
//! The quick check and the rest of the interpreter both get their meaning from here. They differ
//! only in what they make of a schema that applies and of a keyword that fails.

use serde_json::Value;

use crate::expect::Expect;
use crate::expect::tree::{Combinator, Container, Discriminator};

/// The discriminators whose choice is being applied, each with its object.
pub(super) type Dispatched = Vec<(*const Discriminator, *const Value)>;

/// How a value fails a keyword, where no schema inside that keyword says so.
pub(super) enum Failure<'a> {
    /// It fits the schema under `not`.
    Excluded,
    /// It has `key`, and lacks a key that must stand beside that.
    Dependent { key: &'a str, absent: &'a str },
    /// Fewer items than this fit `contains`.
    TooFewMatches(usize),
    /// More items than this do.
    TooManyMatches(usize),
}

/// A way of going through a schema and a value.
pub(super) trait Walk<'a> {
    /// What becomes of a value. The default leaves it as it is.
    type Output: Default;
    /// Why the rest of a keyword is not looked at.
    type Stop;

    /// Applies each of `schemas`.
    fn all(
        &mut self,
        schemas: impl Iterator<Item = &'a Expect>,
        value: &Value,
    ) -> Result<Self::Output, Self::Stop>;

    /// Applies the branches that fit. At least one must, and no more than `most`.
    fn some(
        &mut self,
        branches: &'a [Expect],
        most: Option<usize>,
        value: &Value,
    ) -> Result<Self::Output, Self::Stop>;

    /// Applies `rest` to the parts of `value` that no keyword before has evaluated.
    fn rest(&mut self, rest: &'a Expect, value: &Value) -> Result<Self::Output, Self::Stop>;

    /// Asks whether `value` fits as it stands, which changes nothing and never coerces.
    fn fits(&mut self, test: &'a Expect, value: &Value) -> Result<bool, Self::Stop>;

    fn fail(&mut self, failure: Failure<'a>, value: &Value) -> Result<(), Self::Stop>;

    /// Fails a value that picks none of the discriminator's schemas.
    fn fail_to_pick(&mut self, discriminator: &'a Discriminator, value: &Value) -> Self::Stop;

    fn dispatched(&mut self) -> &mut Dispatched;
}

/// Applies one keyword to `value`.
#[inline]
pub(super) fn apply<'a, W: Walk<'a>>(
    walk: &mut W,
    keyword: &'a Combinator,
    value: &Value,
) -> Result<W::Output, W::Stop> {
    let unchanged = |()| W::Output::default();
    match keyword {
        Combinator::AllOf(branches) => walk.all(branches.iter(), value),
        Combinator::AnyOf(branches) => walk.some(branches, None, value),
        Combinator::OneOf(branches) => walk.some(branches, Some(1), value),
        Combinator::Not(test) => not(walk, test, value).map(unchanged),
        Combinator::If {
            test,
            then,
            otherwise,
        } => condition(walk, test, [then, otherwise], value),
        Combinator::DependentRequired(keys) => dependent_required(walk, keys, value).map(unchanged),
        Combinator::DependentSchemas(schemas) => {
            let applying = schemas.iter().filter(|(key, _)| value.get(key).is_some());
            walk.all(applying.map(|(_, schema)| schema), value)
        }
        Combinator::Contains { item, min, max } => {
            contains(walk, item, *min, *max, value).map(unchanged)
        }
        Combinator::Discriminator(discriminator) => discriminate(walk, discriminator, value),
        Combinator::Unevaluated { of, rest } if Container::of(value) == Some(*of) => {
            walk.rest(rest, value)
        }
        Combinator::Unevaluated { .. } => Ok(W::Output::default()),
    }
}

fn not<'a, W: Walk<'a>>(walk: &mut W, test: &'a Expect, value: &Value) -> Result<(), W::Stop> {
    match walk.fits(test, value)? {
        true => walk.fail(Failure::Excluded, value),
        false => Ok(()),
    }
}

fn condition<'a, W: Walk<'a>>(
    walk: &mut W,
    test: &'a Expect,
    [then, otherwise]: [&'a Option<Expect>; 2],
    value: &Value,
) -> Result<W::Output, W::Stop> {
    let branch = if walk.fits(test, value)? {
        then
    } else {
        otherwise
    };
    walk.all(branch.iter(), value)
}

fn dependent_required<'a, W: Walk<'a>>(
    walk: &mut W,
    keys: &'a [(String, Vec<String>)],
    value: &Value,
) -> Result<(), W::Stop> {
    let is_given = |key: &str| value.get(key).is_some();
    for (key, needed) in keys.iter().filter(|(key, _)| is_given(key)) {
        for absent in needed.iter().filter(|needed| !is_given(needed)) {
            walk.fail(Failure::Dependent { key, absent }, value)?;
        }
    }
    Ok(())
}

fn contains<'a, W: Walk<'a>>(
    walk: &mut W,
    item: &'a Expect,
    min: usize,
    max: Option<usize>,
    value: &Value,
) -> Result<(), W::Stop> {
    let Value::Array(items) = value else {
        return Ok(());
    };
    let mut count = 0;
    for candidate in items {
        if count >= min && max.is_none() {
            break;
        }
        count += usize::from(walk.fits(item, candidate)?);
    }
    if count < min {
        walk.fail(Failure::TooFewMatches(min), value)?;
    }
    match max {
        Some(max) if count > max => walk.fail(Failure::TooManyMatches(max), value),
        _ => Ok(()),
    }
}

fn discriminate<'a, W: Walk<'a>>(
    walk: &mut W,
    discriminator: &'a Discriminator,
    value: &Value,
) -> Result<W::Output, W::Stop> {
    // The chosen schema may inherit from the one that picks it.
    let visit = (std::ptr::from_ref(discriminator), std::ptr::from_ref(value));
    if walk.dispatched().contains(&visit) {
        return Ok(W::Output::default());
    }
    let Some(chosen) = discriminator.chosen(value) else {
        return Err(walk.fail_to_pick(discriminator, value));
    };
    walk.dispatched().push(visit);
    let output = walk.all(std::iter::once(chosen), value);
    walk.dispatched().pop();
    output
}
