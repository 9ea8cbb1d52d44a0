//! An uploaded file in the place of a value.

use serde_json::Value;

use super::{Edit, Interpreter, scalar};
use crate::error::Violation;
use crate::expect::tree::{Node, Shape};
use crate::iter::CollectVec;
use crate::value::Kind;

impl<'a> Interpreter<'a> {
    /// Checks a file, which only a schema that asks for one takes.
    #[cold]
    #[inline(never)]
    pub(super) fn file(&mut self, node: &'a Node, input: &Value) -> Edit {
        if !node.kinds().contains(&Kind::Upload) {
            let violation = match &node.shape {
                Shape::Plain(plain) if !plain.types.is_empty() => {
                    scalar::wrong_type(plain.types.iter().map(scalar::term).collect_vec())
                }
                _ => Violation::wrong_type("term.string"),
            };
            return self.parse_error(violation, input);
        }
        let start = self.start(input);
        let mut edit = Edit::Keep;
        self.steps(node, input, &mut edit, start);
        edit
    }
}
