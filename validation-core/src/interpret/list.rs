//! The items of a list, a tuple or a set.

use std::borrow::Cow;

use serde_json::Value;

use super::edit::Parts;
use super::position::PartKey;
use super::{Edit, Interpreter, Stage};
use crate::context::FindingKind;
use crate::error::{FieldMeta, Violation};
use crate::expect::Expect;
use crate::read::shape::wrong_length;
use crate::value;

impl<'a> Interpreter<'a> {
    /// Checks the first items against `prefix`, and all others against `rest`.
    pub(super) fn list(
        &mut self,
        prefix: &'a [Expect],
        rest: Option<&'a Expect>,
        items: &[Value],
    ) -> Parts {
        let (mut parts, opened) = (Parts::of_list(items.len()), self.context.mark());
        for (index, item) in items.iter().enumerate() {
            let Some(expect) = prefix.get(index).or(rest) else {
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
                    index,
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

    pub(super) fn tuple(&mut self, schemas: &'a [Expect], least: usize, input: &Value) -> Edit {
        let Value::Array(items) = input else {
            return self.parse_error(Violation::wrong_type("term.list"), input);
        };
        let parts = self.list(schemas, None, items);
        match wrong_length(items.len(), least, schemas.len()).filter(|_| !self.is_halted()) {
            Some(violation) => {
                self.context.add(violation, FindingKind::ParseError);
                Edit::Failed
            }
            None => parts.into(),
        }
    }

    pub(super) fn set(&mut self, item: &'a Expect, input: &Value) -> Edit {
        let Value::Array(items) = input else {
            return self.parse_error(Violation::wrong_type("term.list"), input);
        };
        let mut parts = self.list(&[], Some(item), items);
        if !self.is_halted() && has_repeat(items, &parts) {
            self.context.error(Violation::keyed("uniqueItems"));
            parts.is_broken = true;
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
