//! The rule `multiple_of`.

use super::{Keywords, Rule, ensure};
use crate::context::Context;
use crate::error::Violation;
use crate::grammar::number::Number;
use crate::value::View;

/// Requires a multiple of a step.
#[derive(Clone, Copy, Debug)]
pub struct MultipleOf(pub Number);

impl Rule for MultipleOf {
    fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
        let View::Number(number) = value else {
            return Ok(());
        };
        ensure(number.is_multiple_of(self.0), || {
            Violation::keyed("multipleOf").param("step", self.0)
        })
    }

    fn quick_verdict(&self, value: View<'_>, context: &mut Context<'_>) -> Option<bool> {
        Some(self.check(value, context).is_ok())
    }

    fn export(&self, schema: &mut Keywords) {
        schema.put("multipleOf", self.0);
    }
}
