//! Unions, and schemas that allow several types.

use super::{Lowerer, docs, residual};
use crate::model::{Body, Shape, Variant};
use crate::names::{self, Name};
use crate::schema::{Conjunction, Kinds, Union, keywords};

/// The keywords that give an object or an array its fields or its items.
const STRUCTURE: [&str; 5] = [
    "properties",
    "patternProperties",
    "additionalProperties",
    "items",
    "prefixItems",
];

/// From this many types about which a schema says nothing, they share one `Value`.
const MANY_KINDS: usize = 4;

/// One way to meet a union.
pub(super) struct Branch<'d> {
    /// The branch alone.
    pub own: Conjunction<'d>,
    /// The branch, and all else that the value must meet.
    pub all: Conjunction<'d>,
}

impl<'d> Lowerer<'_, 'd> {
    /// The shape for a conjunction with a union, unless the union is better left to the residual.
    pub(super) fn union(&mut self, all: &Conjunction<'d>, name: &Name) -> Option<Shape> {
        let unions: Vec<_> = all.unions().collect();
        for &(place, union) in unions
            .iter()
            .filter(|(_, own)| *own != Union::Discriminator)
        {
            let branches = self.branches(all, place, union);
            let takes_all = |branch: &Branch<'d>| branch.own.unconstrained() == all.kinds;
            if union == Union::AnyOf
                && branches.iter().any(takes_all)
                && !has_choices(self, &branches)
            {
                return Some(self.delegate(&all.settling(place, union), name));
            }
            match &branches[..] {
                [] => return Some(residual::never()),
                [only] => return Some(self.delegate(&only.all, name)),
                _ => {}
            }
        }
        // Several unions would multiply.
        let [(place, union)] = unions[..] else {
            return None;
        };
        if union == Union::Discriminator {
            return self.discriminated(all, place, name);
        }
        let branches = self.branches(all, place, union);
        if let Some(tagged) = self.tagged_by_constant(&branches, name) {
            return Some(tagged);
        }
        if !self.deserve_variants(all, &branches) {
            return None;
        }
        let mut shape = self.untagged(&branches, name);
        let conjunctions: Vec<_> = branches.iter().map(|branch| &branch.all).collect();
        if !self.analysis.are_disjoint(&conjunctions) {
            let schema = keywords::select(all.parts[place].schema, [union.keyword()]);
            match union {
                Union::OneOf => shape.residual.push(schema),
                _ => shape.overlapping.push(schema),
            }
        }
        Some(shape)
    }

    /// The branches that a value of the conjunction's kinds can meet.
    fn branches(&self, all: &Conjunction<'d>, place: usize, union: Union) -> Vec<Branch<'d>> {
        let rest = all.settling(place, union);
        let branch = |schema| Branch {
            own: self.analysis.of([schema]).only(all.kinds),
            all: self.analysis.and(&rest, [schema]),
        };
        let branches = keywords::items(all.parts[place].schema, union.keyword()).map(branch);
        branches
            .filter(|branch| !branch.all.kinds.is_empty())
            .collect()
    }

    /// Whether the branches are different types, and not conditions on one type.
    fn deserve_variants(&self, all: &Conjunction<'d>, branches: &[Branch<'d>]) -> bool {
        let has_structure =
            |own: &Conjunction<'d>| STRUCTURE.iter().any(|keyword| own.has(keyword));
        let kinds: Vec<_> = branches.iter().map(|branch| branch.all.kinds).collect();
        let overlaps =
            |(place, own): (usize, &Kinds)| kinds[..place].iter().any(|other| other.overlaps(*own));
        let is_typed = |branch: &Branch<'d>| {
            has_structure(&branch.own) || branch.own.unions().next().is_some()
        };
        let is_loose = |own: &&Kinds| own.groups().len() >= MANY_KINDS;
        if !kinds.iter().enumerate().any(overlaps) {
            true
        } else if has_structure(all) || kinds.iter().filter(is_loose).count() > 1 {
            false
        } else {
            branches.iter().any(is_typed) || has_choices(self, branches)
        }
    }

    pub(super) fn untagged(&mut self, branches: &[Branch<'d>], name: &Name) -> Shape {
        let labels = self.labels(branches);
        let short = names::without_shared_words(&labels);
        let variant = |((branch, label), short): ((&Branch<'d>, &String), String)| {
            let content = self.non_null(&branch.all, &name.suffixed(&short));
            Variant {
                docs: self.docs_at_use(&branch.own, &content, label),
                label: short,
                content,
            }
        };
        let variants = branches.iter().zip(&labels).zip(short).map(variant);
        Body::Untagged(variants.collect()).into()
    }

    /// Names each branch by its definition, its title or its type, or by a key that sets it apart.
    fn labels(&self, branches: &[Branch<'d>]) -> Vec<String> {
        let label = |branch: &Branch<'d>| {
            let is_alike = |other: &&Branch<'d>| other.all.kinds == branch.all.kinds;
            let alike: Vec<_> = branches.iter().filter(is_alike).collect();
            let is_own = |key: &&str| {
                let requiring = alike
                    .iter()
                    .filter(|other| other.own.required().any(|own| own == *key));
                requiring.count() == 1
            };
            let key = || {
                branch
                    .own
                    .required()
                    .find(is_own)
                    .filter(|_| alike.len() > 1)
            };
            let is_listed = alike.len() > 1 && self.analysis.choices(&branch.all).is_some();
            let label = (self.given_name(&branch.own))
                .or_else(key)
                .or(is_listed.then_some("Known"));
            label.map_or_else(|| kind_label(branch.all.kinds), str::to_owned)
        };
        branches.iter().map(label).collect()
    }

    /// The name of the definition that a branch is, or else its title.
    pub(super) fn given_name<'s>(&'s self, own: &Conjunction<'d>) -> Option<&'s str> {
        let schema = own.parts.first()?.schema;
        let definition = self.definitions.get(&self.analysis.of([schema]).key());
        (definition.map(|(name, _)| name.own())).or_else(|| docs::short_title(schema))
    }

    /// The shape for a conjunction that allows several types.
    pub(super) fn kind_variants(&mut self, all: &Conjunction<'d>, name: &Name) -> Shape {
        let keywords = all.parts.iter().flat_map(|part| part.keywords(all.kinds));
        let specific = keywords.filter(|(_, kinds)| *kinds != Kinds::ALL);
        let mut free = specific.fold(all.kinds, |free, (_, kinds)| free - kinds);
        for (place, union) in all.unions() {
            for branch in self.branches(all, place, union) {
                if STRUCTURE.iter().any(|keyword| branch.own.has(keyword)) {
                    free = free - (branch.own.kinds - branch.own.unconstrained());
                }
            }
        }
        if free.groups().len() < MANY_KINDS {
            self.variants_of(all, all.kinds.groups(), name)
        } else if free == all.kinds {
            residual::everything(all)
        } else {
            self.variants_of(all, vec![all.kinds - free, free], name)
        }
    }

    /// An enum with one variant for each of `groups`.
    pub(super) fn variants_of(
        &mut self,
        all: &Conjunction<'d>,
        groups: Vec<Kinds>,
        name: &Name,
    ) -> Shape {
        let variant = |kinds| {
            let label = kind_label(kinds);
            Variant {
                content: self.non_null(&all.only(kinds), &name.suffixed(&label)),
                docs: String::new(),
                label,
            }
        };
        Body::Untagged(groups.into_iter().map(variant).collect()).into()
    }
}

/// Whether a branch lists its values.
fn has_choices<'d>(lowerer: &Lowerer<'_, 'd>, branches: &[Branch<'d>]) -> bool {
    branches
        .iter()
        .any(|branch| lowerer.analysis.choices(&branch.all).is_some())
}

fn kind_label(kinds: Kinds) -> String {
    match kinds.names() {
        names if names.len() >= MANY_KINDS => "other".to_owned(),
        names => names.join(" or "),
    }
}
