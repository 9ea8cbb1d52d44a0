//! The scans on aarch64.

use wide::u8x16;

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn first_special(chunk: &[u8; 16]) -> Option<usize> {
    let bytes = u8x16::new(*chunk);
    let controls = bytes.min(u8x16::splat(b' ' - 1)).cmp_eq(bytes);
    first(bits(controls | equal(bytes, b'"') | equal(bytes, b'\\')))
}

#[inline]
pub fn first_non_whitespace(chunk: &[u8; 16]) -> Option<usize> {
    let is = |byte| equal(u8x16::new(*chunk), byte);
    first(!bits(is(b' ') | is(b'\n') | is(b'\r') | is(b'\t')))
}

#[inline(always)]
fn equal(bytes: u8x16, byte: u8) -> u8x16 {
    bytes.cmp_eq(u8x16::splat(byte))
}

/// NEON has no instruction that takes one bit of each lane, so this keeps all eight.
#[inline(always)]
fn bits(mask: u8x16) -> u128 {
    u128::from_le_bytes(mask.to_array())
}

#[inline(always)]
fn first(bits: u128) -> Option<usize> {
    (bits != 0).then_some(bits.trailing_zeros() as usize / 8)
}
