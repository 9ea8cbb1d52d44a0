//! The items of a list.

use serde_json::Value;

use super::edit::Parts;
use super::{Edit, Run};
use crate::error::Segment;
use crate::expect::tree::List;

impl<'a> Run<'a> {
    pub(super) fn list(&mut self, list: &'a List, items: &[Value]) -> Edit {
        let mut parts = Parts::default();
        for (index, item) in items.iter().enumerate() {
            let Some(expect) = list.prefix.get(index).or(list.rest.as_ref()) else {
                break;
            };
            let mark = self.context.mark();
            parts.record(index, self.node(expect.node(), item));
            if self.context.report.grew(mark) {
                self.context.report.file(mark, &Segment::Index(index), None);
                if self.is_halted() {
                    return Edit::Failed;
                }
            }
        }
        parts.into()
    }
}
