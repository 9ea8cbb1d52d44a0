//! Rules and responses for a type that is `write_only` wherever it stands.

use super::{Reader, Validate};
use crate::context::{Context, Settings};
use crate::error::{MessageOverride, Secret};
use crate::input::{Dialect, Document};
use crate::rule::Rule;

/// Runs a rule on a secret, unless that is hidden. The errors are concealed here, since an item of
/// a list or the content of a variant has no field that would do it.
pub(super) fn apply<T: Validate, R: Rule + ?Sized>(
    context: &mut Context<'_>,
    value: &T,
    rule: &R,
    overrides: Option<&MessageOverride>,
) {
    if context.settings.hides(false, true) {
        return;
    }
    let mark = context.mark();
    context.apply(rule, value.as_view(), overrides);
    let secret = || Secret::new(value.to_wire().as_ref(), true);
    context.report.conceal(mark, secret);
}

/// The value of a secret in a response, which it reads from any input. Gives `None` in a request.
pub(super) fn blank<T: Validate>(settings: &Settings) -> Option<T> {
    if !settings.hides(false, true) {
        return None;
    }
    // What the checks of a newtype say about a value that nobody sent is dropped.
    let document = Document::new("null".into(), Dialect::Json);
    Reader::run(&mut Context::new(settings), &document, T::read_from)
}
