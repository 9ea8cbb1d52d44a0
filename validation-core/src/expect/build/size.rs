//! Rules on a number's value, a string's length, a collection's count and a file's bytes.

use crate::expect::tree::{Action, Node};
use crate::expect::{Bounds, Expect, SchemaError};
use crate::grammar::number::Number;
use crate::rule::{MaxBytes, MultipleOf, Size};
use crate::value::Kind;

impl Expect {
    /// Sets the least value of a number, length of a string or count of a collection.
    pub fn min(self, min: impl Into<Number>) -> Self {
        self.bound("min", Size::Min, min.into())
    }

    /// Sets the greatest value of a number, length of a string or count of a collection.
    pub fn max(self, max: impl Into<Number>) -> Self {
        self.bound("max", Size::Max, max.into())
    }

    /// Sets both [`min`](Self::min) and [`max`](Self::max), as one rule with one message.
    pub fn between(self, min: impl Into<Number>, max: impl Into<Number>) -> Self {
        let min = min.into();
        self.try_with(|node| node.check_bound("between", min))
            .bound("between", |max| Size::Between(min, max), max.into())
    }

    /// Sets the exact length of a string or count of a collection.
    pub fn length(self, length: usize) -> Self {
        self.bound("length", Size::Length, length.into())
    }

    /// Like [`min`](Self::min), but the bound itself is refused.
    pub fn exclusive_min(self, min: impl Into<Number>) -> Self {
        self.bound("exclusive_min", Size::ExclusiveMin, min.into())
    }

    /// Like [`max`](Self::max), but the bound itself is refused.
    pub fn exclusive_max(self, max: impl Into<Number>) -> Self {
        self.bound("exclusive_max", Size::ExclusiveMax, max.into())
    }

    /// Requires a multiple of `step`.
    pub fn multiple_of(self, step: impl Into<Number>) -> Self {
        let step = step.into();
        let is_valid = step > Number::Int(0) && step.to_f64().is_finite();
        self.add_rule("multiple_of", MultipleOf(step))
            .ensure(is_valid, || "`multiple_of` must be above 0".into())
    }

    /// Limits the bytes of a string in UTF-8, or of a file.
    pub fn max_bytes(self, max: usize) -> Self {
        self.add_rule("max_bytes", MaxBytes(max.into()))
    }

    fn bound(self, name: &str, size: impl FnOnce(Number) -> Size, bound: Number) -> Self {
        self.try_with(|node| {
            node.check_bound(name, bound)?;
            node.add_step(Action::Size(size(bound)));
            node.check_bounds()
        })
    }
}

impl Node {
    /// Fails unless `bound` is a size that this value can have.
    fn check_bound(&self, name: &str, bound: Number) -> Result<(), SchemaError> {
        self.require_target(name)?;
        if !bound.to_f64().is_finite() {
            return Err(SchemaError::new(format!("`{name}` is not finite")));
        }
        let is_count = bound.to_i128().is_some_and(|count| count >= 0);
        if !is_count
            && self
                .require_kind(name, &[Kind::Integer, Kind::Float])
                .is_err()
        {
            let cause = format!("`{name}` is {bound}, which is no length or count");
            return Err(SchemaError::new(cause));
        }
        Ok(())
    }

    /// Fails if a lower and an upper bound leave nothing between them.
    fn check_bounds(&self) -> Result<(), SchemaError> {
        let mut bounds = Bounds::default();
        for step in &self.steps {
            if let Action::Size(size) = step.action
                && let Err([min, max]) = bounds.narrow(size)
            {
                let cause = format!("nothing lies between the minimum {min} and the maximum {max}");
                return Err(SchemaError::new(cause));
            }
        }
        Ok(())
    }
}
