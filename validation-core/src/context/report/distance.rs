//! How well a value fits a variant of a union, going by its errors.

use std::cmp::Reverse;

use super::{Mark, Note, Report, Role};
use crate::context::Context;
use crate::error::{Param, Violation};

/// How far a value is from fitting one variant of a union. Less is closer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Distance {
    /// Whether the value as a whole is of another type.
    pub(crate) wrong_type: bool,
    fields_found: Reverse<usize>,
    misread: usize,
    errors: usize,
}

impl Distance {
    pub(crate) fn fields_found(self) -> usize {
        self.fields_found.0
    }

    /// Reports as many errors as the value has, without their details. This is for a trial, whose
    /// errors are only counted.
    pub(crate) fn stand_in(self, context: &mut Context<'_>) {
        for index in 0..self.errors.max(1) {
            let role = if index < self.misread {
                Role::Misread
            } else {
                Role::Broken
            };
            context.fail(Violation::keyed("not.any"), role);
        }
    }
}

impl Report {
    /// How far the errors since `mark` show a value to be from a variant, of whose fields it has
    /// `fields_found`.
    pub(crate) fn distance(&self, mark: Mark, fields_found: usize) -> Distance {
        let notes = &self.notes[mark.notes..];
        Distance {
            wrong_type: self.expected_type(mark).is_some(),
            fields_found: Reverse(fields_found),
            misread: notes
                .iter()
                .filter(|note| matches!(note.role, Role::Misread))
                .count(),
            errors: notes.iter().filter(|note| note.is_error()).count(),
        }
    }

    /// The type that was expected, if since `mark` the value was found to be of another.
    pub(crate) fn expected_type(&self, mark: Mark) -> Option<&Param> {
        let is_mismatch =
            |note: &&Note| note.is_about_the_value() && note.violation.0.key == "type";
        let mismatch = self.notes[mark.notes..].iter().find(is_mismatch)?;
        mismatch
            .violation
            .0
            .params
            .first()
            .map(|(_, expected)| expected)
    }
}
