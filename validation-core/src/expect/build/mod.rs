//! The builder: the methods with which a schema is written in code.

mod hooks;
mod messages;
mod paths;
mod presence;
mod rules;
mod shapes;
mod structure;

pub(crate) use hooks::cast;

use super::tree::{Action, Node, Step};
use super::{Expect, SchemaError};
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
    fn add_step(&mut self, step: impl Into<Step>) {
        let step = step.into();
        let is_earlier = |other: &Step| other.action.phase() <= step.action.phase();
        let place = self.steps.iter().rposition(is_earlier);
        let place = place.map_or(0, |earlier| earlier + 1);
        self.steps.insert(place, step);
        self.newest_step = Some(place);
    }

    /// Fails unless the value can be of one of the kinds that `method` works on.
    fn require_kind(&self, method: &str, kinds: &[Kind]) -> Result<(), SchemaError> {
        let fits = |kind: &Kind| *kind == Kind::Any || kinds.contains(kind);
        if self.kinds().iter().any(fits) {
            return Ok(());
        }
        let cause = format!("`{method}` does not apply to a value of this type");
        Err(SchemaError::new(cause))
    }
}

impl Expect {
    /// Adds a step that has a meaning for these kinds only.
    fn step_for(self, method: &str, kinds: &[Kind], step: Result<Step, SchemaError>) -> Self {
        self.try_with(|node| {
            node.require_kind(method, kinds)?;
            node.add_step(step?);
            Ok(())
        })
    }
}
