//! The scans on x86-64.

use safe_arch::{cmp_eq_mask_i8_m128i, m128i, min_u8_m128i, move_mask_i8_m128i};

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn first_special(chunk: &[u8; 16]) -> Option<usize> {
    let bytes = m128i::from(*chunk);
    let controls = cmp_eq_mask_i8_m128i(min_u8_m128i(bytes, [b' ' - 1; 16].into()), bytes);
    first(move_mask_i8_m128i(
        controls | equal(bytes, b'"') | equal(bytes, b'\\'),
    ))
}

#[inline]
pub fn first_non_whitespace(chunk: &[u8; 16]) -> Option<usize> {
    let is = |byte| equal(m128i::from(*chunk), byte);
    first(move_mask_i8_m128i(is(b' ') | is(b'\n') | is(b'\r') | is(b'\t')) ^ 0xFFFF)
}

#[inline(always)]
fn equal(bytes: m128i, byte: u8) -> m128i {
    cmp_eq_mask_i8_m128i(bytes, [byte; 16].into())
}

#[inline(always)]
fn first(bits: i32) -> Option<usize> {
    (bits != 0).then_some(bits.trailing_zeros() as usize)
}
