//! Rewriting the input before its type reads it.

use serde_json::Value;

use super::{Edit, Interpreter};
use crate::coerce;
use crate::expect::tree::Node;

impl<'a> Interpreter<'a> {
    /// Reads what the node's `prepare` hooks and its `split` make of the input.
    pub(super) fn prepared(&mut self, node: &'a Node, input: &Value) -> Edit {
        let textual = self.coercion.textual;
        let own = self.take_unclaimed(input);
        let edit = match self.prepare(node, own.as_ref().unwrap_or(input)) {
            Some(_) if self.is_halted() => Edit::Failed,
            Some(value) if own.is_none() && value == *input => self.read(node, input),
            Some(value) => self.apart(|run| run.read(node, &value)).of(value),
            None => Edit::Failed,
        };
        self.coercion.textual = textual;
        edit
    }

    fn prepare(&mut self, node: &Node, input: &Value) -> Option<Value> {
        let mut hooks = node.prepare.iter();
        let value = hooks.try_fold(input.clone(), |value, hook| hook(value, &mut self.context));
        match (value, &node.split) {
            (Ok(Value::String(text)), Some(separator)) => {
                self.coercion.textual = true;
                Some(coerce::split(&text, separator).collect())
            }
            (value, _) => value
                .map_err(|violation| self.parse_error(violation, input))
                .ok(),
        }
    }
}
