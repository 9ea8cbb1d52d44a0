//! What a run has found so far.

mod distance;
mod paths;

use std::collections::HashSet;

pub use distance::Distance;

use super::Deferred;
use crate::error::{Path, Violation};

/// The errors, warnings and outstanding checks of a run.
#[derive(Default)]
pub struct Report {
    pub(super) findings: Vec<Finding>,
    errors: usize,
    pub(super) halt: Option<Halt>,
}

pub(super) struct Finding {
    pub violation: Violation,
    pub kind: FindingKind,
    /// The place of its field among the fields of the object that last filed it.
    rank: usize,
}

/// What a note stands for.
pub enum FindingKind {
    /// An error that left no value: it is missing or of the wrong type.
    ParseError,
    /// An error about a value that was read.
    RuleError,
    /// A warning.
    Warning,
    /// An error if a check that has to wait says so.
    Deferred(Box<Deferred>),
    /// Nothing, but it makes every reader on the way out look, and see that the run has halted.
    Stop,
}

pub(super) enum Halt {
    /// There are as many errors as the limit allows.
    Full,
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
}

impl Report {
    #[inline]
    pub(crate) fn mark(&self) -> Mark {
        Mark {
            findings: self.findings.len(),
            errors: self.errors,
        }
    }

    /// Whether anything was noted since `mark`.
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
        let errors = self.findings[mark.findings..]
            .iter()
            .filter(|finding| finding.is_error());
        errors
            .map(|finding| finding.violation.0.path.clone())
            .collect()
    }

    /// Whether reading must stop.
    #[inline]
    pub(crate) fn is_halted(&self) -> bool {
        self.halt.is_some()
    }

    #[inline]
    pub(crate) fn push(&mut self, violation: Violation, kind: FindingKind) {
        if self.findings.capacity() == 0 {
            self.findings = Vec::with_capacity(8);
        }
        self.findings.push(Finding {
            violation,
            kind,
            rank: usize::MAX,
        });
    }

    #[inline]
    pub(super) fn fail(&mut self, violation: Violation, kind: FindingKind, limit: usize) {
        self.errors += 1;
        if self.errors <= limit && !self.is_halted() {
            self.push(violation, kind);
        } else {
            self.halt.get_or_insert(Halt::Full);
            self.push(violation, FindingKind::Stop);
        }
    }

    /// Ends the run with this one error, unless it has ended already.
    #[cold]
    pub(crate) fn abort(&mut self, violation: Violation) {
        self.errors += 1;
        self.push(violation.clone(), FindingKind::Stop);
        self.halt.get_or_insert(Halt::Fatal(violation));
    }

    /// Forgets all that was found since `mark`, which was taken before any halt. Tells whether the
    /// run can go on, which it cannot after a fatal error.
    pub(crate) fn roll_back(&mut self, mark: Mark) -> bool {
        if matches!(self.halt, Some(Halt::Fatal(_))) {
            return false;
        }
        self.findings.truncate(mark.findings);
        self.errors = mark.errors;
        self.halt = None;
        true
    }

    /// Whether an error since `mark` is that of a rule that could not run.
    pub(crate) fn could_not_run(&self, mark: Mark) -> bool {
        self.findings[mark.findings..]
            .iter()
            .any(|finding| finding.is_error() && finding.violation.0.status == 500)
    }

    /// Of the notes since `mark` that say the same about the same value, keeps the first. They
    /// still count towards the limit, which bounds the work of finding them.
    #[cold]
    pub(crate) fn drop_repeats(&mut self, mark: Mark) {
        let mut seen = HashSet::new();
        let mut newer = self.findings.split_off(mark.findings);
        newer.retain(
            |Finding {
                 violation, kind, ..
             }| {
                let detail = &violation.0;
                let said = (detail.key.clone(), format!("{violation:?}"), detail.in_key);
                matches!(kind, FindingKind::Deferred(_) | FindingKind::Stop)
                    || seen.insert((detail.path.clone(), said))
            },
        );
        self.findings.append(&mut newer);
    }

    /// Takes out the checks that have to wait.
    pub(crate) fn drop_deferred(&mut self) {
        self.findings
            .retain(|finding| !matches!(finding.kind, FindingKind::Deferred(_)));
    }

    /// Forgets that a value is required, where it was sent and lacks one of these `parts`.
    pub(crate) fn drop_demands_around(&mut self, parts: &[Path]) {
        self.findings.retain(|Finding { violation, .. }| {
            let path = &violation.0.path.0;
            let is_inside = |part: &Path| part.0.len() > path.len() && part.0.ends_with(path);
            !(violation.0.key.starts_with("required") && parts.iter().any(is_inside))
        });
    }

    /// Turns the checks that had to wait into their results, in place.
    pub(super) fn settle(
        &mut self,
        mut result: impl FnMut(usize, Violation) -> Vec<(Violation, FindingKind)>,
        limit: usize,
    ) {
        self.errors = 0;
        for (index, finding) in std::mem::take(&mut self.findings).into_iter().enumerate() {
            let results = match finding.kind {
                FindingKind::Deferred(_) => result(index, finding.violation),
                kind => vec![(finding.violation, kind)],
            };
            for (violation, kind) in results {
                match kind {
                    FindingKind::ParseError | FindingKind::RuleError => {
                        self.fail(violation, kind, limit)
                    }
                    _ => self.push(violation, kind),
                }
            }
        }
    }

    pub(super) fn errors(&self) -> impl Iterator<Item = &Violation> {
        self.findings
            .iter()
            .filter(|finding| finding.is_error())
            .map(|finding| &finding.violation)
    }
}
