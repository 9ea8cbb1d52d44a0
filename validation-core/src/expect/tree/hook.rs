//! The hooks of a Rust type, which the interpreter runs one at a time.

use crate::context::Mark;
use crate::error::Violation;
use crate::read::Reader;

use super::ErasedValue;

/// Reads a value once more, as its Rust type, and offers its turn to each of its hooks.
pub type Hooks = fn(&mut Reader<'_>, &mut HookReplay) -> Option<ErasedValue>;

/// One `check` or `transform` of a Rust type.
#[derive(Clone, Copy, Debug)]
pub struct TypedHook {
    /// Its attribute.
    pub name: &'static str,
    /// All hooks of the same value.
    pub hooks: Hooks,
    /// Its place among those.
    pub index: usize,
}

/// Whose turn it is among the [`Hooks`]. All that comes before that hook has been reported already,
/// and is done again only to get at the value.
#[derive(Debug)]
pub struct HookReplay {
    /// Whether there is a value to read, and not an absent field.
    pub is_given: bool,
    start: Mark,
    /// How many hooks come before the one whose turn it is. `None` once that has had it.
    before: Option<usize>,
    /// Whether that one ran, and may have changed the value.
    pub(crate) has_changed: bool,
}

impl HookReplay {
    pub(crate) fn new(hook: &TypedHook, is_given: bool, start: Mark) -> Self {
        Self {
            is_given,
            start,
            before: Some(hook.index),
            has_changed: false,
        }
    }

    /// The mark with which the next hook is to run, if it is. It does not if the value could not
    /// be read, as happens when a field of it is overridden or left out.
    pub fn next(
        &mut self,
        reader: &mut Reader<'_>,
        has_value: bool,
        is_transform: bool,
    ) -> Option<Mark> {
        self.before = self.before?.checked_sub(1);
        if self.before.is_some() {
            return is_transform.then_some(self.start);
        }
        let report = &mut reader.context().report;
        let is_read = has_value && report.passed(self.start);
        let is_due = report.roll_back(self.start) && is_read;
        self.has_changed = is_due && is_transform;
        is_due.then_some(self.start)
    }

    /// The value that the hook has left, if that is of interest.
    pub fn result<T>(&self, value: Option<T>, hold: fn(&T) -> ErasedValue) -> Option<ErasedValue> {
        value.as_ref().filter(|_| self.has_changed).map(hold)
    }
}

/// Reads the fields of a `cross_check` once more, as their Rust types, and calls the user's
/// function. Gives `None` if one of them cannot be read.
pub type CrossCheck = fn(&mut CheckedFields<'_>) -> Option<Result<(), Violation>>;

/// Reads one value.
type ReadOnce<'r> = &'r mut dyn FnMut(&mut Reader<'_>);

/// The input of the fields that a [`CrossCheck`] takes. The function has the next of them read, and
/// tells whether it was sent.
pub struct CheckedFields<'a>(pub(crate) &'a mut dyn FnMut(ReadOnce<'_>) -> bool);

impl CheckedFields<'_> {
    /// The value of the next field: what `read` makes of its input, or else `absent`.
    pub fn take<T>(
        &mut self,
        read: fn(&mut Reader<'_>) -> Option<T>,
        absent: fn() -> Option<T>,
    ) -> Option<T> {
        let mut value = None;
        let is_sent = (self.0)(&mut |reader| value = read(reader));
        if is_sent { value } else { absent() }
    }
}
