//! Turns the combinators that export made of some rules back into steps.

use serde_json::Value;

use super::source::Source;
use crate::expect::tree::{Combinator, Node, Shape, Step};
use crate::rule::{NoneOf, Presence};

use super::extension_entry::is_overflow;

/// Export writes some rules as `not`, and a second rule of one keyword under `allOf`. As
/// combinators they would see a string before it is cleaned, so they become steps again.
pub(super) fn extract_rules(source: Source<'_>, node: &mut Node) {
    let steps = &mut node.steps;
    node.combinators
        .retain_mut(|combinators| match combinators {
            Combinator::Not(_) => {
                let Some(rules) = forbidden(source.value) else {
                    return true;
                };
                steps.extend(rules);
                false
            }
            Combinator::AllOf(branches) => {
                let written = source.value["allOf"].as_array().into_iter().flatten();
                let mut written = written.filter(|branch| !is_overflow(branch));
                branches.retain(|branch| {
                    let negation = written.next().filter(|own| has_only(own, "not"));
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

fn has_only(schema: &Value, keyword: &str) -> bool {
    schema
        .as_object()
        .is_some_and(|own| own.keys().eq([keyword]))
}

/// The rules that a schema's `"not": {"enum": […]}` stands for.
fn forbidden(schema: &Value) -> Option<impl Iterator<Item = Step>> {
    let not = schema.get("not").filter(|not| has_only(not, "enum"))?;
    let values = not["enum"].as_array()?;
    let refuses_null = values.contains(&Value::Null);
    let not_null = refuses_null.then(|| Step::rule(Presence::NotNull));
    let none_of = Step::rule(NoneOf(values.clone()));
    Some(not_null.into_iter().chain([none_of]))
}

fn is_only_rules(node: &Node) -> bool {
    let is_untyped = matches!(&node.shape, Shape::Plain(plain) if plain.types.is_empty());
    let is_plain = node.prepare.is_empty() && node.deprecated.is_none() && !node.write_only;
    is_untyped && is_plain && node.is_leaf()
}
