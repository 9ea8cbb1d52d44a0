//! A distinct name for each component, whatever order they were added in.
//!
//! A type is called `Item`, or `Page_Item` if it is generic. Types that would share a name get as
//! many of their modules as it takes to tell them apart: `shop.Item`, `store.Item`.

use std::collections::{HashMap, HashSet};

use crate::expect::tree::NamedType;
use crate::iter::CollectVec;
use crate::sort::sort_by;

/// The names that a component could have, shortest first.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Naming {
    /// What it is the name of, which is the same in every export.
    pub subject: String,
    candidates: Vec<String>,
    /// Whether the user chose the name, so that others must give way.
    is_fixed: bool,
}

impl Naming {
    pub fn fixed(name: &str) -> Self {
        Self {
            subject: name.to_owned(),
            candidates: vec![sanitize(name)],
            is_fixed: true,
        }
    }

    pub fn of_definition(location: &str) -> Self {
        let name = location.rsplit(['/', '#']).next().unwrap_or(location);
        Self {
            subject: location.to_owned(),
            is_fixed: false,
            ..Self::fixed(name)
        }
    }

    pub fn of_type(named: &NamedType) -> Self {
        let is_in_path = |c: char| c.is_alphanumeric() || "_:{}'".contains(c);
        let paths = named
            .path
            .split(|c| !is_in_path(c))
            .filter(|path| !path.is_empty() && !path.starts_with('\''));
        let mut paths: Vec<Vec<_>> = paths
            .map(|path| {
                path.split("::")
                    .filter(|part| !part.is_empty() && !part.starts_with('{'))
                    .collect_vec()
            })
            .collect_vec();
        if let Some(rename) = named.rename
            && let Some(own) = paths.first_mut().and_then(|path| path.last_mut())
        {
            *own = rename;
        }
        let with_modules = |count: usize| {
            let ends = paths
                .iter()
                .map(|path| path[path.len().saturating_sub(count + 1)..].join("."));
            sanitize(&ends.collect_vec().join("_"))
        };
        let longest = paths.iter().map(Vec::len).max().unwrap_or(0);
        Self {
            subject: named.path.to_owned(),
            candidates: (0..longest.max(1)).map(with_modules).collect_vec(),
            is_fixed: false,
        }
    }

    /// The naming of another schema for the same subject.
    pub fn suffixed(&self, suffix: &str) -> Self {
        let name = |own| format!("{own}{suffix}");
        Self {
            subject: format!("{} {suffix}", self.subject),
            candidates: self.candidates.iter().map(name).collect_vec(),
            is_fixed: false,
        }
    }

    /// The naming of one variant of this enum.
    pub fn variant(&self, variant: &str) -> Self {
        let name = |owner| sanitize(&format!("{owner}_{variant}"));
        Self {
            subject: format!("{}::{variant}", self.subject),
            candidates: self.candidates.iter().map(name).collect_vec(),
            is_fixed: false,
        }
    }
}

/// Keeps to the characters that OpenAPI allows in a component's name.
fn sanitize(name: &str) -> String {
    if name.is_empty() {
        return "Schema".to_owned();
    }
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || "._-".contains(c);
    name.replace(|c| !is_allowed(c), "_")
}

/// For each naming, the shortest of its candidates that no other has.
pub(super) fn assign<'n>(namings: impl Iterator<Item = &'n Naming>) -> Vec<String> {
    let namings = namings.collect_vec();
    let mut users: HashMap<&str, usize> = HashMap::new();
    for naming in &namings {
        for (place, candidate) in naming.candidates.iter().enumerate() {
            if !naming.candidates[..place].contains(candidate) {
                *users.entry(candidate).or_default() += 1;
            }
        }
    }
    let mut names: Vec<String> = (namings.iter())
        .map(|naming| {
            let mut candidates = naming.candidates.iter();
            let own = candidates.find(|candidate| users[candidate.as_str()] == 1);
            own.or(naming.candidates.last())
                .cloned()
                .unwrap_or_default()
        })
        .collect_vec();

    // What even its whole path does not tell apart gets a number.
    let mut order = (0..names.len()).collect_vec();
    let rank = |index: usize| (!namings[index].is_fixed, users[names[index].as_str()]);
    sort_by(&mut order, |left, right| rank(*left).cmp(&rank(*right)));
    let mut taken = HashSet::new();
    for index in order {
        names[index] = numbered(names[index].clone(), &mut taken);
    }
    names
}

/// Takes `base` as a name, with a number if it is taken already.
pub(super) fn numbered(base: String, taken: &mut HashSet<String>) -> String {
    let (mut name, mut number) = (base.clone(), 1);
    while !taken.insert(name.clone()) {
        number += 1;
        name = format!("{base}_{number}");
    }
    name
}
