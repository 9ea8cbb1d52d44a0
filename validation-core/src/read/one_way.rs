//! Finding and resetting the `read_only` and `write_only` fields inside a finished value.

use serde_json::Value;

use super::{Reader, Validate};
use crate::context::{Direction, Settings};
use crate::error::Violation;

/// A field of a value that is `read_only`, or is a secret.
pub struct OneWayField<'a> {
    /// Whether requests ignore it.
    pub read_only: bool,
    /// Whether responses ignore it.
    pub write_only: bool,
    /// Whether errors must not quote it.
    pub is_secret: bool,
    /// Tells whether it is known to have its default.
    pub is_default: &'a dyn Fn() -> bool,
    /// Gives it as JSON.
    pub wire: &'a dyn Fn() -> Option<Value>,
}

/// A walk over the one-way fields of a value, at any depth.
pub struct Search<'a> {
    pub(super) enters_collections: bool,
    pub(super) visit: &'a mut dyn FnMut(&OneWayField<'_>),
}

impl Search<'_> {
    /// Visits a field.
    pub fn visit(&mut self, field: &OneWayField<'_>) {
        (self.visit)(field);
    }

    /// Whether `value` has a one-way field that passes `test`.
    pub(super) fn any(
        value: &impl Validate,
        enters_collections: bool,
        test: impl Fn(&OneWayField<'_>) -> bool,
    ) -> bool {
        let mut is_found = false;
        value.find_one_way(&mut Search {
            enters_collections,
            visit: &mut |field| is_found = is_found || test(field),
        });
        is_found
    }

    /// Searches the items or the keys of a collection.
    pub(super) fn items<'v, T: Validate + 'v>(&mut self, items: impl Iterator<Item = &'v T>) {
        if self.enters_collections {
            items.for_each(|item| item.find_one_way(self));
        }
    }
}

/// A walk that gives each field that the direction hides its default.
pub struct Reset<'a> {
    settings: &'a Settings,
    has_reset: bool,
    failure: Option<Violation>,
}

impl Reset<'_> {
    /// Resets `field` if it is hidden. Tells whether it is.
    pub fn field<T>(
        &mut self,
        field: &mut T,
        read_only: bool,
        write_only: bool,
        default: impl FnOnce() -> Option<T>,
    ) -> bool {
        let is_hidden = self.settings.hides(read_only, write_only);
        if is_hidden {
            self.has_reset = true;
            match default() {
                Some(default) => *field = default,
                None => self.cannot_reset("has no default"),
            }
        }
        is_hidden
    }

    /// Refuses a value that cannot be changed, if it has a hidden field that needs resetting.
    pub(super) fn immutable(&mut self, value: &impl Validate, cause: &str) {
        if self.is_needed(value) {
            self.cannot_reset(cause);
        }
    }

    /// Resets the items of a set, which has to be built anew for that.
    pub(super) fn set<S, T: Validate>(&mut self, set: &mut S, insert: fn(&mut S, T) -> bool)
    where
        S: Validate + Default + IntoIterator<Item = T>,
    {
        if !self.is_needed(set) {
            return;
        }
        for mut item in std::mem::take(set) {
            item.reset_hidden_fields(self);
            if !insert(set, item) {
                self.failure
                    .get_or_insert_with(|| Violation::keyed("uniqueItems"));
            }
        }
    }

    fn is_needed(&self, value: &impl Validate) -> bool {
        Search::any(value, true, |field| {
            self.settings.hides(field.read_only, field.write_only) && !(field.is_default)()
        })
    }

    fn cannot_reset(&mut self, cause: &str) {
        self.failure = Some(Violation::internal(format!(
            "serde has read a `read_only` or `write_only` field that {cause}, so it cannot be reset"
        )));
    }
}

/// Resets the hidden fields of a value that serde has read, which knows no direction. Tells
/// whether the value may differ from what was sent.
#[inline]
pub fn reset_hidden<T>(
    reader: &mut Reader<'_>,
    slot: &mut Option<T>,
    walk: impl FnOnce(&mut T, &mut Reset<'_>),
) -> bool {
    let settings = reader.context.settings;
    let Some(value) = slot
        .as_mut()
        .filter(|_| settings.direction != Direction::Either)
    else {
        return false;
    };
    let mut reset = Reset {
        settings,
        has_reset: false,
        failure: None,
    };
    walk(value, &mut reset);
    if let Some(violation) = reset.failure {
        *slot = reader.refuse(violation);
    }
    reset.has_reset
}

/// Whether `walk` finds a secret field.
pub fn finds_secret(walk: impl FnOnce(&mut Search<'_>)) -> bool {
    let mut is_found = false;
    walk(&mut Search {
        enters_collections: true,
        visit: &mut |field| is_found |= field.is_secret,
    });
    is_found
}
