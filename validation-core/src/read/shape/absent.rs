//! What it means that a field is absent. The typed reader and the interpreter both ask here.

use crate::coerce;
use crate::error::{MessageOverride, Violation};

/// A field that the input does not have, and that is not hidden in this direction.
pub(crate) struct AbsentField<'a> {
    pub key: &'a str,
    /// A key that was sent, and that differs from `key` only in letter case or outer whitespace.
    pub near_key: Option<&'a str>,
    pub is_required: bool,
    /// The user's own message and code for a required field.
    pub overrides: Option<&'a MessageOverride>,
}

impl AbsentField<'_> {
    /// The error, unless the field may be absent. A misspelled key is one even for an optional
    /// field, whose value would otherwise be dropped in silence.
    pub fn error(&self) -> Option<Violation> {
        match self.near_key {
            Some(sent) => Some(coerce::misspelled_key(sent, self.key)),
            None if self.is_required => Some(Violation::required().with_overrides(self.overrides)),
            None => None,
        }
    }
}

/// The error for a key of a patch that only a flattened field has, which has taken no key all the
/// same: a variant's key without its tag. To take the field for absent would drop that change.
pub(crate) fn unread_key(key: &str) -> Violation {
    Violation::keyed("required_with.variant").under_sent_key(key)
}

/// Whether `sent` is the key of one of an object's `flattened` types, and `key` that of another. The
/// first may not have read the object yet, and `sent` is still no misspelling.
pub(crate) fn is_key_of_sibling(
    flattened: usize,
    has_key: &dyn Fn(usize, &str) -> bool,
    sent: &str,
    key: &str,
) -> bool {
    let is_of_other = |own| (0..flattened).any(|other| other != own && has_key(other, sent));
    (0..flattened).any(|own| has_key(own, key) && is_of_other(own))
}
