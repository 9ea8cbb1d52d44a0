//! Rules that look at a field's siblings.

use std::borrow::Cow;

use serde_json::Value;

use super::choice::{self, Choices};
use super::{Affix, Bound, DateOrder, date, ensure};
use crate::error::{Cause, Param, Violation};
use crate::iter::CollectVec;
use crate::value::View;

/// A field, as a cross-field rule sees it.
#[derive(Clone, Copy, Debug)]
pub struct Operand<'a> {
    /// What messages call it.
    pub name: &'a Cow<'static, str>,
    /// Its value, which for an absent field is null or its default.
    pub value: View<'a>,
    /// Whether the input had it.
    pub given: bool,
    /// The layout of its date, if it is a string with one.
    pub layout: Option<&'a str>,
    /// Whether messages must not show its value.
    pub is_secret: bool,
}

impl Operand<'_> {
    /// Treats `""` as null in a comparison, since the field was left empty.
    pub(crate) fn unfilled_as_null<C>(mut self, relation: &Relation<C>) -> Self {
        if matches!(
            (relation, self.value),
            (Relation::Compare(_), View::Text(""))
        ) {
            self.value = View::Null;
        }
        self
    }

    fn is_filled(&self) -> bool {
        self.given && !self.value.is_empty()
    }

    fn param(&self) -> Param {
        Param::Field(self.name.clone())
    }

    /// Replaces the bounds that came from a secret value by the field's name.
    fn conceal_in(&self, mut violation: Violation) -> Violation {
        if self.is_secret {
            for (_, bound) in &mut violation.0.params {
                *bound = self.param();
            }
        }
        violation
    }
}

/// A rule between a field and its siblings. `C` holds the values of an `_if` or an `_unless`.
#[derive(Clone, Debug)]
pub enum Relation<C = Vec<Value>> {
    /// The field compares in some way with one sibling.
    Compare(Compare),
    /// The siblings decide whether the field is required, or prohibited.
    Demand(Demand, Trigger<C>),
}

/// How a field compares with a sibling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Compare {
    /// They are equal, or both null.
    Same,
    /// They differ, or the field is null.
    Different,
    /// The field's date is after or before the sibling's, if both have one.
    Date(DateOrder),
    /// The field's text starts with, ends with or contains the sibling's, if both have one.
    Text(Affix),
    /// The sibling's number bounds the field's size, if both have one.
    Size(Bound),
    /// The field is an item of the sibling's list, if both have a value.
    OneOf,
    /// The field is no item of the sibling's list.
    NoneOf,
    /// The user's own function accepts the field and all the siblings. It takes Rust values, so
    /// generated code calls it.
    Check,
}

/// What a condition asks of a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Demand {
    /// It is given and not empty.
    Required,
    /// It is absent or empty.
    Prohibited,
}

/// When a [`Demand`] holds.
#[derive(Clone, Debug)]
pub enum Trigger<C> {
    /// The sibling has one of these values.
    If(C),
    /// The sibling has none of these values.
    Unless(C),
    /// Any of the siblings is filled.
    With,
    /// All of them are.
    WithAll,
    /// Any of them is not.
    Without,
    /// None of them is.
    WithoutAll,
}

impl<C> Relation<C> {
    /// The value that its error may keep: none that was compared with a secret, which it may equal.
    pub(crate) fn rejected<'a>(&self, field: &Operand<'a>, others: &[Operand<'_>]) -> View<'a> {
        let has_secret = field.is_secret || others.iter().any(|other| other.is_secret);
        match self {
            Self::Compare(_) if has_secret => View::Null,
            _ => field.value,
        }
    }

    /// Whether it needs the field's value, and not only whether that is filled.
    pub(crate) fn reads_own_value(&self) -> bool {
        matches!(self, Self::Compare(_))
    }

    /// Whether it needs the sibling's value, and not only whether that is filled.
    pub(crate) fn reads_sibling_value(&self) -> bool {
        matches!(
            self,
            Self::Compare(_) | Self::Demand(_, Trigger::If(_) | Trigger::Unless(_))
        )
    }

    /// Whether giving the field can only help it pass.
    pub(crate) fn wants_own_given(&self) -> bool {
        matches!(self, Self::Demand(Demand::Required, _))
    }

    /// Whether giving the siblings can only help the field pass.
    pub(crate) fn wants_siblings_given(&self) -> bool {
        matches!(
            self,
            Self::Demand(_, Trigger::Without | Trigger::WithoutAll)
        )
    }
}

impl<C: Choices> Relation<C> {
    /// Checks `field` against `others`, of which there is at least one.
    #[inline]
    pub fn check(&self, field: &Operand<'_>, others: &[Operand<'_>]) -> Result<(), Violation> {
        let Some(other) = others.first() else {
            return Err(Violation::internal("its rule names no other field"));
        };
        match self {
            Self::Compare(compare) => compare.check(field, other),
            Self::Demand(demand, _) if field.is_filled() == (*demand == Demand::Required) => Ok(()),
            Self::Demand(demand, trigger) => ensure(!trigger.fires(others)?, || {
                let violation = Violation::keyed(self.name()).because(match demand {
                    Demand::Required => Cause::Missing,
                    Demand::Prohibited => Cause::Rule,
                });
                match trigger {
                    Trigger::If(values) | Trigger::Unless(values) => {
                        choice::listing(violation.param("other", other.param()), values)
                    }
                    _ => violation.param(
                        "others",
                        Param::List(others.iter().map(Operand::param).collect_vec()),
                    ),
                }
            }),
        }
    }

