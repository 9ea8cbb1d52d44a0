//! Running the checks that had to wait, once reading is done.

use std::collections::{HashMap, HashSet};

use super::deferred::{CandidateRef, Deferred, move_into};
use super::report::Finding;
use super::{Context, FindingKind, Mark, Settings};
use crate::error::{Anchor, BoxError, MessageOverride, Segment, Violation};
use crate::lookup::{Candidate, Key, Query};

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

    /// Returns whether the value of a finding's check number `index` has not failed already.
    fn is_due(&self, finding: &Finding, index: usize) -> bool {
        finding.deferred().is_some_and(|deferred| {
            self.0.is_empty() || !self.covers(&deferred.refusal(index, &finding.violation))
        })
    }

    /// Returns the numbers of a finding's checks whose values have not failed already.
    fn still_due<'a>(&'a self, finding: &'a Finding) -> impl Iterator<Item = usize> {
        let checks = finding.deferred().map_or(0, Deferred::len);
        (0..checks).filter(move |index| self.is_due(finding, *index))
    }
}

/// One query, and then whether it found a row for each of its lookups in turn.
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
        let findings = self.report.take_all();
        let max = self.settings.limits.queries;
        let Some(queries) = queries(&findings, max) else {
            return self.report.abort(Violation::limit("limit.queries", max));
        };
        for query in queries {
            answers.extend(answer(query, &findings, &failed, self.settings).await);
        }
        for finding in findings {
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

/// Returns the lookups of a finding, each with its number.
fn lookups(finding: &Finding) -> impl Iterator<Item = (usize, &Query, CandidateRef<'_>)> {
    (0..).map_while(|index| {
        let deferred = finding.deferred().filter(|own| index < own.len())?;
        let (question, candidate) = deferred.lookup(index)?;
        Some((index, &*question.query, candidate))
    })
}

/// Returns the distinct queries of the lookups, without candidates, unless there are more than `max`.
fn queries(findings: &[Finding], max: usize) -> Option<Vec<&Query>> {
    let mut queries = Vec::new();
    for (_, query, _) in findings.iter().flat_map(lookups) {
        if !queries.contains(&query) {
            queries.push(query);
        }
        if queries.len() > max {
            return None;
        }
    }
    Some(queries)
}

/// Calls `visit` with the candidate of each lookup that belongs to `query` and is still due.
fn visit_candidates<'a>(
    query: &Query,
    findings: &'a [Finding],
    failed: &FailedPaths,
    mut visit: impl FnMut(CandidateRef<'a>),
) {
    for finding in findings {
        for (index, own, candidate) in lookups(finding) {
            if own == query && failed.is_due(finding, index) {
                visit(candidate);
            }
        }
    }
}

/// Runs `query` for all its lookups at once, unless none of them is still due.
async fn answer(
    query: &Query,
    findings: &[Finding],
    failed: &FailedPaths,
    settings: &Settings,
) -> Option<Answers> {
    // A candidate is many times the size of a short value, and only long values can all differ.
    // So sending each value once keeps the query in proportion to the input.
    let mut positions = HashMap::new();
    visit_candidates(query, findings, failed, |candidate| {
        let next = positions.len();
        positions.entry(candidate).or_insert(next);
    });
    if positions.is_empty() {
        return None;
    }
    let mut filled = query.clone();
    filled.candidates = vec![Candidate::new(Key::Null); positions.len()];
    for (candidate, position) in &positions {
        filled.candidates[*position] = candidate.to_candidate();
    }
    let (mut found, mut failure) = (Vec::new(), None);
    match look_up(&filled, settings).await {
        Ok(rows) => visit_candidates(query, findings, failed, |candidate| {
            found.push(rows[positions[&candidate]]);
        }),
        Err(cause) => failure = Some(cause),
    }
    Some(Answers {
        query: query.clone(),
        found: found.into_iter(),
        failure,
    })
}

/// Returns one answer for each candidate of `query`.
async fn look_up(query: &Query, settings: &Settings) -> Result<Vec<bool>, BoxError> {
    let lookup = settings.registry().and_then(|own| own.lookup.as_ref());
    let lookup = lookup.ok_or("the `Processor` has no database")?;
    let found = lookup.find(query).await?;
    if found.len() != query.candidates.len() {
        return Err("the lookup did not give one answer for each value".into());
    }
    Ok(found)
}

/// Moves what a check found to the path and the field of the finding that stood for it.
fn at_place(mut found: Violation, place: &Violation) -> Violation {
    if found.0.anchor == Anchor::Value && found.0.path.0.is_empty() {
        found.0.rejected.clone_from(&place.0.rejected);
    }
    move_into(found, place)
}
