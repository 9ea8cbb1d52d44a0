//! JSON Schema's `enum` and `const`.

use serde_json::Value;

use super::{Keywords, Rule, choice, ensure};
use crate::context::Context;
use crate::error::{Cause, Violation};
use crate::value::{Json, View, same_json};

/// JSON Schema's `enum` and `const`, which unlike [`OneOf`](super::OneOf) refuse a null that they do not list.
#[derive(Clone, Debug)]
pub struct Enumeration {
    values: Vec<Value>,
    is_const: bool,
}

impl Enumeration {
    /// Requires one of `values`, as `enum` does.
    pub fn of(values: Vec<Value>) -> Self {
        Self {
            values,
            is_const: false,
        }
    }

    /// Requires `value`, as `const` does.
    pub fn constant(value: Value) -> Self {
        Self {
            values: vec![value],
            is_const: true,
        }
    }
}

#[diagnostic::do_not_recommend]
impl Rule for Enumeration {
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation> {
        let is_listed = self.quick_verdict(value, context);
        ensure(is_listed.ok_or_else(choice::opaque)?, || {
            let mut violation = choice::not_a_choice(&self.values, value);
            if self.is_const {
                violation.0.key = "const".into();
                violation.0.cause = Cause::Rule;
            }
            violation
        })
    }

    fn quick_verdict(&self, value: View<'_>, _: &mut Context<'_>) -> Option<bool> {
        if let View::Text(text) = value {
            return Some(self.values.iter().any(|own| own == text));
        }
        let value = value.to_json()?;
        Some(self.values.iter().any(|own| same_json(own, &value)))
    }

    fn export(&self, schema: &mut Keywords) {
        match &self.values[..] {
            [value] if self.is_const => schema.put("const", value.clone()),
            values => schema.put("enum", Json::list(values.iter().cloned())),
        }
    }

    fn checks_null(&self) -> bool {
        true
    }
}
