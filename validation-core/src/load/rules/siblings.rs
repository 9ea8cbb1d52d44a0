//! Where a rule between fields runs: in their object if they are siblings, and else at the root.

use std::borrow::Cow;
use std::collections::HashMap;

use super::chain::Chain;
use super::cross_object::{CrossObjectRule, FieldRef};
use super::syntax::Route;
use crate::expect::SchemaError;
use crate::expect::tree::{CrossFieldRule, CrossFieldStep};
use crate::iter::CollectVec;
use crate::rule::{Keywords, Relation, SiblingColumn, Trigger};
use crate::value::Json;

/// The fields of one object: the place of each, by its key.
pub(super) struct Siblings<'s, 'a> {
    pub places: &'s HashMap<&'a str, usize>,
}

impl Siblings<'_, '_> {
    /// The place of `other`, if it is in the same object as `own`.
    fn place(&self, own: &Route, other: &Route) -> Option<usize> {
        let ((own_parent, _), (parent, key)) = (own.split_key()?, other.split_key()?);
        self.places
            .get(key)
            .copied()
            .filter(|_| parent == own_parent)
    }

    /// Takes those of a field's rules that name only its siblings.
    pub fn take_from(&self, chain: &mut Chain<'_>) -> Vec<CrossFieldStep> {
        let own = &chain.field.route;
        let mut steps = Vec::new();
        chain.relations.retain(|(relation, others)| {
            let places = others
                .iter()
                .map(|other| self.place(own, other))
                .collect_vec_if_all();
            let Some(others) = places else {
                return true;
            };
            steps.push(CrossFieldStep::Relation(CrossFieldRule {
                relation: relation.clone(),
                others,
                overrides: None,
                check: None,
            }));
            false
        });
        chain.lookups.retain(|(rule, column, other)| {
            let Some(other) = self.place(own, other) else {
                return true;
            };
            steps.push(CrossFieldStep::Lookup {
                rule: rule.clone(),
                siblings: vec![(SiblingColumn::Ignore(column.clone().into()), other)],
                overrides: None,
            });
            false
        });
        steps
    }
}

/// Moves the rules that name more than siblings to the root, and records them for export.
pub(super) fn move_to_root(
    chain: &mut Chain<'_>,
    cross_object_rules: &mut Vec<CrossObjectRule>,
) -> Result<(), SchemaError> {
    if let Some((.., other)) = chain.lookups.first() {
        let cause =
            format!("`ignore_field` must name a sibling that has rules, and `{other}` is none");
        return Err(chain.field.route.locate(cause));
    }
    let mut exported = Keywords::blank();
    exported.members = std::mem::take(&mut chain.node.annotations);
    for (relation, others) in std::mem::take(&mut chain.relations) {
        let mut arguments = vec![("paths", Json::list(others.iter().map(Route::to_string)))];
        if let Relation::Demand(_, Trigger::If(values) | Trigger::Unless(values)) = &relation {
            arguments.push(("values", Json::list(values.clone())));
        }
        exported.extend(relation.name(), Json::object(arguments));
        cross_object_rules.push(CrossObjectRule {
            relation,
            field: FieldRef::new(&chain.field.route, chain.all),
            others: others
                .iter()
                .map(|other| FieldRef::new(other, chain.all))
                .collect_vec(),
            meta: Cow::Owned(chain.node.meta.clone()),
            is_sometimes: chain.is_sometimes,
        });
    }
    chain.node.annotations = exported.members;
    Ok(())
}
