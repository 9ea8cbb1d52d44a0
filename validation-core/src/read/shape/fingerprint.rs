//! Telling keys apart without comparing them.

/// How many buckets fingerprints are sorted into.
pub(super) const BUCKETS: usize = 128;

/// A key's length, its first byte and its last two, in no letter case. It tells most keys apart at
/// once, and is the same for two keys that differ only in the case of ASCII letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct KeyFingerprint(u32);

impl KeyFingerprint {
    /// There is none unless the key starts and ends in visible ASCII. Any other key may be near to
    /// one of another length.
    #[inline(always)]
    pub const fn of(key: &str) -> Option<Self> {
        let (first, before_last, last) = match *key.as_bytes() {
            [first, .., before_last, last] => (first, before_last, last),
            [first, last] | [first @ last] => (first, 0, last),
            [] => return None,
        };
        if !matches!((first, last), (b'!'..=b'~', b'!'..=b'~')) {
            return None;
        }
        let bytes = u32::from_le_bytes([last, before_last, first, key.len() as u8]);
        Some(Self(bytes | 0x20_20_20))
    }

    /// One of the [`BUCKETS`], by a multiplicative hash.
    #[inline(always)]
    pub const fn bucket(self) -> usize {
        const SHIFT: u32 = u32::BITS - BUCKETS.ilog2();
        (self.0.wrapping_mul(0x9E37_79B1) >> SHIFT) as usize
    }
}

/// Whether two keys are equal. Most are too short to be worth a call of `memcmp`, and are covered by
/// their first and their last few bytes.
#[inline(always)]
pub(super) fn same_key(left: &str, right: &str) -> bool {
    #[inline(always)]
    fn same_ends<const N: usize>(left: &[u8], right: &[u8]) -> bool {
        left.first_chunk::<N>() == right.first_chunk()
            && left.last_chunk::<N>() == right.last_chunk()
    }
    let (left, right) = (left.as_bytes(), right.as_bytes());
    left.len() == right.len()
        && match left.len() {
            1..=3 => same_ends::<1>(left, right) && left[left.len() / 2] == right[left.len() / 2],
            4..=7 => same_ends::<4>(left, right),
            8..=16 => same_ends::<8>(left, right),
            _ => left == right,
        }
}
