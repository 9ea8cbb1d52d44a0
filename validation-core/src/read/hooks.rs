//! Calling the user's `check`, `transform` and async functions.
//!
//! A hook may take the field's type, what that borrows as (`str` for a `String`), or the inside of
//! its `Option`, and is then not called for `None`. Its signature decides: `A` is what it takes,
//! and the inferred `Access` is how to get there.

use std::borrow::Borrow;
use std::marker::PhantomData;

use super::Validate;
use crate::context::{AsyncCheck, CheckFuture, Context, Deferred, Mark, Report, Settings};
use crate::error::{MessageOverride, Secret, Violation};
use crate::rule::{Transformed, Verdict};
use crate::value::{Kind, View};

/// The value itself.
#[derive(Debug)]
pub struct Direct;

/// Into an `Option`, and on by `Access`.
#[derive(Debug)]
pub struct Inside<Access>(PhantomData<Access>);

/// A value that a check of `&A` can look at.
#[doc(hidden)]
#[diagnostic::on_unimplemented(message = "this check takes `&{A}`, but the value is a `{Self}`")]
pub trait CheckArg<A: ?Sized, Access> {
    /// The part that the check takes.
    fn as_arg(&self) -> Option<&A>;
}

impl<A: ?Sized, T: Borrow<A>> CheckArg<A, Direct> for T {
    #[inline]
    fn as_arg(&self) -> Option<&A> {
        Some(self.borrow())
    }
}

impl<A: ?Sized, Access, T: CheckArg<A, Access>> CheckArg<A, Inside<Access>> for Option<T> {
    #[inline]
    fn as_arg(&self) -> Option<&A> {
        self.as_ref()?.as_arg()
    }
}

/// A value that a transform of `A` can change.
#[doc(hidden)]
#[diagnostic::on_unimplemented(message = "this transform takes `{A}`, but the value is a `{Self}`")]
pub trait TransformArg<A, Access>: Sized {
    /// The value with that part changed.
    fn change(self, change: impl FnOnce(A) -> Result<A, Violation>) -> Result<Self, Violation>;
}

impl<T> TransformArg<T, Direct> for T {
    #[inline]
    fn change(self, change: impl FnOnce(T) -> Result<T, Violation>) -> Result<T, Violation> {
        change(self)
    }
}

impl<A, Access, T: TransformArg<A, Access>> TransformArg<A, Inside<Access>> for Option<T> {
    #[inline]
    fn change(self, change: impl FnOnce(A) -> Result<A, Violation>) -> Result<Self, Violation> {
        self.map(|value| value.change(change)).transpose()
    }
}

/// One call of a hook. `since` marks the start of its value's steps.
pub struct Hook<'c, 'a, A: ?Sized> {
    context: &'c mut Context<'a>,
    since: Mark,
    overrides: Option<&'c MessageOverride>,
    takes: PhantomData<A>,
}

impl<'c, 'a, A: ?Sized> Hook<'c, 'a, A> {
    /// Prepares the call. `takes` is known for a closure whose parameter has no type, and else left to inference.
    #[inline]
    pub fn new(
        context: &'c mut Context<'a>,
        since: Mark,
        overrides: Option<&'c MessageOverride>,
        takes: PhantomData<A>,
    ) -> Self {
        Self {
            context,
            since,
            overrides,
            takes,
        }
    }

    /// Runs a check, if all before it has passed.
    #[inline]
    pub fn check<T: CheckArg<A, Access>, Access, V: Verdict>(
        self,
        value: Option<&T>,
        view: Option<View<'_>>,
        check: impl FnOnce(&A) -> V,
    ) {
        self.check_with(value, view, |value, _| check(value));
    }

