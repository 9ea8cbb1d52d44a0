//! Applying a generated patch, all or nothing.
//!
//! The patch is merged in place, and the merge hands back a way to undo it. So the target needs no
//! `Clone`, and an unchanged field is never copied.

use super::{Pass, Validate};
use crate::context::{Context, Settings};
use crate::error::Errors;

/// Puts a value back as it was.
pub type Undo<T> = Box<dyn FnOnce(&mut T)>;

/// A type that has `#[validate(patch = …)]`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no patch type",
    note = "put `#[validate(patch = Name)]` on the type to generate one"
)]
pub trait Patchable: Validate + 'static {
    /// What changes it.
    type Patch;
    /// The generated type inside that.
    type Generated;

    /// Changes the fields that the patch has.
    fn merge(&mut self, patch: Self::Patch, context: &mut Context<'_>) -> Undo<Self>;

    /// Makes a value from the patch alone, which must then have every required field.
    fn create(patch: Self::Patch, context: &mut Context<'_>) -> Option<Self>;
}

impl<T: Patchable> Patchable for Option<T> {
    type Patch = Option<T::Patch>;
    type Generated = T::Generated;

    fn merge(&mut self, patch: Self::Patch, context: &mut Context<'_>) -> Undo<Self> {
        match (self.as_mut(), patch) {
            (Some(value), Some(patch)) => {
                let undo = value.merge(patch, context);
                Box::new(|value| value.as_mut().map_or((), undo))
            }
            (_, patch) => replace(self, Self::create(patch, context)),
        }
    }

    fn create(patch: Self::Patch, context: &mut Context<'_>) -> Option<Self> {
        patch.map_or(Some(None), |patch| T::create(patch, context).map(Some))
    }
}

impl<T: Patchable> Patchable for Box<T> {
    type Patch = Box<T::Patch>;
    type Generated = T::Generated;

    fn merge(&mut self, patch: Self::Patch, context: &mut Context<'_>) -> Undo<Self> {
        let undo = T::merge(self, *patch, context);
        Box::new(|boxed| undo(boxed))
    }

    fn create(patch: Self::Patch, context: &mut Context<'_>) -> Option<Self> {
        T::create(*patch, context).map(Self::new)
    }
}

/// Replaces a field, if the patch has it.
pub fn replace<T: 'static>(field: &mut T, new: Option<T>) -> Undo<T> {
    let old = new.map(|new| std::mem::replace(field, new));
    Box::new(|field| old.map_or((), |old| *field = old))
}

/// Merges into a field, if the patch has it. `Named` is the patch type that the user named for it.
pub fn merge<T: Patchable<Generated = Named>, Named>(
    field: &mut T,
    patch: Option<T::Patch>,
    context: &mut Context<'_>,
) -> Undo<T> {
    match patch {
        Some(patch) => field.merge(patch, context),
        None => Box::new(|_| ()),
    }
}

/// Applies a patch with the default settings.
pub fn apply<T: Patchable>(patch: T::Patch, target: &mut T) -> Result<(), Errors> {
    apply_with(&Settings::DEFAULT, patch, target)
}

/// Database rules and async checks are left out: they ran on the new values when the patch was
/// read, and the stored ones would find themselves. So are the rules that describe the input and
/// not what is stored; see [`is_stored`](super::check::is_stored).
pub(crate) fn apply_with<T: Patchable>(
    settings: &Settings,
    patch: T::Patch,
    target: &mut T,
) -> Result<(), Errors> {
    let mut context = Context::new(settings);
    context.is_stored = true;
    let start = context.mark();
    let undo = target.merge(patch, &mut context);
    let incomplete = context.report.failed_paths(start);
    target.check_rules(&mut context);
    context.report.drop_demands_around(&incomplete);
    context.drop_deferred();
    let result = Pass {
        context,
        value: Some(()),
    }
    .finish();
    if result.is_err() {
        undo(target);
    }
    result.map(drop)
}
