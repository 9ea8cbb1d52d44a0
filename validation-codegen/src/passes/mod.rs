//! Changes that depend on how the items use each other.

mod preserve;
mod recursion;

use crate::model::Items;
use crate::schema::Document;

pub fn run(items: &mut Items, document: &Document) {
    preserve::run(items, document);
    recursion::run(items);
}
