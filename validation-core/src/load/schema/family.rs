//! The named schemas of each document, among which a discriminator picks.

use std::collections::HashMap;
use std::rc::Rc;

use super::documents::Target;
use super::tolerance::Address;

/// The schemas that each document has by name.
#[derive(Default)]
pub(super) struct Families<'d> {
    pub by_document: HashMap<Address, Rc<Family<'d>>>,
    pub implied_choices: usize,
}

#[derive(Default)]
pub(super) struct Family<'d> {
    /// In the order of the names, each once.
    pub named: Vec<(&'d str, Target<'d>)>,
    /// The place of each schema in `named`.
    pub places: HashMap<Address, usize>,
    /// The places of the schemas that have each one in their `allOf`.
    pub children: HashMap<Address, Vec<usize>>,
}

impl<'d> Family<'d> {
    pub fn find(&self, name: &str) -> Option<&Target<'d>> {
        let place = self.named.binary_search_by(|(own, _)| (*own).cmp(name));
        Some(&self.named[place.ok()?].1)
    }
}
