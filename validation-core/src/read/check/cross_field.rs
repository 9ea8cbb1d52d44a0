//! Running a cross-field rule on typed values.

use std::borrow::Cow;

use super::Given;
use crate::context::Context;
use crate::error::MessageOverride;
use crate::read::foreign::unseen;
use crate::rule::{Choices, DatabaseRule, Operand, Relation, SiblingColumn};
use crate::value::View;

/// A field that a cross-field rule names.
#[derive(Clone, Copy, Debug)]
pub struct Related<'a> {
    /// What messages call it.
    pub name: &'a Cow<'static, str>,
    /// Its value.
    pub value: View<'a>,
    /// Whether that is of a kind that its rules can see.
    pub is_seen: bool,
    /// Whether the input had it.
    pub given: Given,
    /// The layout of its date, if it is a string with one.
    pub layout: Option<&'a str>,
    /// Whether messages must not show its value.
    pub is_secret: bool,
}

impl<'a> Related<'a> {
    #[inline]
    fn operand(self, assume_given: bool) -> Operand<'a> {
        Operand {
            name: self.name,
            value: self.value,
            given: self.given == Given::Yes || (self.given == Given::Unknown && assume_given),
            layout: self.layout,
            is_secret: self.is_secret,
        }
    }
}

/// Runs a cross-field rule, if all of its fields have a value.
#[inline]
pub fn relate<C: Choices, const N: usize>(
    context: &mut Context<'_>,
    relation: &Relation<C>,
    overrides: Option<&MessageOverride>,
    field: Option<Related<'_>>,
    others: [Option<Related<'_>>; N],
) {
    let Some(field) = field.filter(|_| others.iter().all(Option::is_some)) else {
        return;
    };
    let others = others.map(|other| other.unwrap_or(field));
    if (relation.reads_own_value() && !field.is_seen)
        || (relation.reads_sibling_value() && others.iter().any(|other| !other.is_seen))
    {
        return context.error(unseen());
    }
    // Where it is not known whether a field was sent, assume what lets the rule pass.
    let own = field.operand(relation.wants_own_given());
    let others = others.map(|other| other.operand(relation.wants_siblings_given()));
    if let Err(violation) = relation.check(&own, &others) {
        let value = relation.rejected(&own, &others);
        context.reject(violation.with_overrides(overrides), value);
    }
}

/// Gives a database rule the value of a sibling, which is `None` if a patch lacks it.
pub fn with_sibling(
    rule: DatabaseRule,
    column: &SiblingColumn,
    name: &str,
    sibling: Option<Related<'_>>,
) -> DatabaseRule {
    rule.with_sibling(column, name, sibling.map(|sibling| sibling.value))
}
