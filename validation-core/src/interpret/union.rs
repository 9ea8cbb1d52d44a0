//! Choosing among alternatives.

use serde_json::Value;

use super::memo::{Checkpoint, Miss};
use super::sharing::FlattenState;
use super::{Edit, Interpreter, scalar};
use crate::coerce;
use crate::context::Distance;
use crate::error::Violation;
use crate::expect::Expect;
use crate::expect::tree::Node;
use crate::read::shape::Fit;

/// What came of trying a schema.
pub(super) enum Attempt {
    /// The value fits as it is. Its warnings are in the report.
    Exact(Edit),
    /// It does not, and the report is as it was.
    Inexact(Miss),
    /// There is no telling, and the report says why.
    Undecided,
}

impl<'a> Interpreter<'a> {
    pub(super) fn union(&mut self, variants: &'a [Expect], input: &Value) -> Edit {
        let visit = (
            variants.as_ptr(),
            std::ptr::from_ref(input),
            self.start(input).claimed,
        );
        let mut on_this_value = self
            .open_unions
            .iter()
            .rev()
            .take_while(|open| open.1 == visit.1);
        if on_this_value.any(|open| *open == visit) {
            // A variant that holds its own enum would be tried for ever.
            return self.parse_error(Violation::wrong_type("term.value"), input);
        }
        self.open_unions.push(visit);
        let edit = self.first_fit(variants, input);
        self.open_unions.pop();
        edit
    }

    fn first_fit(&mut self, variants: &'a [Expect], input: &Value) -> Edit {
        let mut misses = Vec::new();
        for variant in variants {
            match self.attempt(variant.node(), input) {
                Attempt::Exact(edit) => return edit,
                Attempt::Inexact(miss) => misses.push(miss),
                Attempt::Undecided => return Edit::Failed,
            }
        }
        self.next_best(variants, &misses, input)
    }

    pub(super) fn attempt(&mut self, node: &'a Node, input: &Value) -> Attempt {
        if let Some(miss) = self.earlier_miss(node, input) {
            return Attempt::Inexact(miss);
        }
        let start = self.checkpoint(input);
        self.fields_found = 0;
        self.attempts += 1;
        let edit = self.shared(node, input);
        self.attempts -= 1;
        self.judge(node, input, start, edit)
    }

    fn judge(&mut self, node: &Node, input: &Value, start: Checkpoint, edit: Edit) -> Attempt {
        let report = &self.context.report;
        let sharing = self
            .sharing
            .as_deref()
            .filter(|_| start.claimed().is_some());
        let fit = if report.passed(start.mark) {
            // To JSON Schema `12.0` is an integer like any other. A Rust float suits it better.
            let is_coerced =
                self.coercion.count != start.coercions && (!self.merging || edit.coerces());
            let refused = sharing.map_or(0, FlattenState::refused);
            if refused == 0 && !is_coerced {
                return Attempt::Exact(edit);
            }
            Fit::Passed {
                refused,
                is_coerced,
            }
        } else {
            let found = sharing.map_or(self.fields_found, |sharing| sharing.claims().count);
            Fit::Failed(report.distance(start.mark, found))
        };
        let expected = report.expected_type(start.mark).cloned();
        if !self.go_back(start) {
            return Attempt::Undecided;
        }
        let miss = Miss { fit, expected };
        self.remember_miss(node, input, &miss);
        Attempt::Inexact(miss)
    }

    /// With no exact fit: takes the first variant that fits with coercion, or else reports the
    /// errors of the closest.
    pub(super) fn next_best(
        &mut self,
        variants: &'a [Expect],
        misses: &[Miss],
        input: &Value,
    ) -> Edit {
        match misses.iter().map(|miss| miss.fit).zip(0..).min() {
            Some((
                Fit::Failed(Distance {
                    wrong_type: true, ..
                }),
                _,
            ))
            | None => self.parse_error(no_variant(variants, misses, input), input),
            // An attempt around this one fails with it, and only counts its errors.
            Some((Fit::Failed(distance), _))
                if self.attempts > 0
                    && (input.is_array() || input.is_object())
                    && self.claims_on(input).is_none() =>
            {
                self.fields_found = distance.fields_found();
                distance.stand_in(&mut self.context);
                Edit::Failed
            }
            Some((_, index)) => self.shared(variants[index].node(), input),
        }
    }
}

#[cold]
fn no_variant(variants: &[Expect], misses: &[Miss], input: &Value) -> Violation {
    let as_choice = |variant: &Expect| match variant.node().shape.literal()? {
        Value::String(text) => Some(text.clone()),
        other => Some(other.to_string()),
    };
    match variants.iter().map(as_choice).collect::<Option<Vec<_>>>() {
        Some(choices) if choices.is_empty() => Violation::keyed("not.any"),
        Some(choices) => coerce::not_a_choice(input.as_str(), &choices),
        None => scalar::wrong_type(misses.iter().filter_map(|miss| miss.expected.clone())),
    }
}
