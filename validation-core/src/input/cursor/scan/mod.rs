//! Finding the end of a run of plain text or of whitespace, sixteen bytes at a time.
//!
//! Each kind of processor has a file with the same two functions. Both give a mask of the bytes
//! of a chunk that end the run. The first byte has the lowest bits.

#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod neon;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;
#[cfg(any(
    test,
    not(any(
        all(target_arch = "aarch64", target_feature = "neon"),
        all(target_arch = "x86_64", target_feature = "sse2")
    ))
))]
mod words;

#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
use neon as native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use sse2 as native;
#[cfg(not(any(
    all(target_arch = "aarch64", target_feature = "neon"),
    all(target_arch = "x86_64", target_feature = "sse2")
)))]
use words as native;

const CHUNK: usize = 16;
const BITS_PER_BYTE: usize = native::Mask::BITS as usize / CHUNK;

/// What a scan has seen of its last chunk. If the next string starts there, as a value does after
/// its key, the processor can scan on before it knows where the first one ends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lookahead {
    /// Where the chunk ends.
    end: usize,
    mask: native::Mask,
}

impl Lookahead {
    pub const NONE: Self = Self { end: 0, mask: 0 };

    /// As [`after_plain_run`], for a position past the run that gave `self`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn after_plain_run(self, bytes: &[u8], mut at: usize) -> (usize, Self) {
        if at < self.end {
            match self.mask >> ((at + CHUNK - self.end) * BITS_PER_BYTE) {
                0 => at = self.end,
                rest => return (at + first(rest), self),
            }
        }
        after_run(bytes, at, native::specials, short_plain_run)
    }
}

/// How many bytes at the start of `bytes` a JSON string can hold as they are.
#[inline]
pub fn plain_run(bytes: &[u8]) -> usize {
    after_plain_run(bytes, 0)
}

/// The position of the first byte from `at` on that a JSON string cannot hold as it is.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn after_plain_run(bytes: &[u8], at: usize) -> usize {
    after_run(bytes, at, native::specials, short_plain_run).0
}

/// The position of the first byte from `at` on that is not JSON's whitespace.
#[inline(never)]
pub fn after_whitespace(bytes: &[u8], at: usize) -> usize {
    after_run(bytes, at, native::non_whitespace, short_whitespace_run).0
}

/// The `N` bytes from `at` on.
#[inline(always)]
pub fn chunk<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    // No position has its top bit set. Clearing it shows the compiler that the sum cannot overflow.
    let at = at & (usize::MAX >> 1);
    bytes.get(at..at + N)?.first_chunk()
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn after_run(
    bytes: &[u8],
    mut at: usize,
    ends_in: impl Fn(&[u8; CHUNK]) -> native::Mask,
    short_run: impl Fn(&[u8]) -> usize,
) -> (usize, Lookahead) {
    while let Some(chunk) = chunk(bytes, at) {
        let (end, mask) = (at + CHUNK, ends_in(chunk));
        if mask != 0 {
            return (at + first(mask), Lookahead { end, mask });
        }
        at = end;
    }
    (at + bytes.get(at..).map_or(0, short_run), Lookahead::NONE)
}

/// The index of the first byte in a mask.
#[inline(always)]
fn first(mask: native::Mask) -> usize {
    mask.trailing_zeros() as usize / BITS_PER_BYTE
}

#[inline(never)]
fn short_plain_run(bytes: &[u8]) -> usize {
    static IS_SPECIAL: [bool; 256] = {
        let mut table = [false; 256];
        let mut byte = 0;
        while byte < table.len() {
            table[byte] = matches!(byte as u8, b'"' | b'\\' | ..b' ');
            byte += 1;
        }
        table
    };
    let special = bytes.iter().position(|byte| IS_SPECIAL[usize::from(*byte)]);
    special.unwrap_or(bytes.len())
}

#[inline]
fn short_whitespace_run(bytes: &[u8]) -> usize {
    let is_whitespace = |byte: &&u8| matches!(byte, b' ' | b'\n' | b'\r' | b'\t');
    bytes.iter().take_while(is_whitespace).count()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::grammar::testing::seeded;

    /// Whether each byte is in the mask.
    fn flags<Mask: Into<u128>>(mask: Mask) -> [bool; CHUNK] {
        let (mask, bits) = (mask.into(), size_of::<Mask>() * 8 / CHUNK);
        std::array::from_fn(|index| (mask >> (index * bits)) & ((1 << bits) - 1) != 0)
    }

    #[test]
    fn every_scan_agrees_with_the_one_that_goes_byte_by_byte() {
        for (filler, byte) in
            (0..=u8::MAX).flat_map(|filler| (0..=u8::MAX).map(move |byte| (filler, byte)))
        {
            let mut chunk = [filler; CHUNK];
            chunk[usize::from(filler ^ byte) % CHUNK] = byte;
            let special = chunk.map(|byte| short_plain_run(&[byte]) == 0);
            assert_eq!(flags(native::specials(&chunk)), special, "{chunk:?}");
            assert_eq!(flags(words::specials(&chunk)), special, "{chunk:?}");
            let visible = chunk.map(|byte| short_whitespace_run(&[byte]) == 0);
            assert_eq!(flags(native::non_whitespace(&chunk)), visible, "{chunk:?}");
            assert_eq!(flags(words::non_whitespace(&chunk)), visible, "{chunk:?}");
        }
    }

    proptest! {
        #![proptest_config(seeded(256))]

        #[test]
        fn a_lookahead_changes_no_result(text in r#"([a-zé]{0,20}["\\\n]){0,6}"#) {
            let bytes = text.as_bytes();
            for start in 0..=bytes.len() {
                let (_, ahead) = Lookahead::NONE.after_plain_run(bytes, start);
                for at in after_plain_run(bytes, start)..=bytes.len() {
                    let (end, _) = ahead.after_plain_run(bytes, at);
                    prop_assert_eq!(end, at + short_plain_run(&bytes[at..]));
                }
            }
        }
    }
}
