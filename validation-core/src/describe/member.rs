//! The description of a named field, as generated code builds it.

use std::sync::Arc;

use serde_json::Value;

use super::Part;
use super::part::with_overrides;
use crate::error::{FieldMeta, MessageOverride};
use crate::expect::Expect;
use crate::expect::tree::{CrossCheck, CrossFieldRule, CrossFieldStep, DefaultValue, Field};
use crate::rule::{Choices, Compare, DatabaseRule, Relation, Rule, SiblingColumn};

/// A field and its attributes. Steps that are added here wait until all fields are read.
#[derive(Debug)]
#[must_use]
pub struct Member {
    field: Box<Field>,
    part: Part,
    /// The round of `field.later` that steps go into.
    round: usize,
}

impl Member {
    /// A field under `key`, which may be absent if its type has a value for that.
    pub fn new(key: &'static str, mut part: Part) -> Self {
        part.node.write_only |= part.node.info.is_some_and(|info| info.write_only);
        let field = Field {
            required: !part.is_optional(),
            ..Field::new(key, Expect::any())
        };
        Self {
            field: Box::new(field),
            part,
            round: 0,
        }
    }

    /// A field that serde writes under `key`, whatever its value.
    pub fn written(key: &'static str, part: Part) -> Self {
        Self::new(key, part).required(None)
    }

    pub(super) fn finish(self) -> Field {
        Field {
            expect: self.part.finish(),
            ..*self.field
        }
    }

    /// Flattens it into the object around it.
    pub fn flattened(mut self) -> Self {
        self.field.is_flattened = true;
        self.field.required = true;
        self
    }

    /// Leaves it out of exported schemas.
    pub fn hidden(mut self) -> Self {
        self.part.node.is_hidden = true;
        self
    }

    /// Adds another key for it.
    pub fn alias(mut self, key: &'static str) -> Self {
        self.field.aliases.push(key.into());
        self
    }

    /// Makes absence an error, whatever the type.
    pub fn required(mut self, overrides: Option<&MessageOverride>) -> Self {
        self.field.required = true;
        self.field.missing = overrides.cloned();
        self
    }

    /// Makes absence no error if `is_optional`, whatever the type.
    pub fn optional(mut self, is_optional: bool) -> Self {
        self.field.required &= !is_optional;
        self
    }

    /// Attaches the metadata for messages.
    pub fn meta(mut self, meta: &FieldMeta) -> Self {
        self.part.node.meta = meta.clone();
        self
    }

    /// Ignores the field in requests.
    pub fn read_only(mut self) -> Self {
        self.part.node.read_only = true;
        self
    }

    /// Sets the value that other fields are compared with while it is ignored.
    pub fn hidden_value(mut self, value: fn() -> Option<Value>) -> Self {
        self.field.hidden_value = Some(DefaultValue::Computed(Arc::new(value)));
        self
    }

    /// Ignores the field in responses, if `holds`.
    pub fn write_only(mut self, holds: bool) -> Self {
        self.part.node.write_only |= holds;
        self
    }

    /// Warns when the field is sent.
    pub fn deprecated(mut self, note: &'static str) -> Self {
        self.part.node.deprecated = Some(note.into());
        self
    }

    /// Sets the layout of its date.
    pub fn layout(mut self, layout: &'static str) -> Self {
        self.field.layout = Some(layout.into());
        self
    }

    /// Puts the following steps in the second round, which starts once the first has run for all
    /// fields.
    pub fn last(mut self) -> Self {
        self.round = 1;
        self
    }

    fn add_steps(mut self, steps: impl IntoIterator<Item = CrossFieldStep>) -> Self {
        self.field.later[self.round].extend(steps);
        self
    }

    /// Adds a rule.
    pub fn rule(
        self,
        rule: impl Rule + Send + Sync + 'static,
        overrides: Option<&MessageOverride>,
    ) -> Self {
        self.add_steps([CrossFieldStep::Step(with_overrides(
            Arc::new(rule),
            overrides,
        ))])
    }

    /// Adds the next of its part's hooks.
    pub fn hook(mut self, name: &'static str) -> Self {
        let step = self.part.next_hook(name);
        self.add_steps(step.map(CrossFieldStep::Step))
    }

    /// Adds the user's own check of it and the fields at `others`.
    pub fn cross_check(
        self,
        others: &[usize],
        overrides: Option<&MessageOverride>,
        check: CrossCheck,
    ) -> Self {
        self.add_steps([CrossFieldStep::Relation(CrossFieldRule {
            relation: Relation::Compare(Compare::Check),
            others: others.to_vec(),
            overrides: overrides.cloned(),
            check: Some(check),
        })])
    }

    /// Adds a rule between it and the fields at `others`.
    pub fn relation<C: Choices>(
        self,
        relation: &Relation<C>,
        others: &[usize],
        overrides: Option<&MessageOverride>,
    ) -> Self {
        self.add_steps([CrossFieldStep::Relation(CrossFieldRule {
            relation: relation.to_owned(),
            others: others.to_vec(),
            overrides: overrides.cloned(),
            check: None,
        })])
    }

    /// Adds a lookup that compares each column with the field at its place.
    pub fn lookup(
        self,
        rule: DatabaseRule,
        siblings: Vec<(SiblingColumn, usize)>,
        overrides: Option<&MessageOverride>,
    ) -> Self {
        let overrides = overrides.cloned();
        self.add_steps([CrossFieldStep::Lookup {
            rule,
            siblings,
            overrides,
        }])
    }
}
