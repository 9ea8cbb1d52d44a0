//! Finding a key among an object's names, mostly with one comparison.

use std::borrow::Cow;

/// In place of an index: no name hashes to this slot, or several do.
const EMPTY: u32 = u32::MAX;
const CROWDED: u32 = u32::MAX - 1;

/// A hash table over a sorted list of names. A crowded slot falls back on a binary search, so that
/// no choice of names or keys makes it slow.
#[derive(Clone, Debug, Default)]
pub(super) struct KeyTable(Box<[u32]>);

/// Names, sorted, each with the place of its field.
type Names = [(Cow<'static, str>, usize)];

impl KeyTable {
    pub fn new(names: &Names) -> Self {
        let mut slots = vec![EMPTY; (names.len() * 8).next_power_of_two()];
        for (index, (name, _)) in names.iter().enumerate() {
            let slot = hash(name) & (slots.len() - 1);
            let index = u32::try_from(index).ok().filter(|_| slots[slot] == EMPTY);
            slots[slot] = index.unwrap_or(CROWDED);
        }
        Self(slots.into())
    }

    /// The index of `key` in the `names` that the table was made of.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, names: &Names, key: &str) -> Option<usize> {
        match *self.0.get(hash(key) & self.0.len().wrapping_sub(1))? {
            EMPTY => None,
            CROWDED => names.binary_search_by(|(name, _)| (**name).cmp(key)).ok(),
            index => Some(index as usize).filter(|index| names[*index].0 == key),
        }
    }
}

/// Mixes the length with the first and the last bytes.
#[inline]
fn hash(key: &str) -> usize {
    let bytes = key.as_bytes();
    let ends = match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(first), Some(last)) => {
            u64::from(u32::from_le_bytes(*first)) << 32 | u64::from(u32::from_le_bytes(*last))
        }
        _ => bytes
            .iter()
            .fold(0, |all, byte| all << 8 | u64::from(*byte)),
    };
    let mixed = (ends ^ ends >> 29).wrapping_add(bytes.len() as u64);
    (mixed.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize
}
