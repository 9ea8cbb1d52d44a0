//! Choosing among alternatives.

use serde_json::Value;

use super::memo::{Checkpoint, Fit};
use super::{Edit, Run, scalar};
use crate::coerce;
use crate::error::Violation;
use crate::expect::Expect;
use crate::expect::tree::Node;

/// What came of trying a schema.
pub(super) enum Attempt {
    /// The value fits as it is. Its warnings are in the report.
    Exact(Edit),
    /// It does not, and the report is as it was.
    Inexact(Fit),
    /// There is no telling, and the report says why.
    Undecided,
}

impl<'a> Run<'a> {
    pub(super) fn union(&mut self, variants: &'a [Expect], input: &Value) -> Edit {
        let mut fits = Vec::new();
        for variant in variants {
            match self.attempt(variant.node(), input) {
                Attempt::Exact(edit) => return edit,
                Attempt::Inexact(fit) => fits.push(fit),
                Attempt::Undecided => return Edit::Failed,
            }
        }
        self.next_best(variants, &fits, input)
    }

    pub(super) fn attempt(&mut self, node: &'a Node, input: &Value) -> Attempt {
        if let Some(fit) = self.earlier_miss(node, input) {
            return Attempt::Inexact(fit);
        }
        let start = self.checkpoint();
        self.fields_found = 0;
        let edit = self.shared(node, input);
        self.judge(node, input, start, edit)
    }

    fn judge(&mut self, node: &Node, input: &Value, start: Checkpoint, edit: Edit) -> Attempt {
        let report = &self.context.report;
        // To JSON Schema `12.0` is an integer like any other. A Rust float suits it better.
        let is_coerced =
            self.coercion.count != start.coercions && (!self.merging || edit.coerces());
        let fit = match (report.passed(start.mark), is_coerced) {
            (true, false) => return Attempt::Exact(edit),
            (true, true) => Fit::Coerced,
            (false, _) => {
                let fields_found = if input.is_object() {
                    self.fields_found
                } else {
                    0
                };
                Fit::Miss {
                    distance: report.distance(start.mark, fields_found),
                    expected: report.expected_type(start.mark).cloned(),
                }
            }
        };
        if !self.go_back(start) {
            return Attempt::Undecided;
        }
        self.remember_miss(node, input, &fit);
        Attempt::Inexact(fit)
    }

    /// With no exact fit: takes the first variant that fits with coercion, or else reports the
    /// errors of the closest.
    pub(super) fn next_best(
        &mut self,
        variants: &'a [Expect],
        fits: &[Fit],
        input: &Value,
    ) -> Edit {
        match best(fits) {
            Some(index) => self.shared(variants[index].node(), input),
            None => self.misread(no_variant(variants, fits, input), input),
        }
    }
}

/// The variant to go on with, unless the value is of another type than all of them.
fn best(fits: &[Fit]) -> Option<usize> {
    let distances = fits.iter().map(|fit| match fit {
        Fit::Coerced => None,
        Fit::Miss { distance, .. } => Some(*distance),
    });
    let (distance, index) = distances.zip(0..).min()?;
    (!distance.is_some_and(|distance| distance.wrong_type)).then_some(index)
}

#[cold]
fn no_variant(variants: &[Expect], fits: &[Fit], input: &Value) -> Violation {
    let as_choice = |variant: &Expect| match variant.node().shape.literal()? {
        Value::String(text) => Some(text.clone()),
        other => Some(other.to_string()),
    };
    match variants.iter().map(as_choice).collect::<Option<Vec<_>>>() {
        Some(choices) if choices.is_empty() => Violation::keyed("not.any"),
        Some(choices) => coerce::not_a_choice(input.as_str(), &choices),
        None => scalar::wrong_type(fits.iter().filter_map(|fit| match fit {
            Fit::Coerced => None,
            Fit::Miss { expected, .. } => expected.clone(),
        })),
    }
}
