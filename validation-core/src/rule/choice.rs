//! A value out of a fixed list.

use std::borrow::Cow;

use serde_json::Value;

use super::{Keywords, Rule, ensure};
use crate::coerce::{self, Coercion, Scalar};
use crate::context::Context;
use crate::error::{Param, Violation};
use crate::grammar::number::Number;
use crate::iter::CollectVec;
use crate::value::{Json, Kind, View};

/// A constant that a value can be compared with.
#[diagnostic::on_unimplemented(message = "a value cannot be compared with `{Self}`")]
pub trait Choice {
    /// Returns it as rules see it.
    fn as_choice(&self) -> View<'_>;
}

impl Choice for &str {
    #[inline]
    fn as_choice(&self) -> View<'_> {
        View::Text(self)
    }
}

impl Choice for Number {
    #[inline]
    fn as_choice(&self) -> View<'_> {
        View::Number(*self)
    }
}

/// A list of constants.
#[diagnostic::on_unimplemented(
    message = "expected a list of values, such as `[\"a\", \"b\"]`, found `{Self}`"
)]
pub trait Choices {
    /// The constant at `index`.
    fn choice(&self, index: usize) -> Option<View<'_>>;
}

impl<T: Choice, const N: usize> Choices for [T; N] {
    #[inline]
    fn choice(&self, index: usize) -> Option<View<'_>> {
        self.get(index).map(T::as_choice)
    }
}

impl<T: Choice> Choices for [T] {
    #[inline]
    fn choice(&self, index: usize) -> Option<View<'_>> {
        self.get(index).map(T::as_choice)
    }
}

impl Choices for Vec<Value> {
    fn choice(&self, index: usize) -> Option<View<'_>> {
        self.get(index).map(View::from)
    }
}

impl<C: Choices + ?Sized> Choices for &C {
    #[inline]
    fn choice(&self, index: usize) -> Option<View<'_>> {
        (**self).choice(index)
    }
}

#[inline]
pub(super) fn each<C: Choices + ?Sized>(choices: &C) -> impl Iterator<Item = View<'_>> {
    (0..).map_while(|index| choices.choice(index))
}

#[inline]
pub(super) fn holds<C: Choices + ?Sized>(choices: &C, value: &View<'_>) -> Result<bool, Violation> {
    for choice in each(choices) {
        if choice.equals(value).ok_or_else(opaque)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The error of a rule that has to compare a value which cannot be written as JSON.
#[cold]
pub(crate) fn opaque() -> Violation {
    Violation::internal(
        "its values cannot be compared; \
         implement `Serialize` for the type that is read through serde",
    )
}

pub(super) fn to_json(choices: &dyn Choices) -> Vec<Json> {
    let convert = |choice| match choice {
        View::Number(number) => Some(Json::Number(number)),
        other => Some(other.to_json()?.into_owned().into()),
    };
    each(choices).filter_map(convert).collect_vec()
}

/// Each choice as a message shows it.
pub(super) fn to_texts(choices: &dyn Choices) -> Vec<String> {
    let show = |value: Cow<'_, Value>| {
        value
            .as_str()
            .map_or_else(|| value.to_string(), str::to_owned)
    };
    let mut texts: Vec<_> = each(choices)
        .filter_map(|choice| choice.to_json().map(show))
        .collect();
    // `"1"` and `1` look the same.
    texts.dedup();
    texts
}

/// Adds the choices to a violation, for its message to list.
#[cold]
pub(super) fn listing(violation: Violation, choices: &dyn Choices) -> Violation {
    violation.param("values", Param::texts(to_texts(choices)))
}

#[cold]
pub(super) fn not_a_choice(choices: &dyn Choices, value: View<'_>) -> Violation {
    let given = match value {
        View::Text(text) => Some(text),
        _ => None,
    };
    coerce::not_a_choice(given, &to_texts(choices))
}

/// Requires one of these values.
#[derive(Clone, Debug)]
pub struct OneOf<C>(pub C);

impl<C: Choices> Rule for OneOf<C> {
    #[inline]
    fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
        ensure(holds(&self.0, &value)?, || not_a_choice(&self.0, value))
    }

    fn quick_verdict(&self, value: View<'_>, _: &mut Context<'_>) -> Option<bool> {
        holds(&self.0, &value).ok()
    }

    fn export(&self, schema: &mut Keywords) {
        schema.put_enum(to_json(&self.0));
    }
}

/// Refuses these values.
#[derive(Clone, Debug)]
pub struct NoneOf<C>(pub C);

impl<C: Choices> Rule for NoneOf<C> {
    #[inline]
    fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
        ensure(!holds(&self.0, &value)?, || {
            listing(Violation::keyed("none_of"), &self.0)
        })
    }

    fn export(&self, schema: &mut Keywords) {
        schema.forbid(to_json(&self.0));
    }
}

/// Requires a string that lists only these values, with a separator between them.
#[derive(Clone, Debug)]
pub struct AnyOf<C> {
    /// The values allowed.
    pub values: C,
    /// What stands between two of them.
    pub separator: Cow<'static, str>,
}

impl<C: Choices> Rule for AnyOf<C> {
    fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
        let View::Text(text) = value else {
            return Ok(());
        };
        for part in text.split(&*self.separator) {
            ensure(holds(&self.values, &View::Text(part))?, || {
                listing(Violation::keyed("any_of"), &self.values)
            })?;
        }
        Ok(())
    }

    fn export(&self, schema: &mut Keywords) {
        let values = Json::List(to_json(&self.values));
        schema.extend(
            "any_of",
            Json::object([("values", values), ("separator", (&*self.separator).into())]),
        );
    }
}

/// Requires a yes, or a no, in any spelling that a `bool` takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Consent {
    /// It must be a yes.
    Accepted,
    /// It must be a no.
    Rejected,
}

impl Rule for Consent {
    fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
        let answer = match value {
            View::Bool(flag) => Some(flag),
            View::Text(text) => Coercion::default().boolean(Scalar::Text(text)).ok(),
            View::Number(number) => Coercion::default()
                .boolean(Scalar::Number(&number.to_string()))
                .ok(),
            _ => None,
        };
        match self {
            Self::Accepted => ensure(answer == Some(true), || Violation::keyed("accepted")),
            Self::Rejected => ensure(answer == Some(false), || Violation::keyed("rejected")),
        }
    }

    fn export(&self, schema: &mut Keywords) {
        let yes = *self == Self::Accepted;
        schema.nullable = false;
        match schema.kinds[..] {
            [Kind::Bool] => schema.put_enum(vec![yes.into()]),
            [Kind::Integer] => schema.put_enum(vec![Number::Int(yes.into()).into()]),
            _ => schema.extend(if yes { "accepted" } else { "rejected" }, true),
        }
    }

    fn checks_null(&self) -> bool {
        true
    }
}
