//! The value of a `rule = ..`.

use super::{Keywords, Rule};
use crate::context::Context;
use crate::error::Violation;
use crate::value::View;

/// A rule of the user's. Only [`new`](Self::new) asks that `R` is one, so a value that is none
/// gives one compile error, and no more where the rule is used.
#[derive(Debug)]
pub struct CustomRule<R> {
    rule: R,
    as_rule: fn(&R) -> &dyn Rule,
}

impl<R> CustomRule<R> {
    /// Wraps a rule.
    #[inline]
    pub fn new(rule: R) -> Self
    where
        R: Rule,
    {
        Self {
            rule,
            as_rule: |rule| rule,
        }
    }
}

impl<R> Rule for CustomRule<R> {
    #[inline]
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation> {
        (self.as_rule)(&self.rule).check(value, context)
    }

    fn export(&self, schema: &mut Keywords) {
        (self.as_rule)(&self.rule).export(schema);
    }

    #[inline]
    fn checks_null(&self) -> bool {
        (self.as_rule)(&self.rule).checks_null()
    }
}
