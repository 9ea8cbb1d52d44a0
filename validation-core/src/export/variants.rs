//! The strings that stand for the variants of an enum.

use std::collections::HashSet;

use super::schema::{into_members, keyword};
use crate::read::shape::Variants;
use crate::value::Json;

/// Lists the names and aliases of the variants that `is_meant` accepts.
pub(super) fn keys(variants: &Variants, is_meant: &dyn Fn(usize) -> bool) -> Vec<&'static str> {
    let (mut keys, mut seen) = (Vec::new(), HashSet::new());
    for &(key, index) in variants.keys {
        if is_meant(index) && seen.insert(key) {
            keys.push(key);
        }
    }
    keys
}

/// The keyword that joins the variants. Two of them can be written under the same name.
pub(super) fn choice_keyword(variants: &Variants) -> &'static str {
    match keys(variants, &|_| true).len() == variants.keys.len() {
        true => "oneOf",
        false => "anyOf",
    }
}

/// Builds the schema of the strings that stand for the variants that `is_meant` accepts.
pub(super) fn names(variants: &Variants, is_meant: &dyn Fn(usize) -> bool) -> Json {
    let mut schema = into_members(keyword("type", "string"));
    let own = keys(variants, is_meant);
    let foreign = keys(variants, &|index| !is_meant(index));
    match variants.other.filter(|other| is_meant(*other)) {
        Some(_) if foreign.is_empty() => schema.set("examples", Json::list(own)),
        Some(_) => schema.set("not", keyword("enum", Json::list(foreign))),
        None if own.is_empty() => return false.into(),
        None => schema.set("enum", Json::list(own)),
    }
    schema.into()
}

/// Whether a variant can be sent under another string than its name.
pub(super) fn has_other_spellings(variants: &Variants) -> bool {
    let is_other = |(key, index): &(&str, usize)| *key != variants.names[*index];
    variants.keys.iter().any(is_other) || variants.other.is_some()
}
