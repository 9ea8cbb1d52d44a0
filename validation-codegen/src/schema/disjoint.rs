//! Proves that no value meets two conjunctions, so that their `oneOf` needs no check of its own.

use serde_json::Value;

use super::keywords::items;
use super::{Analysis, Conjunction, Kinds, Union};

/// How many levels of properties and unions are looked into.
const DEPTH: usize = 3;

impl<'d> Analysis<'d> {
    /// Whether it is certain that no value meets more than one of `branches`.
    pub fn are_disjoint(&self, branches: &[&Conjunction<'d>]) -> bool {
        let is_apart = |(place, own): (usize, &&Conjunction<'d>)| {
            let mut earlier = branches[..place].iter();
            earlier.all(|other| self.disjoint(own, other, DEPTH))
        };
        branches.iter().enumerate().all(is_apart)
    }

    fn disjoint(&self, one: &Conjunction<'d>, other: &Conjunction<'d>, depth: usize) -> bool {
        let shared = one.kinds & other.kinds;
        if shared.is_empty() {
            return true;
        }
        let (one, other) = (&one.only(shared), &other.only(shared));
        let takes_null = |own| self.accepts(own, &Value::Null);
        let is_unknown = depth == 0 || one.is_opaque() || other.is_opaque();
        !(is_unknown || (takes_null(one) && takes_null(other)))
            && (self.excludes(one, other, depth - 1) || self.excludes(other, one, depth - 1))
    }

    /// Whether something that `one` asks for rules `other` out.
    fn excludes(&self, one: &Conjunction<'d>, other: &Conjunction<'d>, depth: usize) -> bool {
        if let Some(choices) = self.choices(one) {
            return !choices.iter().any(|own| self.accepts(other, own.value));
        }
        let differs =
            |key| self.disjoint(&self.property(one, key), &self.property(other, key), depth);
        let has_no_common_branch = |(place, union): (usize, Union)| {
            let rest = one.settling(place, union);
            let mut branches = items(one.parts[place].schema, union.keyword());
            union != Union::Discriminator
                && branches.all(|own| self.disjoint(&self.and(&rest, [own]), other, depth))
        };
        (one.kinds - Kinds::NULL == Kinds::OBJECT && one.required().any(differs))
            || one.unions().any(has_no_common_branch)
    }
}