    /// Its name as an attribute, which is also its code.
    pub fn name(&self) -> &'static str {
        let (demand, trigger) = match self {
            Self::Compare(Compare::Same) => return "same",
            Self::Compare(Compare::Different) => return "different",
            Self::Compare(Compare::Date(side)) => return side.name(),
            Self::Compare(Compare::Text(affix)) => return affix.name(),
            Self::Compare(Compare::Size(bound)) => return bound.name(),
            Self::Compare(Compare::OneOf) => return "one_of",
            Self::Compare(Compare::NoneOf) => return "none_of",
            Self::Compare(Compare::Check) => return "cross_check",
            Self::Demand(demand, trigger) => (demand, trigger),
        };
        let (required, prohibited) = match trigger {
            Trigger::If(_) => ("required_if", "prohibited_if"),
            Trigger::Unless(_) => ("required_unless", "prohibited_unless"),
            Trigger::With => ("required_with", "prohibited_with"),
            Trigger::WithAll => ("required_with_all", "prohibited_with_all"),
            Trigger::Without => ("required_without", "prohibited_without"),
            Trigger::WithoutAll => ("required_without_all", "prohibited_without_all"),
        };
        if *demand == Demand::Required {
            required
        } else {
            prohibited
        }
    }

    /// The same rule with its values as JSON, for a schema to keep.
    pub fn to_owned(&self) -> Relation {
        let own = |values| {
            choice::each(values)
                .filter_map(|value| Some(value.to_json()?.into_owned()))
                .collect()
        };
        match self {
            Self::Compare(compare) => Relation::Compare(*compare),
            Self::Demand(demand, trigger) => Relation::Demand(
                *demand,
                match trigger {
                    Trigger::If(values) => Trigger::If(own(values)),
                    Trigger::Unless(values) => Trigger::Unless(own(values)),
                    Trigger::With => Trigger::With,
                    Trigger::WithAll => Trigger::WithAll,
                    Trigger::Without => Trigger::Without,
                    Trigger::WithoutAll => Trigger::WithoutAll,
                },
            ),
        }
    }
}

impl<C: Choices> Trigger<C> {
    fn fires(&self, others: &[Operand<'_>]) -> Result<bool, Violation> {
        let mut filled = others.iter().map(Operand::is_filled);
        Ok(match self {
            Self::If(values) => choice::holds(values, &others[0].value)?,
            Self::Unless(values) => !choice::holds(values, &others[0].value)?,
            Self::With => filled.any(|filled| filled),
            Self::WithAll => filled.all(|filled| filled),
            Self::Without => filled.any(|filled| !filled),
            Self::WithoutAll => filled.all(|filled| !filled),
        })
    }
}

impl Compare {
    #[inline]
    fn check(self, field: &Operand<'_>, other: &Operand<'_>) -> Result<(), Violation> {
        let equal = || field.value.equals(&other.value).ok_or_else(choice::opaque);
        let naming = |violation: Violation| violation.param("other", other.param());
        match (self, field.value, other.value) {
            (Self::Check, ..) => Err(Violation::internal("a `cross_check` has no function")),
            (Self::Same, ..) => ensure(equal()?, || naming(Violation::keyed("same"))),
            (_, View::Null, _) | (_, _, View::Null) => Ok(()),
            (Self::Different, ..) => ensure(!equal()?, || naming(Violation::keyed("different"))),
            (Self::Date(side), ..) => {
                let bound = date::instant(other.value, other.layout);
                let bound = bound
                    .ok_or_else(|| Violation::keyed(side.name()).param("date", other.param()))?;
                side.test(date::instant(field.value, field.layout), bound, || {
                    other.param()
                })
            }
            (Self::Text(affix), View::Text(text), View::Text(part)) => {
                ensure(affix.is_in(text, part), || naming(affix.field_violation()))
            }
            (Self::Text(affix), ..) => Err(naming(affix.field_violation())),
            (Self::Size(bound), value, View::Number(number)) => {
                let verdict = bound.at(number).judge(value);
                verdict.map_err(|violation| naming(other.conceal_in(violation)))
            }
            (Self::Size(_), ..) => Ok(()),
            (Self::OneOf | Self::NoneOf, value, list) => {
                let list = list.to_json().ok_or_else(choice::opaque)?;
                let items = list.as_array().map_or(&[][..], Vec::as_slice);
                let key = if self == Self::OneOf {
                    "enum.field"
                } else {
                    "none_of.field"
                };
                ensure(
                    choice::holds(items, &value)? == (self == Self::OneOf),
                    || naming(Violation::keyed(key)),
                )
            }
        }
    }
}
