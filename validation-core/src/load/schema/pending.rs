//! A node while its keywords are being read.

use crate::expect::Expect;
use crate::expect::tree::{Node, Plain, Type};

#[derive(Default)]
pub(super) struct PendingNode {
    pub node: Node,
    pub plain: Plain,
    /// The schema that its `$ref` stands for.
    pub target: Option<Expect>,
    /// The outline of the keywords beside that, in a draft that ignores them.
    pub siblings: Option<Expect>,
    pub empty_as_none: bool,
}

impl PendingNode {
    /// Whether it says nothing of the type or the parts of its value.
    pub fn is_shapeless(&self) -> bool {
        self.plain.types.is_empty() && self.plain.list.is_none() && self.plain.object.is_none()
    }

    /// Reads a string as the list of its parts, so that no string is left as one.
    pub fn split_at(&mut self, separator: String) {
        self.node.split = Some(separator.into());
        let types = &mut self.plain.types;
        types.retain(|own| !matches!(own, Type::Text));
        if types.is_empty() && self.target.is_none() && self.node.combinators.is_empty() {
            types.push(Type::List);
        }
    }
}
