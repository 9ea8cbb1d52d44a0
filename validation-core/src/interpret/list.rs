//! The items of a list, a tuple or a set.

use std::borrow::Cow;

use serde_json::Value;

use super::edit::Parts;
use super::part_key::PartKey;
use super::{Edit, Interpreter, Stage};
use crate::context::FindingKind;
use crate::error::{FieldMeta, Violation};
use crate::expect::Expect;
use crate::expect::tree::Shape;
use crate::read::shape::wrong_length;
use crate::value;

impl<'a> Interpreter<'a> {
    pub(super) fn list(&mut self, shape: &'a Shape, input: &Value) -> Edit {
        let Value::Array(items) = input else {
            return self.parse_error(Violation::wrong_type("term.list"), input);
        };
        let parts = self.items(shape, items.iter().enumerate());
        self.finish_list(shape, items, parts)
    }

    /// Checks each item, which comes with the number that a path has for it.
    pub(super) fn items<'v>(
        &mut self,
        shape: &'a Shape,
        items: impl ExactSizeIterator<Item = (usize, &'v Value)>,
    ) -> Parts {
        let (mut parts, opened) = (Parts::of_list(items.len()), self.context.mark());
        for (index, (number, item)) in items.enumerate() {
            let Some(expect) = shape.item(index) else {
                break;
            };
            let (key, node) = (PartKey::Index(index), expect.node());
            if self.hides_part(key, Some(node), item) {
                parts.record(index, Edit::Hide);
                continue;
            }
            let (mark, outer) = (self.context.mark(), self.enter(key, item));
            parts.record(index, self.node(node, item).compact(item));
            self.position = outer;
            if self.context.report.grew(mark) {
                self.conceal_part(mark, key, Some(node), item);
                self.context.report.nest_under_item(
                    [opened, mark],
                    number,
                    item_meta(expect).as_ref(),
                );
                if self.is_halted() {
                    parts.is_broken = true;
                    break;
                }
            }
        }
        parts
    }

    /// Checks what a tuple or a set asks of all its items together.
    pub(super) fn finish_list(&mut self, shape: &Shape, items: &[Value], mut parts: Parts) -> Edit {
        match shape {
            _ if self.is_halted() => {}
            Shape::Tuple(schemas, least) => {
                if let Some(violation) = wrong_length(items.len(), *least, schemas.len()) {
                    self.context.add(violation, FindingKind::ParseError);
                    return Edit::Failed;
                }
            }
            Shape::Set(_) if has_repeat(items, &parts) => {
                self.context.error(Violation::keyed("uniqueItems"));
                parts.is_broken = true;
            }
            _ => {}
        }
        parts.into()
    }
}

/// What messages need to know of an item or an entry, if there is anything.
pub(super) fn item_meta(expect: &Expect) -> Option<Cow<'static, FieldMeta>> {
    let node = expect.node();
    let has_meta = node.meta.label.is_some() || !node.meta.rule_arguments.is_empty();
    (has_meta && node.info.is_none()).then(|| Cow::Owned(node.meta.clone()))
}

/// Whether two of the items that could be read are equal.
fn has_repeat(items: &[Value], parts: &Parts) -> bool {
    value::has_repeat(&|visit| {
        let edits = (items.iter().enumerate()).map(|(index, item)| (item, parts.get(index)));
        let mut read = edits.filter(|(_, edit)| edit.has_value() && !matches!(edit, Edit::Hide));
        read.all(|(item, edit)| match edit {
            Edit::Keep => visit(item),
            _ => visit(&edit.clone().apply(item, Stage::Output)),
        });
    })
}
