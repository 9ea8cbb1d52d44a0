//! One stable sort for all code that is not hot.
//!
//! `slice::sort_by` instantiates about thirty large functions for each comparison.

use std::cmp::Ordering;

/// Sorts as `slice::sort_by` does.
pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let compare = |left: usize, right: usize| compare(&items[left], &items[right]);
    for (place, other) in swaps(items.len(), &compare).into_iter().enumerate() {
        items.swap(place, other);
    }
}

/// For each place in turn, the place to swap it with so that the items end up sorted.
fn swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources = Vec::from_iter(0..len);
    sources.sort_by(|left, right| compare(*left, *right));
    for place in 0..len {
        // An item that stood at an earlier place has been swapped away from there.
        while sources[place] < place {
            sources[place] = sources[sources[place]];
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    #[test]
    fn sorts_every_short_list_as_std_does() {
        for len in 0..=5 {
            for digits in 0..5_u32.pow(len) {
                let items = (0..len).map(|place| (digits / 5_u32.pow(place) % 5, place));
                let mut items: Vec<_> = items.collect();
                let mut expected = items.clone();
                expected.sort_by_key(|(key, _)| *key);
                super::sort_by(&mut items, |left, right| left.0.cmp(&right.0));
                assert_eq!(items, expected);
            }
        }
    }
}
