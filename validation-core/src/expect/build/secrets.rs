//! Keeps `write_only` values out of the errors of rules that run outside their own schema.

use std::collections::HashSet;
use std::sync::Arc;

use serde_json::Value;

use crate::context::{Context, Mark};
use crate::error::Secret;
use crate::expect::tree::{Action, CrossFieldStep, Definition, Field, Node};
use crate::rule::Relation;

/// Marks as secret each field that is compared with a `write_only` one, since a mistyped
/// confirmation gives away most of a password.
pub(super) fn mark_compared_fields(fields: &mut [Field]) {
    let mut pairs = Vec::new();
    for (own, field) in fields.iter().enumerate() {
        for step in field.later.iter().flatten() {
            if let CrossFieldStep::Relation(rule) = step
                && matches!(rule.relation, Relation::Compare(_))
            {
                for &other in &rule.others {
                    pairs.push((own, other));
                    pairs.push((other, own));
                }
            }
        }
    }
    for (secret, compared) in pairs {
        if fields[secret].expect.node().write_only {
            let expect = &mut fields[compared].expect;
            *expect = expect.clone().with(|node| node.meta.secret = true);
        }
    }
}

impl Node {
    /// Returns whether any of the schemas for this value says that it is secret.
    pub(super) fn is_secret_in(&self, scope: &[Definition]) -> bool {
        self.find_secret(scope, false)
    }

    /// Returns whether this value or any inside it is secret.
    pub(super) fn holds_secret(&self) -> bool {
        self.find_secret(&[], true)
    }

    fn find_secret(&self, scope: &[Definition], searches_parts: bool) -> bool {
        let mut seen = HashSet::new();
        let mut open = vec![(self, scope)];
        while let Some((node, scope)) = open.pop() {
            if node.write_only || node.meta.secret {
                return true;
            }
            if seen.insert(node.address()) {
                let scope = node.scope.as_deref().unwrap_or(scope);
                if searches_parts {
                    for (_, part) in node.shape.parts() {
                        open.push((part.node(), scope));
                    }
                }
                for other in node.same_value(scope) {
                    open.push((other.node(), scope));
                }
            }
        }
        false
    }

    /// Conceals the errors of the cross-object rules and path validators that it has so far. They
    /// were built before the field `key` held a secret, and so any of them may see it.
    pub(super) fn conceal_from_earlier_steps(&mut self, key: &str) {
        for step in &mut self.steps {
            let key = key.to_owned();
            step.action = match step.action.clone() {
                Action::Relate(run) => {
                    Action::Relate(Arc::new(move |output, input, context, since| {
                        let mark = context.mark();
                        run(output, input, context, since);
                        conceal(context, mark, input.get(&key));
                    }))
                }
                Action::Survey(run) => Action::Survey(Arc::new(move |output, context, since| {
                    let (mark, secret) = (context.mark(), output.get(&key).cloned());
                    run(output, context, since);
                    conceal(context, mark, secret.as_ref());
                })),
                other => other,
            };
        }
    }
}

/// Removes all that comes from `secret` from the findings since `mark`.
pub(super) fn conceal(context: &mut Context<'_>, mark: Mark, secret: Option<&Value>) {
    context.report.conceal(mark, || Secret::new(secret, false));
}
