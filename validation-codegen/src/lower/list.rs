//! Arrays.

use super::size::Size;
use super::{Lowerer, residual};
use crate::model::{Body, Rule, Shape, Type};
use crate::names::Name;
use crate::schema::{Conjunction, keywords};

const COUNT: [&str; 2] = ["minItems", "maxItems"];

impl<'d> Lowerer<'_, 'd> {
    pub(super) fn list(&mut self, all: &Conjunction<'d>, name: &Name) -> Shape {
        let Some(size) = Size::of(all, COUNT) else {
            return residual::never();
        };
        let mut said = COUNT.to_vec();
        let prefix = all
            .all("prefixItems")
            .filter_map(|own| own.as_array())
            .map(Vec::len)
            .max();
        let item = match prefix {
            None => {
                said.push("items");
                self.value(&self.analysis.of(all.all("items")), &name.element("Item"))
            }
            Some(length) if self.is_tuple(all, size, length) => {
                return self.tuple(all, length, name);
            }
            Some(_) => Type::Any.plain(),
        };
        let mut rules = size.rules();
        rules.extend(all.is_marked("uniqueItems").then_some(Rule::UNIQUE_ITEMS));
        said.push("uniqueItems");
        residual::beside(Type::List(Box::new(item)).with(rules), all, &said)
    }

    /// Whether every array has just `length` items. A tuple struct of one would be a newtype.
    fn is_tuple(&self, all: &Conjunction<'d>, size: Size, length: usize) -> bool {
        let has_no_more = size.max == Some(size.min) || self.item_at(all, length).kinds.is_empty();
        length > 1 && size.min == length as u64 && has_no_more
    }

    fn tuple(&mut self, all: &Conjunction<'d>, length: usize, name: &Name) -> Shape {
        let item = |index| {
            let name = name.suffixed(&format!("Item{index}"));
            self.value(&self.item_at(all, index), &name)
        };
        let body = Body::Tuple((0..length).map(item).collect());
        residual::beside(body, all, &["prefixItems", "items", "minItems", "maxItems"])
    }

    /// What the item at `index` must meet.
    fn item_at(&self, all: &Conjunction<'d>, index: usize) -> Conjunction<'d> {
        let schemas = all.parts.iter().filter_map(|part| {
            (keywords::items(part.schema, "prefixItems").nth(index)).or(part.schema.get("items"))
        });
        self.analysis.of(schemas)
    }
}
