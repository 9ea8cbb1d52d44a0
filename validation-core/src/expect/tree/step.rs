//! What is done to a value once it has its type.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use serde_json::Value;

use super::TypedHook;
use crate::context::{Context, Mark};
use crate::error::{MessageOverride, Violation};
use crate::rule::{Cleaner, Measured, Rule, Size};

/// A hook that judges a value.
pub type Inspect = Arc<dyn Fn(&Value, &mut Context<'_>) -> Result<(), Violation> + Send + Sync>;

/// A hook that replaces a value.
pub type Rewrite = Arc<dyn Fn(Value, &mut Context<'_>) -> Result<Value, Violation> + Send + Sync>;

/// A hook that gets a copy of a value that may have errors, which are those since the mark.
pub type Survey = Arc<dyn Fn(Value, &mut Context<'_>, Mark) + Send + Sync>;

/// Rules between values that are no siblings. They get the output, which may have the errors since
/// the mark, and the input.
pub type Relate = Arc<dyn Fn(&Value, &Value, &mut Context<'_>, Mark) + Send + Sync>;

/// An action, with the user's own message for its errors.
#[derive(Clone, Debug)]
pub struct Step {
    /// What is done.
    pub action: Action,
    /// The message and the code.
    pub overrides: Option<MessageOverride>,
}

/// One cleaner, rule or hook.
///
/// Rules see the value as it was given, with its parts coerced and cleaned. Hooks see the output:
/// stripped, and with defaults.
#[derive(Clone)]
pub enum Action {
    /// Tidies a string.
    Clean(Cleaner),
    /// Runs on a string the filters that the `Processor` has for this format.
    Filter(Cow<'static, str>),
    /// A bound on the size, kept apart from other rules so that two can be compared.
    Size(Size),
    /// A bound on one kind of value, kept apart because loaded schemas have so many.
    Measured(Measured),
    /// Any other rule.
    Rule(Arc<dyn Rule + Send + Sync>),
    /// A rule that also judges an unfilled value. If it fails, no later step runs.
    Gate(Arc<dyn Rule + Send + Sync>),
    /// Runs if the value is of the right type, even if parts of it have failed.
    Relate(Relate),
    /// Runs if the value and all its parts have passed so far.
    Check(Inspect),
    /// Runs if the value and all its parts have passed so far.
    Transform(Rewrite),
    /// Runs if the value is of the right type, even if parts of it have failed.
    Survey(Survey),
    /// A hook of a Rust type. Runs if all has passed so far.
    Typed(TypedHook),
}

impl Step {
    /// A rule with the messages of the catalog.
    pub fn rule(rule: impl Rule + Send + Sync + 'static) -> Self {
        Action::Rule(Arc::new(rule)).into()
    }
}

impl From<Action> for Step {
    fn from(action: Action) -> Self {
        Self {
            action,
            overrides: None,
        }
    }
}

impl fmt::Debug for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Clean(cleaner) => cleaner.fmt(f),
            Self::Filter(format) => write!(f, "Filter({format})"),
            Self::Size(size) => size.fmt(f),
            Self::Measured(measured) => measured.fmt(f),
            Self::Rule(_) => f.write_str("Rule"),
            Self::Gate(_) => f.write_str("Gate"),
            Self::Relate(_) => f.write_str("Relate"),
            Self::Check(_) => f.write_str("Check"),
            Self::Survey(_) => f.write_str("Survey"),
            Self::Typed(hook) => f.write_str(hook.name),
            Self::Transform(_) => f.write_str("Transform"),
        }
    }
}
