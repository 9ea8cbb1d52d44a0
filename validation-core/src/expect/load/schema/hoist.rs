//! Turning the logic that export made of some rules back into steps.

use serde_json::Value;

use super::source::Source;
use crate::expect::tree::{Logic, Node, Shape, Step};
use crate::rule::{NoneOf, Presence};

use super::mention::is_overflow;

/// Export writes some rules as `not`, and a second rule of one keyword under `allOf`. As logic they
/// would see a string before it is cleaned, so they become steps again.
pub(super) fn hoist_rules(source: Source<'_>, node: &mut Node) {
    let steps = &mut node.steps;
    let only = |schema: &Value, keyword| {
        schema
            .as_object()
            .is_some_and(|own| own.keys().eq([keyword]))
    };
    let forbidden = |schema: &Value| {
        let not = schema.get("not").filter(|not| only(not, "enum"))?;
        let values = not["enum"].as_array()?;
        let not_null = values
            .contains(&Value::Null)
            .then(|| Step::rule(Presence::NotNull));
        Some(
            not_null
                .into_iter()
                .chain([Step::rule(NoneOf(values.clone()))]),
        )
    };
    node.logic.retain_mut(|logic| match logic {
        Logic::Not(_) => forbidden(source.value)
            .map(|rules| steps.extend(rules))
            .is_none(),
        Logic::AllOf(branches) => {
            let written = source.value["allOf"].as_array().into_iter().flatten();
            let mut written = written.filter(|branch| !is_overflow(branch));
            branches.retain(|branch| {
                let negation = written.next().filter(|own| only(own, "not"));
                match negation.and_then(forbidden) {
                    Some(rules) => steps.extend(rules),
                    None if is_only_rules(branch.node()) => {
                        steps.extend_from_slice(&branch.node().steps);
                    }
                    None => return true,
                }
                false
            });
            !branches.is_empty()
        }
        _ => true,
    });
}

fn is_only_rules(node: &Node) -> bool {
    let is_untyped = matches!(&node.shape, Shape::Plain(plain) if plain.types.is_empty());
    let is_plain = node.prepare.is_empty() && node.deprecated.is_none() && !node.write_only;
    is_untyped && is_plain && node.is_leaf()
}
