//! Cleaners and rules.

use serde_json::Value;

use crate::expect::tree::{Action, Node, Step};
use crate::expect::{Bounds, Expect, SchemaError};
use crate::grammar::format::Format;
use crate::grammar::number::Number;
use crate::grammar::pattern::Anchoring;
use crate::rule::{
    Cleaner, CompiledPattern, CustomFormat, MultipleOf, OneOf, Rule, Size, UniqueItems,
};
use crate::value::Kind;

const TEXT: &[Kind] = &[Kind::Text];
const NUMBERS: &[Kind] = &[Kind::Integer, Kind::Float];
const SIZED: &[Kind] = &[
    Kind::Integer,
    Kind::Float,
    Kind::Text,
    Kind::List,
    Kind::Map,
];

impl Expect {
    /// Sets the least value of a number, length of a string or count of a collection.
    pub fn min(self, min: impl Into<Number>) -> Self {
        self.bound("min", Size::Min, min.into())
    }

    /// Sets the greatest value of a number, length of a string or count of a collection.
    pub fn max(self, max: impl Into<Number>) -> Self {
        self.bound("max", Size::Max, max.into())
    }

    /// Like [`min`](Self::min), but the bound itself is refused.
    pub fn exclusive_min(self, min: impl Into<Number>) -> Self {
        self.bound("exclusive_min", Size::ExclusiveMin, min.into())
    }

    /// Like [`max`](Self::max), but the bound itself is refused.
    pub fn exclusive_max(self, max: impl Into<Number>) -> Self {
        self.bound("exclusive_max", Size::ExclusiveMax, max.into())
    }

    fn bound(self, method: &str, size: fn(Number) -> Size, bound: Number) -> Self {
        self.try_with(|node| {
            node.require_kind(method, SIZED)?;
            if !bound.to_f64().is_finite() {
                return Err(SchemaError::new(format!("`{method}` is not finite")));
            }
            let is_count = bound.to_i128().is_some_and(|count| count >= 0);
            if !is_count && node.require_kind(method, NUMBERS).is_err() {
                let cause = format!("`{method}` is {bound}, which is no length or count");
                return Err(SchemaError::new(cause));
            }
            node.add_step(Action::Size(size(bound)));
            node.check_bounds()
        })
    }

    /// Has a number be a whole multiple of `step`.
    pub fn multiple_of(self, step: impl Into<Number>) -> Self {
        let step = step.into();
        let rule = (step > Number::Int(0) && step.to_f64().is_finite())
            .then(|| Step::rule(MultipleOf(step)))
            .ok_or_else(|| SchemaError::new("`multiple_of` must be above 0"));
        self.step_for("multiple_of", NUMBERS, rule)
    }

    /// Has the whole of a string match an ECMA-262 regular expression.
    pub fn pattern(self, pattern: &str) -> Self {
        self.step_for("pattern", TEXT, compile(pattern, Anchoring::Whole))
    }

    /// Has some part of a string match an ECMA-262 regular expression.
    pub fn regex(self, pattern: &str) -> Self {
        self.step_for("regex", TEXT, compile(pattern, Anchoring::Anywhere))
    }

    /// Has a string be in a built-in format, such as `email`. Any other name is a mistake.
    pub fn format(self, name: &str) -> Self {
        let unknown = || SchemaError::new(format!("`{name}` is not a built-in format"));
        let rule = Format::from_name(name).map(Step::rule).ok_or_else(unknown);
        self.filtered(name).step_for("format", TEXT, rule)
    }

    /// Has a string be in a format that is registered on the `Processor`.
    pub fn custom_format(self, name: &str) -> Self {
        let rule = Step::rule(CustomFormat(name.to_owned().into()));
        self.filtered(name)
            .step_for("custom_format", TEXT, Ok(rule))
    }

    fn filtered(self, format: &str) -> Self {
        self.with(|node| node.add_step(Action::Filter(format.to_owned().into())))
    }

    /// Has the value, after coercion, be one of these.
    pub fn one_of<V: Into<Value>>(self, values: impl IntoIterator<Item = V>) -> Self {
        let values: Vec<Value> = values.into_iter().map(Into::into).collect();
        self.try_with(|node| {
            if values.is_empty() {
                return Err(SchemaError::new("`one_of` has no value"));
            }
            node.add_step(Step::rule(OneOf(values)));
            Ok(())
        })
    }

    /// Has no two items of a list be equal.
    pub fn unique_items(self) -> Self {
        self.step_for("unique_items", &[Kind::List], Ok(Step::rule(UniqueItems)))
    }

    /// Adds a rule of your own.
    pub fn rule(self, rule: impl Rule + Send + Sync + 'static) -> Self {
        self.with(|node| node.add_step(Step::rule(rule)))
    }

    /// Removes white space from both ends of a string, before its rules run.
    pub fn trim(self) -> Self {
        self.cleaner(Cleaner::Trim)
    }

    /// Puts a string in lower case, before its rules run.
    pub fn to_lowercase(self) -> Self {
        self.cleaner(Cleaner::ToLowercase)
    }

    /// Puts a string in upper case, before its rules run.
    pub fn to_uppercase(self) -> Self {
        self.cleaner(Cleaner::ToUppercase)
    }

    /// Trims a string and turns each run of white space into one space, before its rules run.
    pub fn collapse_whitespace(self) -> Self {
        self.cleaner(Cleaner::CollapseWhitespace)
    }

    fn cleaner(self, cleaner: Cleaner) -> Self {
        self.step_for(cleaner.name(), TEXT, Ok(Action::Clean(cleaner).into()))
    }
}

fn compile(pattern: &str, anchoring: Anchoring) -> Result<Step, SchemaError> {
    CompiledPattern::new(pattern, anchoring)
        .map(Step::rule)
        .map_err(|error| SchemaError::new(format!("the pattern `{pattern}` is invalid: {error}")))
}

impl Node {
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
