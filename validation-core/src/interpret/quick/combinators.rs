//! The quick check of several schemas on one value.

use serde_json::Value;

use super::{Checked, Goal, QuickCheck, Stop, require};
use crate::expect::Expect;
use crate::expect::tree::{Container, Discriminator};
use crate::interpret::keywords::{Dispatched, Failure, Walk};

impl<'r> Walk<'r> for QuickCheck<'r, '_> {
    type Output = ();
    type Stop = Stop;

    #[inline]
    fn all(&mut self, mut schemas: impl Iterator<Item = &'r Expect>, value: &Value) -> Checked {
        schemas.try_for_each(|schema| self.node(schema.node(), value))
    }

    fn some(&mut self, branches: &'r [Expect], most: Option<usize>, value: &Value) -> Checked {
        let mut count = 0;
        for branch in branches {
            let outer = self.doubt.replace(false);
            let fits = self.try_branch(branch, value);
            let doubt = std::mem::replace(&mut self.doubt, outer);
            if !fits? {
                continue;
            }
            count += 1;
            if doubt == Some(true) {
                self.raise_doubt()?;
            }
            // For any other goal, all the branches that fit shape the result.
            if most.is_none() && self.goal == Goal::Passes {
                break;
            }
            require(most.is_none_or(|most| count <= most))?;
        }
        require(count > 0)
    }

    /// It keeps no record of what has been evaluated.
    fn rest(&mut self, _: &'r Expect, _: &Value) -> Checked {
        Err(Stop::Undecided)
    }

    fn fits(&mut self, test: &'r Expect, value: &Value) -> Result<bool, Stop> {
        let goal = std::mem::replace(&mut self.goal, Goal::Passes);
        let fits = self.try_branch(test, value);
        self.goal = goal;
        fits
    }

    fn fail(&mut self, _: Failure<'r>, _: &Value) -> Checked {
        Err(Stop::Misfit)
    }

    fn fail_to_pick(&mut self, _: &'r Discriminator, _: &Value) -> Stop {
        Stop::Misfit
    }

    fn dispatched(&mut self) -> &mut Dispatched {
        self.dispatched
    }
}

impl<'r> QuickCheck<'r, '_> {
    pub(super) fn union(&mut self, variants: &'r [Expect], value: &Value) -> Checked {
        // A variant that needs coercion wins if it uses more keys.
        if self.goal != Goal::Passes && Container::of(value).is_some() {
            return Err(Stop::Undecided);
        }
        self.some(variants, None, value)
    }

    #[inline]
    fn try_branch(&mut self, schema: &'r Expect, value: &Value) -> Result<bool, Stop> {
        match self.node(schema.node(), value) {
            Err(Stop::Undecided) => Err(Stop::Undecided),
            checked => Ok(checked.is_ok()),
        }
    }
}
