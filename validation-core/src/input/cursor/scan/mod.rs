//! Finding the end of a run of plain text or of whitespace, sixteen bytes at a time.
//!
//! Each kind of processor has a file with the same two functions. Both give the index of the first
//! byte of a chunk that ends the run.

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

/// How many bytes at the start of `bytes` a JSON string can hold as they are.
#[inline]
pub fn plain_run(bytes: &[u8]) -> usize {
    after_plain_run(bytes, 0)
}

/// The position of the first byte from `at` on that a JSON string cannot hold as it is.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn after_plain_run(bytes: &[u8], at: usize) -> usize {
    after_run(bytes, at, native::first_special, short_plain_run)
}

/// The position of the first byte from `at` on that is not JSON's whitespace.
#[inline(never)]
pub fn after_whitespace(bytes: &[u8], at: usize) -> usize {
    after_run(
        bytes,
        at,
        native::first_non_whitespace,
        short_whitespace_run,
    )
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
    end_in_chunk: impl Fn(&[u8; 16]) -> Option<usize>,
    short_run: impl Fn(&[u8]) -> usize,
) -> usize {
    while let Some(chunk) = chunk(bytes, at) {
        if let Some(index) = end_in_chunk(chunk) {
            return at + index;
        }
        at += chunk.len();
    }
    at + bytes.get(at..).map_or(0, short_run)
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
    use super::*;

    #[test]
    fn every_scan_agrees_with_the_one_that_goes_byte_by_byte() {
        for (filler, byte) in
            (0..=u8::MAX).flat_map(|filler| (0..=u8::MAX).map(move |byte| (filler, byte)))
        {
            let mut chunk = [filler; 16];
            chunk[usize::from(filler ^ byte) % 16] = byte;
            let inside = |count: usize| (count < 16).then_some(count);
            assert_eq!(
                [native::first_special(&chunk), words::first_special(&chunk)],
                [inside(short_plain_run(&chunk)); 2],
                "{chunk:?}"
            );
            assert_eq!(
                [
                    native::first_non_whitespace(&chunk),
                    words::first_non_whitespace(&chunk)
                ],
                [inside(short_whitespace_run(&chunk)); 2],
                "{chunk:?}"
            );
        }
    }
}
