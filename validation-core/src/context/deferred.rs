//! Checks that have to wait: database lookups and the user's async hooks.
//!
//! Reading leaves a note in the place of each. The note gets its path like any other, and is
//! afterwards replaced by the check's result.

use std::collections::{HashMap, HashSet};
use std::pin::Pin;

use super::{Context, FindingKind, Report, Settings};
use crate::error::{Anchor, MessageOverride, Segment, Violation};
use crate::lookup::{Candidate, Query};

/// An async hook at work.
pub type CheckFuture = Pin<Box<dyn Future<Output = Report> + Send>>;

/// An async hook with its value, ready to start.
pub type AsyncCheck = Box<dyn FnOnce(Settings) -> CheckFuture + Send + Sync>;

/// A check that has to wait.
pub enum Deferred {
    /// An `exists` or a `unique`.
    Lookup {
        /// Where to look. It has no candidates.
        query: Query,
        /// What to look for.
        candidate: Candidate,
        /// Whether a row must be found, or must not.
        wanted: bool,
    },
    /// An async hook, until it is started.
    Hook(Option<AsyncCheck>),
}

/// The result of the check in one note.
enum Answer {
    Refused,
    Failed(Violation),
    Found(Report),
}

/// The lookups that one query can answer: the place of each one's note, and what it wants.
struct Batch {
    query: Query,
    candidates: Vec<Candidate>,
    askers: Vec<(usize, bool)>,
}

/// The paths that have an error, innermost step first.
struct Failed(HashSet<Vec<Segment>>);

impl Failed {
    /// Whether the value, or the list that it is an item of, has failed.
    fn covers(&self, violation: &Violation) -> bool {
        let path = violation.0.path.segments();
        let indexes = path
            .iter()
            .take_while(|step| matches!(step, Segment::Index(_)))
            .count();
        (0..=indexes).any(|start| self.0.contains(&path[start..]))
    }
}

impl Report {
    fn failed(&self) -> Failed {
        Failed(
            self.errors()
                .map(|error| error.0.path.segments().to_vec())
                .collect(),
        )
    }

    /// Drops the checks of values that have failed already, and tells whether any are left.
    fn prune_deferred(&mut self) -> bool {
        let is_deferred = |kind: &FindingKind| matches!(kind, FindingKind::Deferred(_));
        if self
            .findings
            .iter()
            .any(|finding| is_deferred(&finding.kind))
        {
            let (failed, is_halted) = (self.failed(), self.is_halted());
            self.findings.retain(|finding| {
                !(is_deferred(&finding.kind) && (is_halted || failed.covers(&finding.violation)))
            });
        }
        self.findings
            .iter()
            .any(|finding| is_deferred(&finding.kind))
    }

    fn batches(&self) -> Vec<Batch> {
        let mut batches: Vec<Batch> = Vec::new();
        for (index, finding) in self.findings.iter().enumerate() {
            let FindingKind::Deferred(deferred) = &finding.kind else {
                continue;
            };
            let Deferred::Lookup {
                query,
                candidate,
                wanted,
            } = &**deferred
            else {
                continue;
            };
            let position = batches
                .iter()
                .position(|batch| batch.query == *query)
                .unwrap_or_else(|| {
                    batches.push(Batch {
                        query: query.clone(),
                        candidates: Vec::new(),
                        askers: Vec::new(),
                    });
                    batches.len() - 1
                });
            batches[position].candidates.push(candidate.clone());
            batches[position].askers.push((index, *wanted));
        }
        batches
    }
}

impl Context<'_> {
    /// Runs the checks that had to wait: all lookups, and then the hooks of values that still pass.
    pub(crate) async fn resolve(&mut self) {
        if !self.report.prune_deferred() {
            return;
        }
        let mut answers = HashMap::new();
        for batch in self.report.batches() {
            answers.extend(look_up(batch, self.settings).await);
        }
        let refused = answers.keys().map(|index| {
            self.report.findings[*index]
                .violation
                .0
                .path
                .segments()
                .to_vec()
        });
        let mut failed = Failed(refused.collect());
        for (index, finding) in self.report.findings.iter_mut().enumerate() {
            if let FindingKind::Deferred(deferred) = &mut finding.kind
                && let Deferred::Hook(hook) = &mut **deferred
                && let Some(hook) = hook.take().filter(|_| !failed.covers(&finding.violation))
            {
                let found = hook(self.settings.clone()).await;
                if found.errors().next().is_some() {
                    failed
                        .0
                        .insert(finding.violation.0.path.segments().to_vec());
                }
                answers.insert(index, Answer::Found(found));
            }
        }
        let result = |index, place: Violation| match answers.remove(&index) {
            None => Vec::new(),
            Some(Answer::Refused) => vec![(place, FindingKind::RuleError)],
            Some(Answer::Failed(cause)) => vec![(placed(cause, &place), FindingKind::RuleError)],
            Some(Answer::Found(found)) => found
                .findings
                .into_iter()
                .map(|finding| (placed(finding.violation, &place), finding.kind))
                .collect(),
        };
        self.report.settle(result, self.settings.limits.errors);
    }

    /// A call that cannot wait reports the first check that has to, so that it never passes.
    pub(super) fn refuse_deferred(&mut self) {
        if self.report.prune_deferred() {
            let cause = "its rule is async; use one of the `Processor`'s `_async` methods";
            let mut error = Some(Violation::internal(cause));
            let result = |_, place| {
                error
                    .take()
                    .map(|error| (placed(error, &place), FindingKind::RuleError))
                    .into_iter()
                    .collect()
            };
            self.report.settle(result, self.settings.limits.errors);
        }
    }
}

async fn look_up(batch: Batch, settings: &Settings) -> Vec<(usize, Answer)> {
    let Batch {
        query,
        candidates,
        askers,
    } = batch;
    let found = match settings
        .registry()
        .and_then(|registry| registry.lookup.as_ref())
    {
        Some(lookup) => lookup.find(&query.with_candidates(candidates)).await,
        None => Err("the `Processor` has no database".into()),
    };
    let cause = match found {
        Ok(found) if found.len() == askers.len() => {
            let refused = askers
                .into_iter()
                .zip(found)
                .filter(|((_, wanted), found)| wanted != found);
            return refused
                .map(|((index, _), _)| (index, Answer::Refused))
                .collect();
        }
        Ok(_) => "the lookup did not give one answer for each value".into(),
        Err(cause) => cause,
    };
    vec![(askers[0].0, Answer::Failed(Violation::internal(cause)))]
}

/// Moves what a check found to the path and the field of the note that stood for it.
fn placed(mut found: Violation, place: &Violation) -> Violation {
    let path = place.0.path.segments();
    let inside = found.0.path.0.len();
    match found.0.anchor {
        Anchor::Root => {}
        Anchor::Parent => found.0.path.0.extend(path.iter().skip(1).cloned()),
        Anchor::Value => {
            found.0.path.0.extend(path.iter().cloned());
            found.0.meta = place
                .0
                .meta
                .clone()
                .map(|(meta, steps)| (meta, steps + inside));
            found.0.in_key = place.0.in_key;
            // A run-time schema has put the user's own message and code on the note.
            if place.0.key == "check" {
                found.apply_overrides(&MessageOverride {
                    message: place.0.template.clone(),
                    code: place.0.code.clone(),
                });
            }
            if inside == 0 {
                found.0.rejected.clone_from(&place.0.rejected);
            }
        }
    }
    found
}
