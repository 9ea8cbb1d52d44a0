//! The views of a type that can be exported, and how each changes a node.

use std::borrow::Cow;

use serde_json::Value;

use super::exporter::Exporter;
use super::rules::{enum_with_other_spellings, wrapped_nodes};
use crate::context::{Context, Settings};
use crate::expect::Expect;
use crate::expect::tree::{Action, DefaultValue, Field, Node, Reference, Shape, Step};
use crate::interpret;
use crate::rule::Keywords;
use crate::value::{Json, Kind};

/// What a schema is about. Of the components for one type, the first in this order has its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Contract {
    /// What is read.
    Input,
    /// The same without `read_only` fields.
    Request,
    /// What serde writes.
    Output,
    /// What serde writes for a value that may break its rules.
    Unchecked,
}

impl Contract {
    pub(super) fn is_output(self) -> bool {
        matches!(self, Self::Output | Self::Unchecked)
    }

    /// What tells the name of a component from that of another for the same type.
    pub(super) fn suffix(self) -> &'static str {
        match self {
            Self::Input => "Input",
            Self::Request => "Request",
            Self::Output => "Output",
            Self::Unchecked => "Unchecked",
        }
    }

    /// Whether a schema has a property for the field.
    pub(super) fn shows(self, field: &Field) -> bool {
        !(field.is_hidden() || (self == Self::Request && field.expect.node().read_only))
    }

    /// The contract of what is inside `node`.
    pub(super) fn inside(self, node: &Node) -> Self {
        match (self, &node.shape) {
            // What a type's own reader is described by holds for any value of that type.
            (Self::Output | Self::Unchecked, Shape::Native(_)) => Self::Output,
            (Self::Output, _) if node.is_transformed => Self::Unchecked,
            _ => self,
        }
    }
}

impl Exporter {
    /// Returns a node with no more on it than holds under the current contract.
    pub(super) fn under_contract<'n>(&self, node: &'n Node) -> Cow<'n, Node> {
        let mut node = Cow::Borrowed(node);
        // The rules on a value that serde reads are about the type that describes it.
        if let Shape::Native(native) = &node.shape
            && node.takes_anything()
            && let Some(info) = native.described.node().info
            && info.kind != Kind::Other
        {
            node.to_mut().info = Some(info);
        }
        if self.contract.is_output() {
            self.keep_to_output(node.to_mut());
        }
        node
    }

    fn keep_to_output(&self, node: &mut Node) {
        refer_to_output(&mut node.shape);
        let breaks_rules = match &node.default {
            Some(DefaultValue::Computed(default)) => {
                default().is_none_or(|default| !self.admits(node, &default))
            }
            _ => false,
        };
        // Rules see the value inside a newtype, and not what a function makes of it.
        let is_rewritten = wrapped_nodes(node)
            .skip(1)
            .any(|inner| inner.written_from.is_some());
        if breaks_rules || is_rewritten || self.contract == Contract::Unchecked {
            node.steps.clear();
        }
        if has_renamed_keys(node) {
            node.steps.retain(|step| !names_keys(step));
        }
        node.is_transformed |= breaks_rules;
        // Some validators refuse a response that has a `writeOnly` property.
        node.write_only = false;
        // An example is spelled as input, which the output may not be.
        if let Some(Json::List(mut examples)) = node.annotations.get("examples").cloned() {
            examples.retain(|example| self.admits(node, &example.clone().into_value()));
            match examples.is_empty() {
                true => drop(node.annotations.remove("examples")),
                false => node.annotations.set("examples", Json::List(examples)),
            }
        }
    }

    /// Whether `value` passes `node` in strict mode.
    fn admits(&self, node: &Node, value: &Value) -> bool {
        let node = Node {
            strict: true,
            scope: Some(self.scope.clone()),
            ..node.clone()
        };
        passes(&node.finish(), value)
    }
}

/// Whether it is a map whose keys are variants that are written under other names than rules see.
fn has_renamed_keys(node: &Node) -> bool {
    let keys = wrapped_nodes(node).find_map(|own| own.object()?.keys.as_ref());
    keys.is_some_and(|keys| enum_with_other_spellings(keys.expect.node()).is_some())
}

/// Whether it is a rule that lists keys of a map.
fn names_keys(step: &Step) -> bool {
    let mut keywords = Keywords::blank();
    if let Action::Rule(rule) = &step.action {
        rule.export(&mut keywords);
    }
    ["required", "propertyNames"]
        .iter()
        .any(|name| keywords.members.get(name).is_some())
}

/// Whether `value` passes. A rule that needs the application's state cannot run, and says nothing.
pub(super) fn passes(expect: &Expect, value: &Value) -> bool {
    let settings = Settings::DEFAULT;
    let (output, context) = interpret::run(expect, value, Context::new(&settings));
    let errors = context.finish(output).err();
    errors.is_none_or(|errors| errors.iter().all(|error| error.status() >= 500))
}

/// Turns a reference to what a type reads into one to what it writes. A type whose `Schema` is
/// written by hand has the former in its output, unless it says otherwise.
pub(super) fn refer_to_output(shape: &mut Shape) {
    if let Shape::Reference(Reference::Type(named)) = shape
        && let Some(describe_output) = named.describe_output
    {
        *shape = describe_output().node().shape.clone();
    }
}

/// Whether two items of a collection may differ, and still be written alike.
pub(super) fn may_repeat(shape: &Shape) -> bool {
    let is_scalar = |kind: &Kind| !matches!(kind, Kind::List | Kind::Map | Kind::Other);
    shape.item(0).is_some_and(|item| {
        !item.node().kinds().iter().all(is_scalar)
            || wrapped_nodes(item.node()).any(|inner| inner.written_from.is_some())
    })
}
