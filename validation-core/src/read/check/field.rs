//! Which rules a finished value's field owes, now that the input is no longer at hand.

use crate::context::{Context, Origin};

/// Whether the input had a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Given {
    /// It had.
    Yes,
    /// It had not.
    No,
    /// The field has its default, which may also have been sent.
    Unknown,
}

impl Given {
    /// `Yes` or `No`.
    #[inline]
    pub fn known(is_given: bool) -> Self {
        if is_given { Self::Yes } else { Self::No }
    }
}

/// A field that can have a value without being sent: it has a default, or travels one way.
#[derive(Debug)]
pub struct Defaulted<F> {
    /// Whether requests ignore it.
    pub read_only: bool,
    /// Whether responses ignore it.
    pub write_only: bool,
    /// Whether it takes a default whenever it is absent.
    pub has_default: bool,
    /// Whether the patch that is being applied has it.
    pub is_touched: bool,
    /// Compares its value with its default.
    pub is_default: F,
}

impl<F: Fn() -> bool> Defaulted<F> {
    #[inline]
    fn is_hidden(&self, context: &Context<'_>) -> bool {
        context.settings.hides(self.read_only, self.write_only)
    }

    /// Whether its value may have been filled in, and not sent.
    #[inline]
    fn may_be_unsent(&self, context: &Context<'_>) -> bool {
        // A stored value may have been read in either direction.
        let is_filled_in =
            self.has_default || self.is_hidden(context) || context.origin == Origin::Stored;
        is_filled_in && !self.is_touched && (self.is_default)()
    }

    /// Whether the field counts. The direction hides a field of the input, but not a value that
    /// came from elsewhere.
    #[inline]
    pub fn is_visible(&self, context: &Context<'_>) -> bool {
        !self.is_hidden(context)
            || (context.origin != Origin::Built && !self.may_be_unsent(context))
    }

    /// Whether its own rules and those of its type run. Reading does not check a default, so a
    /// value that was read does not owe that either.
    #[inline]
    pub fn is_checked(&self, context: &Context<'_>) -> bool {
        match context.origin {
            Origin::Built | Origin::Converted => self.is_visible(context),
            Origin::Deserialized | Origin::Function | Origin::Stored => {
                !self.may_be_unsent(context)
            }
        }
    }

    /// Whether the input had it.
    #[inline]
    pub fn given(&self, context: &Context<'_>, is_absent: bool) -> Given {
        if !is_absent && self.may_be_unsent(context) {
            Given::Unknown
        } else {
            Given::known(self.is_touched || !is_absent)
        }
    }
}
