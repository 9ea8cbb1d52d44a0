//! The state of one run: the options it was given and what it has found so far.

mod deferred;
mod finish;
mod report;
mod resolve;
mod settings;

use std::any::{Any, type_name};

use chrono::{DateTime, Utc};

pub use deferred::{AsyncCheck, CheckFuture, Deferred, Question};
pub use report::{Distance, FindingKind, KeyUse, Mark, Report};
pub use settings::{ContentValidator, Direction, Limits, Registry, Settings};

use crate::error::Violation;

/// What a hook or a rule can do beside returning its verdict: add errors and warnings at any path,
/// and read the application's state.
pub struct Context<'a> {
    pub(crate) settings: &'a Settings,
    pub(crate) report: Report,
    /// Whether the value is one that reading has made, with its transforms run and its defaults in.
    pub(crate) is_stored: bool,
}

impl<'a> Context<'a> {
    #[inline]
    pub(crate) fn new(settings: &'a Settings) -> Self {
        Self {
            settings,
            report: Report::default(),
            is_stored: false,
        }
    }

    /// Adds an error. It is about the value being checked, unless the violation points elsewhere.
    pub fn error(&mut self, violation: Violation) {
        self.add(violation, FindingKind::RuleError);
    }

    /// Adds a warning, which does not stop the input from passing.
    pub fn warn(&mut self, violation: Violation) {
        self.add(violation, FindingKind::Warning);
    }

    /// The state of this type that was given to the `Processor`. If there is none, the violation
    /// has status 500.
    pub fn state<T: Any + Send + Sync>(&self) -> Result<&'a T, Violation> {
        let mut states = self
            .settings
            .registry()
            .into_iter()
            .flat_map(|registry| registry.states.iter().rev());
        states
            .find_map(|state| state.downcast_ref())
            .ok_or_else(|| {
                Violation::internal(format!(
                    "the `Processor` has no state of the type `{}`",
                    type_name::<T>()
                ))
            })
    }

    /// The time by the `Processor`'s clock.
    pub fn now(&self) -> DateTime<Utc> {
        let clock = self
            .settings
            .registry()
            .and_then(|registry| registry.clock.as_ref());
        clock.map_or_else(Utc::now, |clock| clock())
    }

    #[inline]
    pub(crate) fn mark(&self) -> Mark {
        self.report.mark()
    }

    /// Adds a finding of any kind.
    #[cold]
    #[inline(never)]
    pub(crate) fn add(&mut self, violation: Violation, kind: FindingKind) {
        self.report.add(violation, kind, &self.settings.limits);
    }

    /// Adds a check that has to wait. `place` is its error, or what tells where its errors go.
    pub(crate) fn defer(&mut self, place: Violation, check: Deferred) {
        self.add(place, FindingKind::Deferred(Box::new(check)));
    }
}

impl std::fmt::Debug for Context<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Context").finish_non_exhaustive()
    }
}
