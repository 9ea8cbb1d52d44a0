//! Finding the first byte that a JSON string cannot hold as it is, sixteen bytes at a time.

const WIDTH: usize = 16;

/// How many bytes at the start of `bytes` a JSON string can hold as they are.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn plain_run(bytes: &[u8]) -> usize {
    let mut rest = bytes;
    while let Some((chunk, after)) = rest.split_first_chunk() {
        if let Some(index) = first_special(chunk) {
            return bytes.len() - rest.len() + index;
        }
        rest = after;
    }
    bytes.len() - rest.len() + short_run(rest)
}

/// The same, byte by byte.
#[inline(never)]
fn short_run(bytes: &[u8]) -> usize {
    static IS_SPECIAL: [bool; 256] = {
        let mut table = [false; 256];
        let mut byte = 0;
        while byte < table.len() {
            table[byte] = matches!(byte as u8, b'"' | b'\\' | ..b' ');
            byte += 1;
        }
        table
    };
    bytes
        .iter()
        .position(|byte| IS_SPECIAL[usize::from(*byte)])
        .unwrap_or(bytes.len())
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg_attr(not(debug_assertions), inline(always))]
fn first_special(chunk: &[u8; WIDTH]) -> Option<usize> {
    use safe_arch::{cmp_eq_mask_i8_m128i as equal, m128i, min_u8_m128i, move_mask_i8_m128i};

    let (bytes, all) = (m128i::from(*chunk), |byte: u8| m128i::from([byte; WIDTH]));
    let controls = equal(min_u8_m128i(bytes, all(b' ' - 1)), bytes);
    let found = move_mask_i8_m128i(controls | equal(bytes, all(b'"')) | equal(bytes, all(b'\\')));
    (found != 0).then_some(found.trailing_zeros() as usize)
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use first_special_in_words as first_special;

/// The same with plain arithmetic. A subtraction sets the top bit of the first byte that is below
/// the subtrahend; later bytes may be flagged wrongly, and are not looked at.
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
#[inline]
fn first_special_in_words(chunk: &[u8; WIDTH]) -> Option<usize> {
    let all = |byte: u8| u64::from_le_bytes([byte; 8]);
    chunk
        .as_chunks()
        .0
        .iter()
        .enumerate()
        .find_map(|(index, word)| {
            let word = u64::from_le_bytes(*word);
            // Flipping one bit moves the quote to 0x20, just above the control characters.
            let quotes_and_controls = (word ^ all(0x02)).wrapping_sub(all(0x21));
            let backslashes = (word ^ all(b'\\')).wrapping_sub(all(1));
            let found = (quotes_and_controls | backslashes) & !word & all(0x80);
            (found != 0).then_some(index * 8 + found.trailing_zeros() as usize / 8)
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_scan_agrees_with_the_plain_one() {
        for (filler, byte) in
            (0..=u8::MAX).flat_map(|filler| (0..=u8::MAX).map(move |byte| (filler, byte)))
        {
            let mut chunk = [filler; WIDTH];
            chunk[usize::from(filler ^ byte) % WIDTH] = byte;
            let expected = Some(short_run(&chunk)).filter(|count| *count < WIDTH);
            assert_eq!(
                (first_special(&chunk), first_special_in_words(&chunk)),
                (expected, expected),
                "{chunk:?}"
            );
        }
    }
}
