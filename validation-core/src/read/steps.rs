//! The steps that generated code runs on a value that it has just read. Each does nothing if
//! there is no value.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::hash::{BuildHasher, Hash};

use super::{Reader, Validate};
use crate::error::{Expecting, MessageOverride};
use crate::rule::{Cleaner, Content, Rule};

/// Runs a cleaner.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn clean<T: Validate>(value: &mut Option<T>, cleaner: Cleaner) {
    value.edit_text(|text| cleaner.clean(text));
}

/// Runs the filters that the application has attached to a format.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn filter<T: Validate>(reader: &Reader<'_>, value: &mut Option<T>, format: &str) {
    let settings = reader.context.settings;
    if settings.has_filters() {
        value.edit_text(|text| settings.filter(format, text));
    }
}

/// Sets the media type and the encoding of a `MediaString`.
pub fn mark_content<T: Validate>(value: &mut Option<T>, content: &Content) {
    if let Some(media) = value.as_media_mut() {
        content.mark(media);
    }
}

/// Runs a rule. On a collection with a broken item, it sees the size and the keys.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn apply<T: Validate, R: Rule + ?Sized>(
    reader: &mut Reader<'_>,
    value: &Option<T>,
    rule: &R,
    overrides: Option<&MessageOverride>,
) {
    match value {
        Some(value) if T::INFO.write_only => {
            super::secret::apply(&mut reader.context, value, rule, overrides)
        }
        Some(value) => reader.context.apply_to(rule, || value.as_view(), overrides),
        None => apply_to_broken(reader, &rule, overrides),
    }
}

#[cold]
#[inline(never)]
fn apply_to_broken(reader: &mut Reader<'_>, rule: &dyn Rule, overrides: Option<&MessageOverride>) {
    if let Some(broken) = &reader.broken
        && broken.end == reader.cursor.at
        && !reader.is_halted()
    {
        reader.context.apply(rule, broken.view(), overrides);
    }
}

/// Reads with coercion off.
#[inline]
pub fn strictly<T>(
    reader: &mut Reader<'_>,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
) -> Option<T> {
    let strict = std::mem::replace(&mut reader.coercion.strict, true);
    let value = read(reader);
    reader.coercion.strict = strict;
    value
}

/// Reads a type that has serde's `expecting`.
#[inline]
pub fn expecting<T>(
    reader: &mut Reader<'_>,
    expecting: Expecting,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
) -> Option<T> {
    let mark = reader.context.mark();
    let value = read(reader);
    if value.is_none() {
        reader.context.report.reword(mark, expecting);
    }
    value
}

/// Reads in a stack frame of its own, so that deeply nested input needs less stack.
#[inline]
pub fn apart<T>(
    reader: &mut Reader<'_>,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
) -> Option<T> {
    read(reader)
}

/// Puts a field's default under the value that was given.
pub fn merge_default<T: Merge>(value: &mut Option<T>, default: impl FnOnce() -> T) {
    *value = value.take().map(|given| default().merge(given));
}

/// A collection that another can be added to.
#[diagnostic::on_unimplemented(
    message = "`merge_default` applies to lists, sets and maps, and `{Self}` is none of these"
)]
pub trait Merge {
    /// The items of `self` and then those of `given`. Under the same key, `given` wins.
    #[must_use]
    fn merge(self, given: Self) -> Self;
}

impl<T: Merge> Merge for Option<T> {
    fn merge(self, given: Self) -> Self {
        match self {
            Some(default) => given.map(|given| default.merge(given)),
            None => given,
        }
    }
}

macro_rules! merge_by_extending {
    ($([$($generics:tt)*] $collection:ty),* $(,)?) => {$(
        impl<$($generics)*> Merge for $collection {
            fn merge(mut self, given: Self) -> Self {
                self.extend(given);
                self
            }
        }
    )*};
}
merge_by_extending!(
    [T] Vec<T>,
    [T] VecDeque<T>,
    [T: Ord] BTreeSet<T>,
    [T: Eq + Hash, S: BuildHasher] HashSet<T, S>,
    [K: Ord, V] BTreeMap<K, V>,
    [K: Eq + Hash, V, S: BuildHasher] HashMap<K, V, S>,
    [] serde_json::Map<String, serde_json::Value>,
);
#[cfg(feature = "indexmap")]
merge_by_extending!(
    [T: Eq + Hash, S: BuildHasher] indexmap::IndexSet<T, S>,
    [K: Eq + Hash, V, S: BuildHasher] indexmap::IndexMap<K, V, S>,
);
