//! The scans on aarch64.

use wide::u8x16;

/// NEON has no instruction that takes one bit of each lane, so this keeps all eight.
pub type Mask = u128;

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn specials(chunk: &[u8; 16]) -> Mask {
    let bytes = u8x16::new(*chunk);
    let controls = bytes.min(u8x16::splat(b' ' - 1)).cmp_eq(bytes);
    mask(controls | equal(bytes, b'"') | equal(bytes, b'\\'))
}

#[inline]
pub fn non_whitespace(chunk: &[u8; 16]) -> Mask {
    let is = |byte| equal(u8x16::new(*chunk), byte);
    !mask(is(b' ') | is(b'\n') | is(b'\r') | is(b'\t'))
}

#[inline(always)]
fn equal(bytes: u8x16, byte: u8) -> u8x16 {
    bytes.cmp_eq(u8x16::splat(byte))
}

#[inline(always)]
fn mask(lanes: u8x16) -> Mask {
    Mask::from_le_bytes(lanes.to_array())
}
