//! Collecting into a `Vec`, in a way that is quick to compile.
//!
//! `Iterator::collect` instantiates about twenty functions for each type of iterator, and each
//! closure makes a new type. These loops need a third of that.

/// `collect` for vectors.
pub(crate) trait CollectVec: Iterator + Sized {
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::with_capacity(self.size_hint().0);
        for item in self {
            items.push(item);
        }
        items
    }

    /// Stops at the first error.
    fn try_collect_vec<T, E>(self) -> Result<Vec<T>, E>
    where
        Self: Iterator<Item = Result<T, E>>,
    {
        let mut items = Vec::with_capacity(self.size_hint().0);
        for item in self {
            items.push(item?);
        }
        Ok(items)
    }

    /// Stops at the first `None`.
    fn collect_vec_if_all<T>(self) -> Option<Vec<T>>
    where
        Self: Iterator<Item = Option<T>>,
    {
        let mut items = Vec::with_capacity(self.size_hint().0);
        for item in self {
            items.push(item?);
        }
        Some(items)
    }
}

impl<I: Iterator> CollectVec for I {}
