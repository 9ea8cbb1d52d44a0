//! The keys that hold a dot or a bracket, which in a form would otherwise start a path.

use smallvec::SmallVec;

use super::TypeInfo;

/// Adds the flat keys of one type.
pub type ListFlatKeys = fn(&mut FlatKeys);

/// The flat keys of a type, and of all the types that read the same object.
#[derive(Debug, Default)]
pub struct FlatKeys {
    pub(crate) keys: Vec<&'static str>,
    /// The names of the types that have been added. An enum may hold itself.
    types: SmallVec<[&'static str; 4]>,
}

impl FlatKeys {
    pub(crate) fn of(info: &TypeInfo) -> Self {
        let mut found = Self::default();
        (info.flat_keys)(&mut found);
        found
    }

    /// Adds the keys that the type called `name` declares, and those of its `parts`.
    pub fn add(&mut self, name: &'static str, keys: &[&'static str], parts: &[ListFlatKeys]) {
        if !self.types.contains(&name) {
            self.types.push(name);
            self.keys.extend(keys);
            parts.iter().for_each(|list| list(self));
        }
    }
}
