//! What serde's `Serialize` derive makes of a type.

use syn::{ExprPath, Type};

/// How a struct or an enum is written.
#[derive(Clone, Default)]
pub struct TypeOutput {
    pub name: String,
    /// The type that it is converted to, and then written as.
    pub into: Option<Type>,
    /// The key under which a struct writes its own name.
    pub tag: Option<String>,
}

/// How a variant is written.
#[derive(Clone)]
pub struct VariantOutput {
    pub name: String,
    pub is_skipped: bool,
    pub is_untagged: bool,
    /// Whether a function of the user's writes its content.
    pub is_custom: bool,
}

/// How a field is written.
#[derive(Clone, Default)]
pub struct FieldOutput {
    pub key: String,
    pub is_skipped: bool,
    /// Its `skip_serializing_if`.
    pub skipped_if: Option<ExprPath>,
    /// Whether a function of the user's writes it.
    pub is_custom: bool,
}

impl FieldOutput {
    /// Whether it is an `Option` that is written only if it has a value.
    pub fn skips_none(&self) -> bool {
        self.skipped_if.as_ref().is_some_and(|function| {
            let mut names = function.path.segments.iter().rev().map(|part| &part.ident);
            names.next().is_some_and(|name| name == "is_none")
                && names.next().is_some_and(|name| name == "Option")
        })
    }
}
