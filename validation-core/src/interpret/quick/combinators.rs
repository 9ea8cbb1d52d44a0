//! The quick check of several schemas on one value.

use serde_json::Value;

use super::{Checked, Goal, QuickCheck, Stop, require};
use crate::expect::Expect;
use crate::expect::tree::{Combinator, Container, Discriminator};

impl<'r> QuickCheck<'r, '_> {
    pub(super) fn combinator(&mut self, combinator: &'r Combinator, value: &Value) -> Checked {
        let has = |key: &String| value.as_object().is_some_and(|own| own.contains_key(key));
        match combinator {
            Combinator::AllOf(branches) => self.all(branches, value),
            Combinator::AnyOf(branches) => require(self.fitting(branches, 1, value)? > 0),
            Combinator::OneOf(branches) => require(self.fitting(branches, 2, value)? == 1),
            Combinator::Not(test) => require(!self.test(test, value)?),
            Combinator::If {
                test,
                then,
                otherwise,
            } => match self.test(test, value)? {
                true => self.all(then, value),
                false => self.all(otherwise, value),
            },
            Combinator::DependentRequired(keys) => {
                require((keys.iter()).all(|(key, needed)| !has(key) || needed.iter().all(has)))
            }
            Combinator::DependentSchemas(schemas) => {
                let applying = schemas.iter().filter(|(key, _)| has(key));
                self.all(applying.map(|(_, schema)| schema), value)
            }
            Combinator::Contains { item, min, max } => self.contains(item, *min, *max, value),
            Combinator::Discriminator(discriminator) => self.discriminate(discriminator, value),
            Combinator::Unevaluated { of, .. } if Container::of(value) == Some(*of) => {
                Err(Stop::Undecided)
            }
            Combinator::Unevaluated { .. } => Ok(()),
        }
    }

    pub(super) fn union(&mut self, variants: &'r [Expect], value: &Value) -> Checked {
        // A variant that needs coercion wins if it uses more keys.
        if self.goal != Goal::Passes && Container::of(value).is_some() {
            return Err(Stop::Undecided);
        }
        require(self.fitting(variants, 1, value)? > 0)
    }

    fn all(&mut self, schemas: impl IntoIterator<Item = &'r Expect>, value: &Value) -> Checked {
        (schemas.into_iter()).try_for_each(|schema| self.node(schema.node(), value))
    }

    /// How many branches fit. Counting stops at `enough`, unless all that fit shape the result.
    fn fitting(
        &mut self,
        branches: &'r [Expect],
        enough: usize,
        value: &Value,
    ) -> Result<usize, Stop> {
        let mut count = 0;
        for branch in branches {
            let outer = self.doubt.replace(false);
            let fits = self.fits(branch, value);
            let doubt = std::mem::replace(&mut self.doubt, outer);
            if fits? {
                count += 1;
                if doubt == Some(true) {
                    self.raise_doubt()?;
                }
                if count == enough && self.goal == Goal::Passes {
                    break;
                }
            }
        }
        Ok(count)
    }

    /// Asks a question, which changes nothing and never coerces.
    fn test(&mut self, test: &'r Expect, value: &Value) -> Result<bool, Stop> {
        let goal = std::mem::replace(&mut self.goal, Goal::Passes);
        let fits = self.fits(test, value);
        self.goal = goal;
        fits
    }

    #[inline]
    fn fits(&mut self, schema: &'r Expect, value: &Value) -> Result<bool, Stop> {
        match self.node(schema.node(), value) {
            Err(Stop::Undecided) => Err(Stop::Undecided),
            checked => Ok(checked.is_ok()),
        }
    }

    fn contains(
        &mut self,
        item: &'r Expect,
        min: usize,
        max: Option<usize>,
        value: &Value,
    ) -> Checked {
        let Value::Array(items) = value else {
            return Ok(());
        };
        let mut count = 0;
        for candidate in items {
            if count >= min && max.is_none() {
                break;
            }
            count += usize::from(self.test(item, candidate)?);
        }
        require(count >= min && max.is_none_or(|max| count <= max))
    }

    fn discriminate(&mut self, discriminator: &'r Discriminator, value: &Value) -> Checked {
        let visit = (std::ptr::from_ref(discriminator), std::ptr::from_ref(value));
        if self.dispatched.contains(&visit) {
            return Ok(());
        }
        let chosen = discriminator.chosen(value).ok_or(Stop::Misfit)?;
        self.dispatched.push(visit);
        let checked = self.node(chosen.node(), value);
        self.dispatched.pop();
        checked
    }
}
