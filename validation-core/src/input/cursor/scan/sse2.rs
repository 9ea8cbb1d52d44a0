//! The scans on x86-64.

use safe_arch::{cmp_eq_mask_i8_m128i, cmp_gt_mask_i8_m128i, m128i, move_mask_i8_m128i};

pub type Mask = u16;

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn specials(chunk: &[u8; 16]) -> Mask {
    let bytes = m128i::from(*chunk);
    // Flipping these bits makes the quote and the control characters the 33 greatest signed bytes.
    let flipped = bytes ^ [0x7D_u8; 16].into();
    let quotes_and_controls = cmp_gt_mask_i8_m128i(flipped, [i8::MAX - 33; 16].into());
    mask(quotes_and_controls | equal(bytes, b'\\'))
}

#[inline]
pub fn non_whitespace(chunk: &[u8; 16]) -> Mask {
    let is = |byte| equal(m128i::from(*chunk), byte);
    !mask(is(b' ') | is(b'\n') | is(b'\r') | is(b'\t'))
}

#[inline(always)]
fn equal(bytes: m128i, byte: u8) -> m128i {
    cmp_eq_mask_i8_m128i(bytes, [byte; 16].into())
}

#[inline(always)]
fn mask(lanes: m128i) -> Mask {
    move_mask_i8_m128i(lanes) as Mask
}