    /// Runs a check that takes the context.
    #[inline]
    pub fn check_with<T: CheckArg<A, Access>, Access, V: Verdict>(
        self,
        value: Option<&T>,
        view: Option<View<'_>>,
        check: impl FnOnce(&A, &mut Context<'_>) -> V,
    ) {
        if let Some(value) = value
            .and_then(T::as_arg)
            .filter(|_| self.context.report.passed(self.since))
        {
            let verdict = check(value, self.context).into_verdict();
            self.conclude(verdict, view.unwrap_or(View::Null));
        }
    }

    fn conclude(self, verdict: Result<(), Violation>, view: View<'_>) {
        if let Err(violation) = verdict {
            self.context.reject(violation, view);
        }
        if let Some(overrides) = self.overrides
            && !self.context.report.passed(self.since)
        {
            self.context
                .report
                .override_error_messages(self.since, overrides);
        }
    }
}

impl<A> Hook<'_, '_, A> {
    /// Runs a transform, if all before it has passed.
    #[inline]
    pub fn transform<T: TransformArg<A, Access>, Access, R: Transformed<A>>(
        self,
        value: &mut Option<T>,
        transform: impl FnOnce(A) -> R,
    ) {
        self.transform_with(value, |value, _| transform(value));
    }

    /// Runs a transform that takes the context.
    #[inline]
    pub fn transform_with<T: TransformArg<A, Access>, Access, R: Transformed<A>>(
        self,
        value: &mut Option<T>,
        transform: impl FnOnce(A, &mut Context<'_>) -> R,
    ) {
        if let Some(old) = value.take_if(|_| self.context.report.passed(self.since)) {
            let new = old.change(|part| transform(part, self.context).into_transformed());
            self.conclude(new.map(|new| *value = Some(new)), View::Null);
        }
    }
}

/// Records an async check of a copy of `value`, if all before it has passed and it is not null.
pub fn defer<T: Validate + Clone + Send + Sync + 'static>(
    context: &mut Context<'_>,
    since: Mark,
    value: Option<&T>,
    start: fn(T, Settings) -> CheckFuture,
) {
    if let Some(value) = value.filter(|_| context.report.passed(since)) {
        defer_check(context, value.clone(), start);
    }
}

/// Records an async check of `value`, unless it is null.
pub(crate) fn defer_check<T: Validate + Send + Sync + 'static>(
    context: &mut Context<'_>,
    value: T,
    start: impl FnOnce(T, Settings) -> CheckFuture + Send + Sync + 'static,
) {
    if matches!(value.as_view(), View::Null) {
        return;
    }
    let place = Violation::keyed("check").rejecting(value.as_view());
    let hook: AsyncCheck = Box::new(move |settings, is_secret| {
        let secret = is_secret.then(|| secret_of(&value));
        let check = start(value, settings);
        Box::pin(async move {
            let mut found = check.await;
            if let Some(secret) = secret {
                found.conceal(Mark::default(), || secret);
            }
            found
        })
    });
    context.defer(place, Deferred::Hook(hook));
}

/// Makes a `Secret` of a value, to tell whether a text quotes it.
pub(super) fn secret_of<T: Validate>(value: &T) -> Secret {
    Secret::new(value.to_wire().as_ref(), T::KIND == Kind::Map)
}

/// The part of `value` that an async check takes.
pub fn async_check_arg<'v, 'c, 'a: 'c, A: ?Sized + 'v, T: CheckArg<A, Access>, Access, F>(
    _: &impl FnOnce(&'v A, &'c mut Context<'a>) -> F,
    value: &'v T,
) -> Option<&'v A> {
    value.as_arg()
}

/// The context of an async check.
pub fn async_context(settings: &Settings) -> Context<'_> {
    Context::new(settings)
}

/// What an async check found.
pub fn async_report(
    mut context: Context<'_>,
    verdict: Option<impl Verdict>,
    overrides: Option<&MessageOverride>,
) -> Report {
    let verdict = verdict.map_or(Ok(()), Verdict::into_verdict);
    Hook::<()>::new(
        &mut context,
        Report::default().mark(),
        overrides,
        PhantomData,
    )
    .conclude(verdict, View::Null);
    context.report
}

/// The value as the error of a failed check may keep it. A secret is not kept.
#[inline]
pub fn rejected<T: Validate>(value: &T) -> Option<View<'_>> {
    (!T::INFO.write_only).then(|| value.as_view())
}

/// Reports the verdict of a `cross_check`. The error keeps `value`, if there is one.
#[inline]
pub fn cross_check(
    context: &mut Context<'_>,
    verdict: impl Verdict,
    overrides: Option<&MessageOverride>,
    value: Option<View<'_>>,
) {
    if let Err(violation) = verdict.into_verdict() {
        context.reject(
            violation.with_overrides(overrides),
            value.unwrap_or(View::Null),
        );
    }
}
