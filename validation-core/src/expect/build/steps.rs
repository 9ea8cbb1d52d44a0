//! Adds a step to a schema, in its place and only if it fits the type.

use serde_json::Value;

use crate::expect::tree::{Action, Node, Step};
use crate::expect::{Expect, SchemaError};
use crate::grammar::rules::{self, Target};
use crate::iter::CollectVec;
use crate::rule::Rule;
use crate::value::Kind;

impl Action {
    /// Cleaners run first, then rules, then hooks, in whatever order the builder was given them.
    fn phase(&self) -> u8 {
        match self {
            Self::Clean(_) | Self::Filter(_) => 0,
            Self::Size(_) | Self::Rule(_) => 1,
            _ => 2,
        }
    }
}

impl Node {
    pub(super) fn add_step(&mut self, step: impl Into<Step>) {
        let step = step.into();
        let is_earlier = |other: &Step| other.action.phase() <= step.action.phase();
        let place = self.steps.iter().rposition(is_earlier);
        let place = place.map_or(0, |earlier| earlier + 1);
        self.steps.insert(place, step);
        self.newest_step = Some(place);
    }

    /// Fails unless the value can be of one of the kinds that `method` works on.
    pub(super) fn require_kind(&self, method: &str, kinds: &[Kind]) -> Result<(), SchemaError> {
        let fits = |kind: &Kind| *kind == Kind::Any || kinds.contains(kind);
        if self.kinds().iter().any(fits) {
            return Ok(());
        }
        let cause = format!("`{method}` does not apply to a value of this type");
        Err(SchemaError::new(cause))
    }

    /// Fails unless the rule table says that the rule `name` can apply to this value.
    pub(super) fn require_target(&self, name: &str) -> Result<(), SchemaError> {
        let row = rules::find(name).ok_or_else(|| unknown(name))?;
        kinds(row.target).map_or(Ok(()), |kinds| self.require_kind(name, kinds))
    }
}

pub(super) fn unknown(name: &str) -> SchemaError {
    SchemaError::new(format!("`{name}` is not in the rule table"))
}

/// Returns the kinds of value in `target`, or `None` if it has all.
fn kinds(target: Target) -> Option<&'static [Kind]> {
    use Kind::{Bool, Date, Float, Integer, List, Map, Other, Text, Upload};
    Some(match target {
        Target::Anything | Target::FieldOrType | Target::Optional => return None,
        Target::Scalar => &[Bool, Integer, Float, Text, Date, Other],
        Target::Sized => &[Integer, Float, Text, List, Map, Upload],
        Target::Counted => &[Text, List, Map, Upload],
        Target::Number => &[Integer, Float],
        Target::Integer => &[Integer],
        Target::Digits => &[Text, Integer],
        Target::Consent => &[Bool, Integer, Text],
        Target::Text | Target::Editable | Target::Uuid | Target::TextOrDate => &[Text],
        Target::TextOrFile => &[Text, Upload],
        Target::Moment => &[Date, Text, Integer],
        Target::Collection => &[List, Map],
        Target::List => &[List],
        Target::Map => &[Map],
        Target::File => &[Upload],
    })
}

impl Expect {
    /// Adds the step of the built-in rule `name`, or keeps the error in its arguments.
    pub(super) fn add_step(self, name: &str, step: Result<Step, SchemaError>) -> Self {
        self.try_with(|node| {
            node.require_target(name)?;
            node.add_step(step?);
            Ok(())
        })
    }

    /// Adds the built-in rule `name`.
    pub(super) fn add_rule(self, name: &str, rule: impl Rule + Send + Sync + 'static) -> Self {
        self.add_step(name, Ok(Step::rule(rule)))
    }

    /// Adds the built-in rule `name`, which `make` builds from one or more values.
    pub(super) fn add_list_rule<R: Rule + Send + Sync + 'static>(
        self,
        name: &str,
        values: impl IntoIterator<Item = impl Into<Value>>,
        make: impl FnOnce(Vec<Value>) -> R,
    ) -> Self {
        let values = values.into_iter().map(Into::into).collect_vec();
        self.ensure(!values.is_empty(), || format!("`{name}` has no value"))
            .add_rule(name, make(values))
    }

    /// Keeps an error with the message `cause` unless a condition holds.
    pub(super) fn ensure(self, holds: bool, cause: impl FnOnce() -> String) -> Self {
        if holds {
            return self;
        }
        self.try_with(|_| Err(SchemaError::new(cause())))
    }
}

pub(super) fn strings(texts: impl IntoIterator<Item = impl Into<String>>) -> Vec<String> {
    texts.into_iter().map(Into::into).collect_vec()
}
