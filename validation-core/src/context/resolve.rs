//! Running the checks that had to wait, once reading is done.

use std::collections::HashSet;

use super::deferred::{Deferred, move_into};
use super::report::Finding;
use super::{Context, FindingKind, Mark, Settings};
use crate::error::{Anchor, BoxError, MessageOverride, Segment, Violation};
use crate::lookup::Query;

/// The paths that have an error, innermost step first.
#[derive(Default)]
struct FailedPaths(HashSet<Vec<Segment>>);

impl FailedPaths {
    fn add(&mut self, violation: &Violation) {
        self.0.insert(violation.0.path.segments().to_vec());
    }

    /// Whether the value, or the list that it is an item of, has failed.
    fn covers(&self, violation: &Violation) -> bool {
        let path = violation.0.path.segments();
        let is_index = |step: &&Segment| matches!(step, Segment::Index(_));
        let indexes = path.iter().take_while(is_index).count();
        (0..=indexes).any(|start| self.0.contains(&path[start..]))
    }

    /// The numbers of a finding's checks whose values have not failed already.
    fn still_due<'a>(&'a self, finding: &'a Finding) -> impl Iterator<Item = usize> {
        finding.deferred().into_iter().flat_map(move |deferred| {
            (0..deferred.len()).filter(move |index| {
                self.0.is_empty() || !self.covers(&deferred.refusal(*index, &finding.violation))
            })
        })
    }
}

/// One query, and then what it found for each of its candidates in turn.
struct Answers {
    query: Query,
    found: std::vec::IntoIter<bool>,
    failure: Option<BoxError>,
}

impl Context<'_> {
    /// Runs all lookups, and then the hooks of the values that still pass.
    pub(crate) async fn resolve(&mut self) {
        if self.has_deferred() {
            self.run_lookups().await;
        }
        if self.has_deferred() {
            self.run_hooks().await;
        }
    }

    /// A call that cannot wait reports the first check that has to, so that it never passes.
    pub(super) fn refuse_deferred(&mut self) {
        if !self.has_deferred() {
            return;
        }
        let failed = self.failed();
        let mut cause = Some("its rule is async; use one of the `Processor`'s `_async` methods");
        for finding in self.report.take_all() {
            let first = failed.still_due(&finding).next();
            match (finding.deferred(), first) {
                (None, _) => self.add(finding.violation, finding.kind),
                (Some(deferred), Some(index)) => {
                    let place = deferred.refusal(index, &finding.violation);
                    if let Some(cause) = cause.take() {
                        self.error(at_place(Violation::internal(cause), &place));
                    }
                }
                (Some(_), None) => {}
            }
        }
    }

    /// Takes out the checks that have to wait.
    pub(crate) fn drop_deferred(&mut self) {
        self.report
            .findings
            .retain(|finding| finding.deferred().is_none());
    }

    fn has_deferred(&self) -> bool {
        let mut findings = self.report.findings.iter();
        !self.report.is_halted() && findings.any(|finding| finding.deferred().is_some())
    }

    fn failed(&self) -> FailedPaths {
        let mut failed = FailedPaths::default();
        for error in self.report.errors_since(Mark::default()) {
            failed.add(error);
        }
        failed
    }

    async fn run_lookups(&mut self) {
        let failed = self.failed();
        let mut answers = Vec::new();
        for query in self.queries(&failed) {
            answers.push(look_up(query, self.settings).await);
        }
        for finding in self.report.take_all() {
            let Some(lookups) = finding
                .deferred()
                .filter(|own| !matches!(own, Deferred::Hook(_)))
            else {
                self.add(finding.violation, finding.kind);
                continue;
            };
            for index in failed.still_due(&finding) {
                let Some((question, _)) = lookups.lookup(index) else {
                    continue;
                };
                let answers = answers.iter_mut().find(|own| own.query == *question.query);
                let Some(answers) = answers.filter(|_| !self.report.is_halted()) else {
                    break;
                };
                let refusal = || lookups.refusal(index, &finding.violation);
                if let Some(cause) = answers.failure.take() {
                    self.error(at_place(Violation::internal(cause), &refusal()));
                } else if answers.found.next() == Some(!question.must_exist) {
                    self.error(refusal());
                }
            }
        }
    }

    /// One query for all values of each column.
    fn queries(&self, failed: &FailedPaths) -> Vec<Query> {
        let mut queries: Vec<(&Query, Vec<_>)> = Vec::new();
        for finding in &self.report.findings {
            let lookups = failed.still_due(finding);
            let lookups = lookups.filter_map(|index| finding.deferred()?.lookup(index));
            for (question, candidate) in lookups {
                match queries
                    .iter_mut()
                    .find(|(query, _)| **query == *question.query)
                {
                    Some((_, candidates)) => candidates.push(candidate),
                    None => queries.push((&question.query, vec![candidate])),
                }
            }
        }
        let whole = |(query, candidates): (&Query, _)| {
            let mut query = query.clone();
            query.candidates = candidates;
            query
        };
        queries.into_iter().map(whole).collect()
    }

    async fn run_hooks(&mut self) {
        let mut failed = self.failed();
        for Finding {
            violation: place,
            kind,
            ..
        } in self.report.take_all()
        {
            let FindingKind::Deferred(deferred) = kind else {
                self.add(place, kind);
                continue;
            };
            let Deferred::Hook(hook) = *deferred else {
                continue;
            };
            if failed.covers(&place) || self.report.is_halted() {
                continue;
            }
            let found = hook(self.settings.clone(), place.0.is_secret).await;
            if !found.is_clean() {
                failed.add(&place);
            }
            // A run-time schema has put the user's own message and code on the finding.
            let overrides = MessageOverride {
                message: place.0.template.clone(),
                code: place.0.code.clone(),
            };
            for Finding {
                mut violation,
                kind,
                ..
            } in found.findings
            {
                if violation.0.anchor == Anchor::Value {
                    violation.apply_overrides(&overrides);
                }
                self.add(at_place(violation, &place), kind);
            }
        }
    }
}

async fn look_up(mut query: Query, settings: &Settings) -> Answers {
    let lookup = settings.registry().and_then(|own| own.lookup.as_ref());
    let result = match lookup {
        Some(lookup) => lookup.find(&query).await,
        None => Err("the `Processor` has no database".into()),
    };
    let (found, failure) = match result {
        Ok(found) if found.len() == query.candidates.len() => (found, None),
        Ok(_) => (
            Vec::new(),
            Some("the lookup did not give one answer for each value".into()),
        ),
        Err(cause) => (Vec::new(), Some(cause)),
    };
    query.candidates = Vec::new();
    Answers {
        query,
        found: found.into_iter(),
        failure,
    }
}

/// Moves what a check found to the path and the field of the finding that stood for it.
fn at_place(mut found: Violation, place: &Violation) -> Violation {
    if found.0.anchor == Anchor::Value && found.0.path.0.is_empty() {
        found.0.rejected.clone_from(&place.0.rejected);
    }
    move_into(found, place)
}
