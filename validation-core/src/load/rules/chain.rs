//! One field: from its rule string to its steps.

use std::collections::HashMap;
use std::sync::Arc;

use serde_json::Value;

use super::adapt::{self, AsText, UnlessEmpty};
use super::syntax::{self, Call, Route, RuleError};
use super::typing::{Declared, Typing};
use super::{RuleBook, builtin};
use crate::context::Context;
use crate::expect::tree::{Action, Blank, DefaultValue, Node, Step};
use crate::grammar::number::Number;
use crate::grammar::suggest;
use crate::rule::{DatabaseRule, Presence, Relation, Rule};
use crate::value::{View, number_to_json};

/// A field whose rule string has been parsed. This much is known of it to the rules of others.
pub(super) struct Declaration {
    pub route: Route,
    pub label: Option<String>,
    pub typing: Typing,
    /// The layout that `date` gives it.
    pub layout: Option<String>,
    calls: Vec<Call>,
}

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
    /// Whether it is `accepted` or `rejected`.
    pub needs_answer: bool,
    pub default: Option<Value>,
    /// The tightest bounds on its size since it was last changed.
    pub least: Option<Number>,
    pub most: Option<Number>,
    pub relations: Vec<(Relation, Vec<Route>)>,
    /// Database rules that leave out the row in which a column has a sibling's value.
    pub lookups: Vec<(DatabaseRule, String, Route)>,
    /// The keys that its rules speak of.
    pub keys: Vec<String>,
}

impl Declaration {
    pub fn new(
        route: Route,
        label: Option<String>,
        rules: &str,
        book: &RuleBook,
    ) -> Result<Self, RuleError> {
        let calls = syntax::calls(rules)?;
        let mut needs = Vec::new();
        let mut layout = None;
        for call in calls.iter().filter(|call| !book.has(call)) {
            let rule = builtin::find(&call.name).ok_or_else(|| unknown(&call.name, book))?;
            needs.push((call, rule.needs));
            if call.name == "date" {
                layout = Some(builtin::layout(call).map_err(|cause| format!("`date`: {cause}"))?);
            }
        }
        Ok(Self {
            route,
            label,
            typing: Typing::of(&needs)?,
            layout,
            calls,
        })
    }
}

fn unknown(name: &str, book: &RuleBook) -> RuleError {
    let mut known: Vec<&str> = builtin::names().collect();
    known.extend(book.names());
    match suggest::nearest(name, known) {
        _ if name == "callback" => {
            "there is no rule `callback`; register the function in a `RuleBook`".into()
        }
        Some(nearest) => format!("there is no rule `{name}`; did you mean `{nearest}`?"),
        None => format!("there is no rule `{name}`"),
    }
}

impl<'a> Chain<'a> {
    pub fn new(
        field: &'a Declaration,
        all: &'a Declarations<'a>,
        book: &RuleBook,
    ) -> Result<Self, RuleError> {
        let mut chain = Self {
            field,
            all,
            node: Node::default(),
            is_required: false,
            is_present: false,
            is_nullable: false,
            is_sometimes: false,
            needs_answer: false,
            default: None,
            least: None,
            most: None,
            relations: Vec::new(),
            lookups: Vec::new(),
            keys: Vec::new(),
        };
        for call in &field.calls {
            let added = match (book.make(call), builtin::find(&call.name)) {
                (Some(action), _) => action.and_then(|action| chain.add_own(action)),
                (None, Some(rule)) => (rule.add)(&mut chain, call),
                (None, None) => Err(unknown(&call.name, book)),
            };
            added.map_err(|cause| format!("`{}`: {cause}", call.name))?;
        }
        chain.finish();
        Ok(chain)
    }

    pub fn add(&mut self, rule: impl Rule + Send + Sync + 'static) {
        self.node.steps.push(Step::rule(rule));
    }

    pub fn add_gate(&mut self, rule: impl Rule + Send + Sync + 'static) {
        self.node.steps.push(gate(rule));
    }

    /// Adds a step that changes the value, and with it perhaps its size.
    pub fn add_change(&mut self, change: Action) {
        self.least = None;
        self.most = None;
        self.node.steps.push(change.into());
    }

    fn add_own(&mut self, action: Action) -> Result<(), RuleError> {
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

    /// Whether it may be an error, depending on other fields or on the user's own rule.
    pub fn minds_absence(&self) -> bool {
        let is_gate = |step: &Step| matches!(step.action, Action::Gate(_));
        let may_fail = !self.relations.is_empty() || self.node.steps.iter().any(is_gate);
        self.must_be_given() || (may_fail && !self.is_sometimes)
    }

    /// Adds what does not depend on where in the string it is written.
    fn finish(&mut self) {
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
            .map(|rule| gate(UnlessEmpty(AsText(rule))));
        let required = self.is_required.then(|| gate(Presence::Required));
        let cleaners = node
            .steps
            .iter()
            .take_while(|step| matches!(step.action, Action::Clean(_)))
            .count();
        node.steps
            .splice(cleaners..cleaners, required.into_iter().chain(spelled));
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
    }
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
