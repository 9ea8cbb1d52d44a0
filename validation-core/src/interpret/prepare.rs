//! Rewriting the input before its type reads it.

use serde_json::Value;

use super::{Edit, FormState, Interpreter};
use crate::coerce;
use crate::expect::tree::Node;
use crate::read::Validate;

impl<'a> Interpreter<'a> {
    /// Reads what the node's `prepare` hooks and its `split` make of the input.
    pub(super) fn prepared(&mut self, node: &'a Node, input: &Value) -> Edit {
        let textual = self.coercion.textual;
        let own = self.unclaimed(input);
        let edit = match self.prepare(node, own.as_ref().unwrap_or(input)) {
            Some(_) if self.is_halted() => Edit::Failed,
            Some(value) if own.is_some() => self.read_prepared_part(node, input, value),
            Some(value) if value == *input => self.read(node, input),
            Some(value) => self.apart(|run| run.read(node, &value)).of(value),
            None => {
                if let Value::Object(entries) = input {
                    self.take_rest(entries);
                }
                Edit::Failed
            }
        };
        self.coercion.textual = textual;
        edit
    }

    fn prepare(&mut self, node: &Node, input: &Value) -> Option<Value> {
        let sent = match node.prepare.is_empty() {
            true => input.clone(),
            false => self.without_repeats(input)?,
        };
        let mut hooks = node.prepare.iter();
        let value = hooks.try_fold(sent, |value, hook| hook(value, &mut self.context));
        match (value, &node.split) {
            (Ok(Value::String(text)), Some(separator)) => {
                self.coercion.textual = true;
                Some(split_each(&[text], separator))
            }
            // Each of a form field's values is split.
            (Ok(values @ Value::Array(_)), Some(separator)) if self.form == FormState::AsSent => {
                let texts = self.read_typed(&values, None, Vec::<String>::read_from)?;
                Some(split_each(&texts, separator))
            }
            (value, _) => value
                .map_err(|violation| self.parse_error(violation, input))
                .ok(),
        }
    }
}

/// The parts of all the strings, as one list.
fn split_each(texts: &[String], separator: &str) -> Value {
    let mut parts = Vec::new();
    for text in texts {
        for part in coerce::split(text, separator) {
            parts.push(part.into());
        }
    }
    Value::Array(parts)
}
