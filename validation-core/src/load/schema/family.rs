//! The named schemas of each document, among which a discriminator picks.

use std::collections::{BTreeMap, HashMap};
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
    pub named: BTreeMap<&'d str, Target<'d>>,
    pub names: HashMap<Address, &'d str>,
    /// The names of the schemas that have each one in their `allOf`.
    pub children: HashMap<Address, Vec<&'d str>>,
}
