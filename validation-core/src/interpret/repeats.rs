//! A form's repeated keys in a value that is taken whole. Those of a field or of a map are
//! reported where these are read.

use serde_json::Value;

use super::{Edit, Interpreter, Stage};
use crate::read::{Validate, read_embedded};

impl Interpreter<'_> {
    /// Reports each repeated key in `value`, and gives the value without them.
    pub(super) fn without_repeats(&mut self, value: &Value) -> Option<Value> {
        if !self.files.repeats.are_in(value) {
            return Some(value.clone());
        }
        // With no files, the placeholder of one is an object like any other.
        let form = Some((&[][..], &self.files.repeats));
        let (context, coercion) = (&mut self.context, &mut self.coercion);
        read_embedded(context, coercion, form, value, Value::read_from)
    }

    /// Takes a value of whose parts nothing is asked.
    #[cold]
    pub(super) fn unchecked(&mut self, input: &Value) -> Edit {
        let own = self.unclaimed(input);
        if let Value::Object(entries) = input {
            self.take_rest(entries);
        }
        let own = own.as_ref().unwrap_or(input);
        // Another schema of the same value may strip the key.
        if self.merging || !self.files.repeats.are_in(own) {
            return Edit::Keep;
        }
        self.without_repeats(own).map_or(Edit::Failed, Edit::Set)
    }

    /// Reports the repeated keys that no schema has reported or stripped.
    #[cold]
    pub(super) fn refuse_kept_repeats(&mut self, edit: Edit, input: &Value) -> Edit {
        let output = edit.apply(input, Stage::Output);
        self.without_repeats(&output)
            .map_or(Edit::Failed, Edit::Set)
    }
}
