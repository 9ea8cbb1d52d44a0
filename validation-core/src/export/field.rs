//! What export needs to know of a field of an object.

use serde_json::Value;

use super::contract::passes;
use crate::expect::Expect;
use crate::expect::tree::{CrossFieldStep, Field, Step};
use crate::value::Kind;

/// Whether it is an error for the field to be absent.
pub(super) fn is_required(field: &Field) -> bool {
    let node = field.expect.node();
    let mut inner = node.fields().iter();
    field.required || (node.is_implied() && inner.any(is_required))
}

/// Returns a field's schema, including the steps that run after all fields are read.
pub(super) fn with_later_steps(field: &Field) -> Expect {
    field.expect.clone().with(|node| {
        for later in field.later.iter().flatten() {
            match later {
                CrossFieldStep::Relation(_) => {}
                CrossFieldStep::Step(step) => node.steps.push(step.clone()),
                CrossFieldStep::Lookup { rule, .. } => node.steps.push(Step::rule(rule.clone())),
            }
        }
    })
}

/// Whether a form or a query string may leave out a field that JSON must have. Absence stands for
/// `false` or an empty collection there, which still has to meet the field's rules.
pub(super) fn is_implied_in_form(field: &Field) -> bool {
    let Some(info) = field
        .expect
        .node()
        .sent_info()
        .filter(|info| !info.optional)
    else {
        return false;
    };
    let implied = match info.kind {
        Kind::Bool => Value::Bool(false),
        Kind::List => Value::Array(Vec::new()),
        Kind::Map => Value::Object(Default::default()),
        _ => return false,
    };
    passes(&with_later_steps(field), &implied)
}
