//! Applying a generated patch, all or nothing.
//!
//! The patch is merged in place, and the merge hands back a way to undo it. So the target needs no
//! `Clone`, and an unchanged field is never copied.

mod carry;
mod flattened;
mod touched;

pub use carry::{Carry, MergeByKey};
pub(super) use flattened::read_source;
pub use flattened::{
    WireKey, discard, if_any_key, needs_all_keys, require_all_keys, require_all_keys_if,
};
pub use touched::{Involved, Touched, can_relate_stored};

use super::{Pass, Validate};
use crate::context::{Context, Origin, Settings};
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

    /// Lists the fields that the patch has, at any depth.
    fn touched(patch: &Self::Patch) -> Touched;

    /// Checks the value after a patch that had these fields.
    fn check_merged(&self, touched: &Touched, context: &mut Context<'_>);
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
            (_, patch) => overwrite(self, Self::create(patch, context)),
        }
    }

    fn create(patch: Self::Patch, context: &mut Context<'_>) -> Option<Self> {
        patch.map_or(Some(None), |patch| T::create(patch, context).map(Some))
    }

    fn touched(patch: &Self::Patch) -> Touched {
        patch.as_ref().map(T::touched).unwrap_or_default()
    }

    fn check_merged(&self, touched: &Touched, context: &mut Context<'_>) {
        if let Some(value) = self {
            value.check_merged(touched, context);
        }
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

    fn touched(patch: &Self::Patch) -> Touched {
        T::touched(patch)
    }

    fn check_merged(&self, touched: &Touched, context: &mut Context<'_>) {
        T::check_merged(self, touched, context);
    }
}

fn overwrite<T: 'static>(field: &mut T, new: Option<T>) -> Undo<T> {
    let old = new.map(|new| std::mem::replace(field, new));
    Box::new(|field| old.map_or((), |old| *field = old))
}

/// Replaces a field, if the patch has it. `carry_over` brings along what the patch does not name.
pub fn replace<T: 'static>(
    field: &mut T,
    new: Option<T>,
    context: &mut Context<'_>,
    carry_over: fn(&mut T, &mut T, &mut Carry),
) -> Undo<T> {
    let Some(new) = new else {
        return Box::new(|_| ());
    };
    let mut old = std::mem::replace(field, new);
    let mut carry = Carry::new(context.settings);
    carry_over(field, &mut old, &mut carry);
    carry.report(context);
    Box::new(move |field| {
        carry_over(field, &mut old, &mut carry.reversed());
        *field = old;
    })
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

/// Applies a patch with these settings.
///
/// Database rules and async checks are left out: they ran on the new values when the patch was
/// read, and the stored ones would find themselves. So are the rules that describe the input and
/// not what is stored; see [`is_stored`](super::check::is_stored).
pub(crate) fn apply_with<T: Patchable>(
    settings: &Settings,
    patch: T::Patch,
    target: &mut T,
) -> Result<(), Errors> {
    let mut context = Context::new(settings);
    let touched = T::touched(&patch);
    let start = context.mark();
    let undo = target.merge(patch, &mut context);
    let incomplete = context.report.failed_paths(start);
    context.with_origin(Origin::Stored, |context| {
        target.check_merged(&touched, context)
    });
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
