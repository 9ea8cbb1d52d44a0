//! The state of one run: the options it was given and what it has found so far.

mod deferred;
mod finish;
mod origin;
mod report;
mod resolve;
mod settings;

use std::any::{Any, type_name};

use chrono::{DateTime, Utc};

pub use deferred::{AsyncCheck, CheckFuture, Deferred, Question};
pub(crate) use origin::Origin;
pub use report::{Distance, FindingKind, KeyUse, Mark, Report};
pub use settings::{ContentValidator, Direction, Limits, Registry, Settings};

use crate::error::Violation;

/// What a hook or a rule can do beside returning its verdict: add errors and warnings at any path,
/// and read the application's state.
///
/// ```
/// use validation::{Context, Processor, Validate, Violation};
///
/// #[derive(Validate)]
/// struct Order {
///     #[validate(check_with = warn_if_large)]
///     qty: u32,
/// }
///
/// fn warn_if_large(qty: &u32, context: &mut Context<'_>) -> Result<(), Violation> {
///     if *qty > 100 {
///         context.warn(Violation::new("large").message("Large orders take longer."));
///     }
///     Ok(())
/// }
///
/// let outcome = Processor::new().json::<Order>(r#"{"qty": 500}"#)?;
/// assert_eq!(outcome.warnings.iter().next().unwrap().code(), "large");
/// # Ok::<(), validation::Errors>(())
/// ```
pub struct Context<'a> {
    pub(crate) settings: &'a Settings,
    pub(crate) report: Report,
    /// Where the value under check comes from. A `Reader` has a context of its own, which starts at
    /// `Built`, so what a hook reads is not taken for the stored value around it.
    pub(crate) origin: Origin,
    /// Where the object starts whose flattened value a patch replaces, while that value is read.
    pub(crate) replaced_at: Option<usize>,
}

impl<'a> Context<'a> {
    #[inline]
    pub(crate) fn new(settings: &'a Settings) -> Self {
        Self {
            settings,
            report: Report::default(),
            origin: Origin::Built,
            replaced_at: None,
        }
    }

    /// The context of a run whose input could not be read at all.
    #[cold]
    pub(crate) fn aborted(settings: &'a Settings, violation: Violation) -> Self {
        let mut context = Self::new(settings);
        context.report.abort(violation);
        context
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

    /// Runs `check` on a value of this origin.
    pub(crate) fn with_origin(&mut self, origin: Origin, check: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.origin, origin);
        check(self);
        self.origin = outer;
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
