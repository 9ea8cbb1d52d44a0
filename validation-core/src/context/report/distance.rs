//! How well a value fits a variant of a union, going by its errors and by the keys it uses.

use std::cmp::Reverse;

use super::{Finding, FindingKind, Mark, Report};
use crate::context::Context;
use crate::error::{Cause, Param, Violation};

/// How far a value is from fitting one variant of a union. Less is closer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Distance {
    /// Whether the value as a whole is of another type.
    pub(crate) wrong_type: bool,
    fields_found: Reverse<usize>,
    parse_errors: usize,
    errors: usize,
}

impl Distance {
    pub(crate) fn fields_found(self) -> usize {
        self.fields_found.0
    }

    /// Reports as many errors as the value has, without their details. This is for a trial, whose
    /// errors are only counted.
    pub(crate) fn report_placeholders(self, context: &mut Context<'_>) {
        for index in 0..self.errors.max(1) {
            let kind = if index < self.parse_errors {
                FindingKind::ParseError
            } else {
                FindingKind::RuleError
            };
            context.add(Violation::keyed("not.any"), kind);
        }
    }
}

impl Report {
    /// How far the errors since `mark` show a value to be from a variant, of whose fields it has
    /// `fields_found`.
    pub(crate) fn distance(&self, mark: Mark, fields_found: usize) -> Distance {
        let findings = &self.findings[mark.findings..];
        Distance {
            wrong_type: self.expected_type(mark).is_some(),
            fields_found: Reverse(fields_found),
            parse_errors: findings
                .iter()
                .filter(|finding| matches!(finding.kind, FindingKind::ParseError))
                .count(),
            errors: findings.iter().filter(|finding| finding.is_error()).count(),
        }
    }

    /// The type that was expected, if since `mark` the value was found to be of another.
    pub(crate) fn expected_type(&self, mark: Mark) -> Option<&Param> {
        let is_mismatch = |finding: &&Finding| {
            finding.is_about_the_value() && finding.violation.0.cause == Cause::WrongType
        };
        let mismatch = self.findings[mark.findings..].iter().find(is_mismatch)?;
        mismatch
            .violation
            .0
            .params
            .first()
            .map(|(_, expected)| expected)
    }
}

/// What has become of the keys of the input so far, at any depth.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct KeyUse {
    /// Whether a union is being tried. Outside one, the counts may be left out.
    pub(crate) is_counted: bool,
    /// Keys that a field or a map has read. Those inside a `Value` or a map of `Value`s do not count.
    pub(crate) used: usize,
    /// Keys that were stripped.
    pub(crate) dropped: usize,
}

impl KeyUse {
    /// The counts that were added after `earlier`.
    pub(crate) fn since(self, earlier: Self) -> Self {
        Self {
            is_counted: false,
            used: self.used - earlier.used,
            dropped: self.dropped - earlier.dropped,
        }
    }

    /// Adds the counts of a value that is not read again.
    pub(crate) fn add(&mut self, more: Self) {
        self.used += more.used;
        self.dropped += more.dropped;
    }
}
