//! Gives a type that is exported under several contracts one component for each distinct schema.

use std::collections::{HashMap, HashSet};

use super::components::{Component, id_in};
use super::names::{self, Naming};
use crate::iter::CollectVec;
use crate::sort::sort_by;
use crate::value::Json;

/// The final names of the components of an export.
pub(super) struct Merged {
    /// For each component, the one that is written for it, which may be itself.
    pub kept: Vec<usize>,
    pub names: Vec<String>,
}

pub(super) fn merge(components: &[Component]) -> Merged {
    let families = families(components);
    let first = |family: &Vec<usize>| family[0];
    let firsts = families.iter().map(first).collect_vec();
    let kept = find_equal(components, &families);

    let mut names = vec![String::new(); components.len()];
    let own = names::assign(firsts.iter().map(|first| &components[*first].naming));
    // The others give way to every name that there is without them.
    let mut taken = HashSet::new();
    for name in &own {
        taken.insert(name.clone());
    }
    for (family, name) in families.iter().zip(own) {
        for &place in family {
            names[place] = if place == family[0] {
                name.clone()
            } else if kept[place] == place {
                let suffix = components[place].contract.suffix();
                names::numbered(format!("{name}{suffix}"), &mut taken)
            } else {
                names[kept[place]].clone()
            };
        }
    }
    Merged { kept, names }
}

/// Groups the places of the components that are of the same type, in the order of their contracts.
fn families(components: &[Component]) -> Vec<Vec<usize>> {
    let mut families: Vec<Vec<usize>> = Vec::new();
    let mut by_naming: HashMap<&Naming, Vec<usize>> = HashMap::new();
    for (place, component) in components.iter().enumerate() {
        // Two types can have the same naming, as those of two versions of a crate do.
        let namesakes = by_naming.entry(&component.naming).or_default();
        let is_alike = |member: &usize| components[*member].contract == component.contract;
        match namesakes
            .iter()
            .find(|family| !families[**family].iter().any(is_alike))
        {
            Some(family) => families[*family].push(place),
            None => {
                namesakes.push(families.len());
                families.push(vec![place]);
            }
        }
    }
    for family in &mut families {
        sort_by(family, |left, right| {
            components[*left].contract.cmp(&components[*right].contract)
        });
    }
    families
}

/// For each component, the first of its family that has the same schema.
///
/// All of a family start out as equal, so that types which contain themselves can stay so. One that
/// turns out to differ makes those differ that refer to it.
fn find_equal(components: &[Component], families: &[Vec<usize>]) -> Vec<usize> {
    let mut kept = vec![0; components.len()];
    for family in families {
        family.iter().for_each(|place| kept[*place] = family[0]);
    }
    loop {
        let mut next = kept.clone();
        for family in families {
            for &place in family {
                let mut earlier = family.iter().copied().take_while(|other| *other != place);
                let schema = &components[place].schema;
                let is_equal = |other: &usize| is_same(schema, &components[*other].schema, &kept);
                next[place] = earlier.find(is_equal).unwrap_or(place);
            }
        }
        if next == kept {
            return kept;
        }
        kept = next;
    }
}

/// Whether two schemas say the same to other tools than this crate.
fn is_same(left: &Json, right: &Json, kept: &[usize]) -> bool {
    match (left, right) {
        (Json::List(left), Json::List(right)) => {
            left.len() == right.len()
                && std::iter::zip(left, right).all(|(left, right)| is_same(left, right, kept))
        }
        (Json::Object(left), Json::Object(right)) => {
            let is_standard = |(name, _): &&(String, Json)| name != "x-validate";
            let [own, other] = [left, right].map(|members| members.0.iter().filter(is_standard));
            own.clone().count() == other.count()
                && own.into_iter().all(|(name, value)| {
                    (right.get(name)).is_some_and(|other| is_same(value, other, kept))
                })
        }
        _ => match (id_in(left), id_in(right)) {
            (Some(left), Some(right)) => kept[left.0] == kept[right.0],
            _ => left == right,
        },
    }
}
