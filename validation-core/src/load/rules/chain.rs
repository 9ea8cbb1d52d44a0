//! One field, while its rules are being added.

use std::collections::HashMap;
use std::sync::Arc;

use serde_json::Value;

use super::syntax::{Call, Route, RuleError};
use super::typing::{Declared, Typing};
use crate::context::Context;
use crate::expect::Bounds;
use crate::expect::tree::{Action, Blank, DefaultValue, Node, Step};
use crate::grammar::rules;
use crate::load::adapt::{self, AsText, UnlessEmpty};
use crate::rule::{Content, DatabaseRule, Presence, Relation, Rule, TextRule};
use crate::value::{View, number_to_json};

/// A field whose rule string has been parsed. This much is known of it to the rules of others.
pub(super) struct Declaration {
    pub route: Route,
    pub label: Option<String>,
    pub typing: Typing,
    /// The layout that `date` gives it.
    pub layout: Option<String>,
    pub calls: Vec<Call>,
}

/// The result of adding one rule to a [`Chain`].
pub(super) type Added = Result<(), RuleError>;

/// All fields, by their paths.
pub(super) type Declarations<'a> = HashMap<&'a Route, &'a Declaration>;

/// A field, as its rules build it up.
pub(super) struct Chain<'a> {
    pub field: &'a Declaration,
    pub all: &'a Declarations<'a>,
    /// All of its schema but the shape, which depends on the fields inside it too.
    pub node: Node,
    pub is_required: bool,
    pub is_present: bool,
    pub is_nullable: bool,
    pub is_sometimes: bool,
    pub is_not_null: bool,
    /// Whether it is `accepted` or `rejected`.
    pub needs_answer: bool,
    pub default: Option<Value>,
    /// The tightest bounds on its size since it was last changed.
    pub bounds: Bounds,
    /// Its media type and its encoding, which are checked together.
    pub content: Content,
    pub relations: Vec<(Relation, Vec<Route>)>,
    /// Database rules that leave out the row in which a column has a sibling's value.
    pub lookups: Vec<(DatabaseRule, String, Route)>,
    /// The keys that its rules name.
    pub keys: Vec<String>,
}

impl<'a> Chain<'a> {
    pub fn new(field: &'a Declaration, all: &'a Declarations<'a>) -> Self {
        Self {
            field,
            all,
            node: Node::default(),
            is_required: false,
            is_present: false,
            is_nullable: false,
            is_sometimes: false,
            is_not_null: false,
            needs_answer: false,
            default: None,
            bounds: Bounds::default(),
            content: Content::default(),
            relations: Vec::new(),
            lookups: Vec::new(),
            keys: Vec::new(),
        }
    }

    pub fn add(&mut self, rule: impl Rule + Send + Sync + 'static) {
        self.node.steps.push(Step::rule(rule));
    }

    pub fn add_gate(&mut self, rule: impl Rule + Send + Sync + 'static) {
        self.node.steps.push(gate(rule));
    }

    /// Adds a step that changes the value, and with it perhaps its size.
    pub fn add_change(&mut self, change: Action) {
        self.bounds = Bounds::default();
        self.node.steps.push(change.into());
    }

    /// Adds a step from the user's `RuleBook`.
    pub fn add_own(&mut self, action: Action) -> Added {
        match action {
            Action::Transform(_) if self.field.typing.is(Declared::File) => {
                return Err("a file cannot be changed".into());
            }
            // Before any test, it gets the value as it was sent, and so can make it fit its type.
            Action::Transform(change) if self.node.steps.is_empty() => {
                self.node.prepare.push(change)
            }
            Action::Transform(_) => self.add_change(action),
            action => self.node.steps.push(action.into()),
        }
        Ok(())
    }

    /// Whether it is an error for the field to be absent.
    pub fn must_be_given(&self) -> bool {
        (self.is_required || self.is_present || self.needs_answer)
            && !self.is_sometimes
            && self.default.is_none()
    }

    /// Whether absence may be an error, depending on other fields or on the user's own rule.
    pub fn may_reject_absence(&self) -> bool {
        let may_fail = !self.relations.is_empty() || self.node.steps.iter().any(is_gate);
        self.must_be_given() || (may_fail && !self.is_sometimes)
    }

    /// Adds what does not depend on where in the string it is written.
    pub fn finish(&mut self) -> Added {
        let has_gate = self.node.steps.iter().any(is_gate);
        if self.is_not_null && !self.must_be_given() && !self.is_sometimes && has_gate {
            // A gate sees an absent field as null, which `not_null` would then refuse.
            return Err("beside this rule, `not_null` needs `sometimes` or `present`".into());
        }
        if self.is_not_null && self.is_nullable {
            return Err("`not_null` does not go with `nullable`".into());
        }
        if self.content.media_type.is_some() || self.content.encoding.is_some() {
            self.add(AsText(self.content.clone()));
        }
        let node = &mut self.node;
        let typing = &self.field.typing;
        node.meta.label = self.field.label.clone().map(Into::into);
        node.nullable = true;
        node.blank = match (self.is_nullable, self.is_present) {
            (true, _) => Blank::Null,
            (false, true) => Blank::Text,
            (false, false) => Blank::Unfilled,
        };
        let spelled = typing
            .spelled_number()
            .and_then(rules::find)
            .map(|row| gate(UnlessEmpty(AsText(TextRule(row, None)))));
        let required = self.is_required.then(|| gate(Presence::Required));
        let not_null = self.is_not_null.then(|| gate(Presence::NotNull));
        let cleaners = node
            .steps
            .iter()
            .take_while(|step| matches!(step.action, Action::Clean(_)))
            .count();
        node.steps.splice(
            cleaners..cleaners,
            required.or(not_null).into_iter().chain(spelled),
        );
        if typing.is(Declared::Float) && !typing.reads_spelling() {
            node.steps
                .push(Action::Transform(Arc::new(|value, _| Ok(into_number(value)))).into());
        }
        if let Some(default) = self.default.clone() {
            node.default = (!self.is_sometimes).then(|| DefaultValue::Value(default.clone()));
            let fill = move |value: Value, _: &mut Context<'_>| {
                let is_empty = View::from(&value).is_empty();
                Ok(if is_empty { default.clone() } else { value })
            };
            node.prepare.insert(0, Arc::new(fill));
        }
        Ok(())
    }
}

fn is_gate(step: &Step) -> bool {
    matches!(step.action, Action::Gate(_))
}

fn gate(rule: impl Rule + Send + Sync + 'static) -> Step {
    Action::Gate(Arc::new(rule)).into()
}

fn into_number(value: Value) -> Value {
    match value.as_str() {
        Some(text) => {
            adapt::number(text).map_or(Value::Null, |number| number_to_json(number.to_f64().into()))
        }
        None => value,
    }
}
