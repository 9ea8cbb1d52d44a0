//! What the user's `check` and `transform` functions may return.

use crate::error::{BoxError, Violation};

/// The return value of a `check`.
#[diagnostic::on_unimplemented(
    message = "a `check` cannot return `{Self}`",
    note = "return a `bool`, or a `Result<(), E>` where `E` is a `Violation`, a string or any error"
)]
pub trait Verdict {
    /// Returns the violation, if the check failed.
    fn into_verdict(self) -> Result<(), Violation>;
}

impl Verdict for bool {
    #[inline]
    fn into_verdict(self) -> Result<(), Violation> {
        super::ensure(self, || Violation::keyed("check"))
    }
}

/// The return value of a hook that reports through its context.
impl Verdict for () {
    #[inline]
    fn into_verdict(self) -> Result<(), Violation> {
        Ok(())
    }
}

impl<E: Into<BoxError>> Verdict for Result<(), E> {
    #[inline]
    fn into_verdict(self) -> Result<(), Violation> {
        self.map_err(|error| Violation::from_hook(["check.cause", "check"], error))
    }
}

/// The return value of a `transform` or a `prepare`.
#[diagnostic::on_unimplemented(
    message = "this hook must return `{T}` or a `Result` of it, not `{Self}`"
)]
pub trait Transformed<T> {
    /// Returns the new value, or the error.
    fn into_transformed(self) -> Result<T, Violation>;
}

impl<T> Transformed<T> for T {
    #[inline]
    fn into_transformed(self) -> Result<T, Violation> {
        Ok(self)
    }
}

impl<T, E: Into<BoxError>> Transformed<T> for Result<T, E> {
    #[inline]
    fn into_transformed(self) -> Result<T, Violation> {
        self.map_err(|error| Violation::from_hook(["transform.cause", "transform"], error))
    }
}
