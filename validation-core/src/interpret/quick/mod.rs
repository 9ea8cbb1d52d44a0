//! The interpreter's first look at a value: does it fit a pure schema just as it stands?
//!
//! Most values do, and most branches of a union plainly do not. Telling that takes no error, no edit
//! and no memo. Where it takes more, the check gives up and the rest of the interpreter takes over.
//! It also gives up once it has used its fuel, which is in proportion to the input.

mod combinators;
mod object;

use serde_json::Value;

use super::keywords::{self, Dispatched};
use super::scalar::is_any_of;
use super::size::size_of;
use crate::context::Context;
use crate::expect::tree::{Action, Combinator, Definition, List, Node, Plain, Shape, Type};
use crate::rule::Rule;
use crate::value::View;

/// Why a check has ended without a fit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stop {
    /// The value does not fit without coercion.
    Misfit,
    /// It takes the whole interpreter to tell.
    Undecided,
}

type Checked = Result<(), Stop>;

/// What a fit is to mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// The value passes in strict mode.
    Passes,
    /// It passes with coercion on too, where a stripped key may be a misspelled one, or make another
    /// branch the better choice.
    PassesLax,
    /// It passes with no warning, and is its own output.
    Stays,
}

/// One check.
pub(super) struct QuickCheck<'r, 'a> {
    pub context: &'r mut Context<'a>,
    pub dispatched: &'r mut Dispatched,
    pub scope: &'r [Definition],
    pub goal: Goal,
    /// How much deeper schemas may still nest.
    pub room: usize,
    pub fuel: usize,
    /// Inside a branch of a union, whether something has been met that goes against the goal. That
    /// matters only if the branch fits.
    pub doubt: Option<bool>,
}

/// The fuel for an input of this size.
pub(super) fn fuel(size: usize) -> usize {
    size.saturating_mul(32).saturating_add(4096)
}

#[inline]
fn require(holds: bool) -> Checked {
    if holds { Ok(()) } else { Err(Stop::Misfit) }
}

impl<'r> QuickCheck<'r, '_> {
    /// Checks `value` against a pure node.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn node(&mut self, node: &'r Node, value: &Value) -> Checked {
        self.burn(1)?;
        match &node.shape {
            Shape::Plain(plain) if node.is_only_rules && is_any_of(&plain.types, value) => {
                self.rules(node, value)
            }
            _ => self.whole_node(node, value),
        }
    }

    #[inline(never)]
    fn whole_node(&mut self, node: &'r Node, value: &Value) -> Checked {
        if self.room == 0 {
            return Err(Stop::Undecided);
        }
        if self.goal == Goal::Stays && node.deprecated.is_some() {
            self.raise_doubt()?;
        }
        if node.nullable && value.is_null() {
            return self.rules(node, value);
        }
        let outer = self.scope;
        self.scope = node.scope.as_deref().unwrap_or(outer);
        self.room -= 1;
        let mut checked = self.shape(&node.shape, value);
        for combinator in &node.combinators {
            if checked.is_err() {
                break;
            }
            checked = self.combinator(combinator, value);
        }
        self.room += 1;
        self.scope = outer;
        checked?;
        self.rules(node, value)
    }

    /// Apart from `whole_node`, whose frame it would enlarge for every node.
    #[inline(never)]
    fn combinator(&mut self, combinator: &'r Combinator, value: &Value) -> Checked {
        keywords::apply(self, combinator, value)
    }

    #[inline]
    fn shape(&mut self, shape: &'r Shape, value: &Value) -> Checked {
        match shape {
            Shape::Plain(plain) if !is_any_of(&plain.types, value) => {
                Err(of_other_type(plain, value))
            }
            Shape::Plain(plain) => match (value, &plain.list, &plain.object) {
                (Value::Array(items), Some(list), _) => self.list(list, items),
                (Value::Object(entries), _, Some(object)) => self.object(object, entries),
                _ => Ok(()),
            },
            Shape::Reference(reference) => self.node(reference.target(self.scope).node(), value),
            Shape::Union(variants) => self.union(variants, value),
            Shape::Never => Err(Stop::Misfit),
            _ => Err(Stop::Undecided),
        }
    }

    fn list(&mut self, list: &'r List, items: &[Value]) -> Checked {
        for (index, item) in items.iter().enumerate() {
            let Some(schema) = list.item(index) else {
                break;
            };
            self.node(schema.node(), item)?;
        }
        Ok(())
    }

    #[inline]
    fn rules(&mut self, node: &Node, value: &Value) -> Checked {
        if node.steps.is_empty() {
            return Ok(());
        }
        self.each_rule(node, value)
    }

    fn each_rule(&mut self, node: &Node, value: &Value) -> Checked {
        let view = View::from(value);
        for step in &node.steps {
            let verdict = match &step.action {
                Action::Size(size) => Some(size.check(view, self.context).is_ok()),
                Action::Measured(size) => Some(size.check(view, self.context).is_ok()),
                Action::Rule(rule) if !value.is_null() || rule.checks_null() => {
                    // A rule may read all of the value.
                    self.burn(size_of(value, usize::MAX).unwrap_or_default())?;
                    rule.quick_verdict(view, self.context)
                }
                _ => continue,
            };
            require(verdict.ok_or(Stop::Undecided)?)?;
        }
        self.burn(value.as_str().map_or(0, |text| text.len() / 16))
    }

    /// Notes something that goes against the goal, though the value may fit.
    fn raise_doubt(&mut self) -> Checked {
        *self.doubt.as_mut().ok_or(Stop::Undecided)? = true;
        Ok(())
    }

    #[inline]
    fn burn(&mut self, fuel: usize) -> Checked {
        self.fuel = self.fuel.saturating_sub(fuel);
        if self.fuel == 0 {
            Err(Stop::Undecided)
        } else {
            Ok(())
        }
    }
}

/// Even strict mode reads `12.0` as an integer, and some other spellings as an instant.
#[inline]
fn of_other_type(plain: &Plain, value: &Value) -> Stop {
    let may_take = |wanted: &Type| match (wanted, value) {
        (Type::Integer(_) | Type::Timestamp, Value::Number(number)) => {
            number.as_f64().is_none_or(|own| own.fract() == 0.0)
        }
        (Type::Double, Value::Number(_)) | (Type::DateTime, Value::String(_)) => true,
        _ => false,
    };
    match plain.types.iter().any(may_take) {
        true => Stop::Undecided,
        false => Stop::Misfit,
    }
}
