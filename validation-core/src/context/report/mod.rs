//! What a run has found so far.

mod distance;
mod paths;

use std::collections::HashSet;

pub use distance::{Distance, KeyUse};

use super::{Deferred, Limits};
use crate::error::{Cause, Path, Violation};
use crate::iter::CollectVec;

/// The errors, warnings and outstanding checks of a run.
#[derive(Default)]
pub struct Report {
    pub(super) findings: Vec<Finding>,
    errors: usize,
    warnings: usize,
    /// How many values wait for a lookup or an async check.
    deferred: usize,
    pub(super) halt: Option<Halt>,
    pub(crate) key_use: KeyUse,
}

/// One entry of a report.
pub(super) struct Finding {
    pub violation: Violation,
    pub kind: FindingKind,
    /// The index of its field in the innermost object that it has left, by which it is sorted.
    rank: usize,
}

/// What a finding stands for.
pub enum FindingKind {
    /// An error that left no value: it is missing or of the wrong type.
    ParseError,
    /// An error about a value that was read.
    RuleError,
    /// A warning.
    Warning,
    /// An error if a lookup or an async check says so.
    Deferred(Box<Deferred>),
    /// No error of its own. Readers test for a halt only when the report has grown, so a halt adds
    /// this.
    Stop,
}

/// Why a run has ended early.
pub(super) enum Halt {
    /// There may be more errors than the report has.
    Truncated,
    /// The input cannot be read on. This is then the only error.
    Fatal(Violation),
}

/// A point in a run, to tell what has been found since.
#[derive(Clone, Copy, Debug, Default)]
pub struct Mark {
    findings: usize,
    errors: usize,
}

impl Mark {
    /// The same point, for a value that failed before it.
    pub(crate) fn failed(self) -> Self {
        Self {
            errors: usize::MAX,
            ..self
        }
    }
}

impl Finding {
    fn is_error(&self) -> bool {
        matches!(self.kind, FindingKind::ParseError | FindingKind::RuleError)
    }

    fn is_about_the_value(&self) -> bool {
        self.violation.0.path.0.is_empty()
    }

    pub fn deferred(&self) -> Option<&Deferred> {
        match &self.kind {
            FindingKind::Deferred(deferred) => Some(deferred),
            _ => None,
        }
    }
}

impl Report {
    #[inline]
    pub(crate) fn mark(&self) -> Mark {
        Mark {
            findings: self.findings.len(),
            errors: self.errors,
        }
    }

    /// Whether anything was found since `mark`.
    #[inline]
    pub(crate) fn grew(&self, mark: Mark) -> bool {
        self.findings.len() != mark.findings
    }

    /// Whether no error was found since `mark`.
    #[inline]
    pub(crate) fn passed(&self, mark: Mark) -> bool {
        self.errors == mark.errors
    }

    /// Whether no error was found at all.
    pub(crate) fn is_clean(&self) -> bool {
        self.errors == 0
    }

    /// The paths of the errors since `mark` from the value that was being read then, innermost step
    /// first.
    pub(crate) fn failed_paths(&self, mark: Mark) -> Vec<Path> {
        let errors = self.errors_since(mark);
        errors.map(|error| error.0.path.clone()).collect_vec()
    }

    pub(super) fn errors_since(&self, mark: Mark) -> impl Iterator<Item = &Violation> {
        let findings = self.findings[mark.findings..].iter();
        findings.filter_map(|finding| finding.is_error().then_some(&finding.violation))
    }

    /// Whether reading must stop.
    #[inline]
    pub(crate) fn is_halted(&self) -> bool {
        self.halt.is_some()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, violation: Violation, kind: FindingKind) {
        if self.findings.capacity() == 0 {
            self.findings = Vec::with_capacity(8);
        }
        self.findings.push(Finding {
            violation,
            kind,
            rank: usize::MAX,
        });
    }

    /// Adds a finding, as far as the limit on its kind allows.
    #[inline]
    pub(super) fn add(&mut self, violation: Violation, kind: FindingKind, limits: &Limits) {
        match &kind {
            FindingKind::ParseError | FindingKind::RuleError => {
                self.errors += 1;
                if self.errors > limits.errors || self.is_halted() {
                    self.halt.get_or_insert(Halt::Truncated);
                    return self.push(violation, FindingKind::Stop);
                }
            }
            // One more than the limit is kept, which shows that there were more.
            FindingKind::Warning if self.warnings > limits.warnings => return,
            FindingKind::Warning => self.warnings += 1,
            FindingKind::Deferred(_) if self.deferred >= limits.async_checks => {
                return self.abort(Violation::limit("limit.async", limits.async_checks));
            }
            FindingKind::Deferred(deferred) => self.deferred += deferred.len(),
            FindingKind::Stop => {}
        }
        self.push(violation, kind);
    }

    /// Ends the run with this one error, unless it has ended already.
    #[cold]
    pub(crate) fn abort(&mut self, violation: Violation) {
        self.errors += 1;
        self.push(violation.clone(), FindingKind::Stop);
        self.halt.get_or_insert(Halt::Fatal(violation));
    }

    /// Takes out the findings since `mark`. The errors among them still count.
    fn take_since(&mut self, mark: Mark) -> std::vec::Drain<'_, Finding> {
        for finding in &self.findings[mark.findings..] {
            self.warnings -= usize::from(matches!(finding.kind, FindingKind::Warning));
            self.deferred -= finding.deferred().map_or(0, Deferred::len);
        }
        self.findings.drain(mark.findings..)
    }

    /// Takes out all findings, so that they or their results can be added again.
    pub(super) fn take_all(&mut self) -> Vec<Finding> {
        (self.errors, self.warnings, self.deferred) = (0, 0, 0);
        std::mem::take(&mut self.findings)
    }

    /// Forgets all that was found since `mark`, which was taken before any halt. Tells whether the
    /// run can go on, which it cannot after a fatal error.
    pub(crate) fn roll_back(&mut self, mark: Mark) -> bool {
        if matches!(self.halt, Some(Halt::Fatal(_))) {
            return false;
        }
        self.take_since(mark);
        self.errors = mark.errors;
        self.halt = None;
        true
    }

    /// Whether an error since `mark` is that of a rule that could not run.
    pub(crate) fn could_not_run(&self, mark: Mark) -> bool {
        self.errors_since(mark).any(|error| error.0.status == 500)
    }

    /// Of the findings since `mark` that say the same about the same value, keeps the first. Errors
    /// still count towards the limit, which bounds the work of finding them.
    #[cold]
    pub(crate) fn drop_repeats(&mut self, mark: Mark) {
        let mut seen = HashSet::new();
        let mut newer = self.findings.split_off(mark.findings);
        newer.retain(|finding| {
            let is_warning = matches!(finding.kind, FindingKind::Warning);
            let detail = &finding.violation.0;
            let said = || {
                (
                    detail.key.clone(),
                    format!("{:?}", finding.violation),
                    detail.in_key,
                )
            };
            let stays =
                !(is_warning || finding.is_error()) || seen.insert((detail.path.clone(), said()));
            self.warnings -= usize::from(is_warning && !stays);
            stays
        });
        self.findings.append(&mut newer);
    }

    /// Forgets that a value is required, where it was sent and lacks one of these `parts`.
    pub(crate) fn drop_demands_around(&mut self, parts: &[Path]) {
        self.findings.retain(|Finding { violation, .. }| {
            let path = &violation.0.path.0;
            let is_inside = |part: &Path| part.0.len() > path.len() && part.0.ends_with(path);
            !(violation.0.cause == Cause::Missing && parts.iter().any(is_inside))
        });
    }
}
