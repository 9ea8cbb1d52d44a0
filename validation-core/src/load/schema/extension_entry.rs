//! Finding the entries under `x-validate`, in a schema and in the branches of its `allOf`.

use serde_json::Value;

use super::vocabulary::{EXTENSION, is_moved};
use crate::load::error::{LoadError, Loaded};

/// One rule under an `x-validate`.
#[derive(Clone, Copy)]
pub(super) struct ExtensionEntry<'d> {
    pub name: &'d str,
    pub arguments: &'d Value,
    /// The branch of `allOf` that it is in.
    branch: Option<usize>,
}

impl ExtensionEntry<'_> {
    pub fn refuse(self, problem: &str) -> LoadError {
        let error = LoadError::new(format!("`{}` {problem}", self.name));
        let error = error.under(self.name).under(EXTENSION);
        match self.branch {
            Some(index) => error.under(index).under("allOf"),
            None => error,
        }
    }

    /// Returns the parsed arguments `read`, or an error that says what is `wanted`.
    pub fn needs<T>(self, wanted: &str, read: Option<T>) -> Loaded<T> {
        read.ok_or_else(|| self.refuse(&format!("takes {wanted}")))
    }

    pub fn flag(self) -> Loaded<()> {
        self.needs("`true`", (*self.arguments == true).then_some(()))
    }

    pub fn text(self, wanted: &str, is_valid: fn(&str) -> bool) -> Loaded<String> {
        let text = self.arguments.as_str().filter(|text| is_valid(text));
        self.needs(wanted, text.map(str::to_owned))
    }
}

/// Whether a branch of `allOf` holds nothing but rules under `x-validate`. Export puts a rule there
/// when the schema's own `x-validate` has one of that name already.
pub(super) fn is_overflow(branch: &Value) -> bool {
    let is_alone = branch.as_object().is_some_and(|own| own.len() == 1);
    let is_rule = |(name, arguments): (&String, &Value)| !is_moved(name, arguments);
    let rules = branch[EXTENSION].as_object();
    is_alone && rules.is_some_and(|rules| rules.iter().all(is_rule))
}

/// Returns all the entries of a schema.
pub(super) fn extension_entries<'d>(schema: &'d Value) -> Vec<ExtensionEntry<'d>> {
    let mut entries = Vec::new();
    let mut add = |branch, holder: &'d Value| {
        for (name, arguments) in holder[EXTENSION].as_object().into_iter().flatten() {
            entries.push(ExtensionEntry {
                name,
                arguments,
                branch,
            });
        }
    };
    add(None, schema);
    for (index, branch) in (0..).zip(schema["allOf"].as_array().into_iter().flatten()) {
        if is_overflow(branch) {
            add(Some(index), branch);
        }
    }
    entries
}
