//! The attributes of a rule or a field that affect its messages.

use std::borrow::Cow;

use super::Param;

/// The `message` and `code` that the user gave a rule.
#[derive(Clone, Debug, Default)]
pub struct MessageOverride {
    /// Replaces the catalog's template.
    pub message: Option<Cow<'static, str>>,
    /// Replaces the rule's code.
    pub code: Option<Cow<'static, str>>,
}

/// An argument of one of a field's rules, under its placeholder: `between.max`.
pub type RuleArgument = (&'static str, Param);

/// The properties of a field that its messages use.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct FieldMeta {
    /// The name that messages use in the place of the key.
    pub label: Option<Cow<'static, str>>,
    /// Whether rejected values must not be kept.
    pub secret: bool,
    /// The arguments of its rules.
    pub rule_arguments: Cow<'static, [RuleArgument]>,
}
