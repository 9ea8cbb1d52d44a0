//! Where the value under check comes from, which decides the rules that it owes.

use std::cell::Cell;

use crate::context::Context;

/// How a value came to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Origin {
    /// It was built in code.
    Built,
    /// A `from` or a `try_from` made it.
    Converted,
    /// Serde made it, and filled in defaults.
    Deserialized,
    /// It was read earlier, with its transforms run and its defaults in, and is being patched.
    Stored,
}

thread_local! {
    /// The origin for a context that has `is_stored` set. Checks never wait, so they stay on one
    /// thread.
    static ORIGIN: Cell<Origin> = const { Cell::new(Origin::Built) };
}

#[inline]
pub(super) fn origin(context: &Context<'_>) -> Origin {
    if context.is_stored {
        ORIGIN.get()
    } else {
        Origin::Built
    }
}

/// Runs `check` on a value of this origin.
pub(in crate::read) fn with_origin(
    context: &mut Context<'_>,
    origin: Origin,
    check: impl FnOnce(&mut Context<'_>),
) {
    let was_stored = std::mem::replace(&mut context.is_stored, true);
    let outer = ORIGIN.replace(origin);
    check(context);
    ORIGIN.set(outer);
    context.is_stored = was_stored;
}
