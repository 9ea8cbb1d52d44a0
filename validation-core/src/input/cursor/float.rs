//! From decimal digits and a power of ten to the nearest float, with one multiplication.
//!
//! The product is only known to lie between two integers. Rounding is monotonic, so if both round
//! to the same float, the exact value does too. If not, which is so for fewer than one number in a
//! hundred, `str::parse` decides.

use std::ops::{Div, Neg};

/// Beyond this power of ten, up or down, no 19 digits give a normal `f64`.
const MAX_POWER: i32 = 326;

/// Each power of ten from the least on, as `significand × 2^exponent`. The significand has its top
/// bit set, and is rounded down.
static POWERS_OF_TEN: [(u64, i32); 2 * MAX_POWER as usize + 1] = {
    // The steps work with 124 bits, so that their errors stay far below the 64 that are kept.
    const fn normalized(value: u128, exponent: i32) -> (u128, i32) {
        let excess = 4 - value.leading_zeros() as i32;
        (value >> excess, exponent + excess)
    }
    let mut table = [(0, 0); 2 * MAX_POWER as usize + 1];
    let (mut up, mut down) = ((1 << 123, -123), (1 << 123, -123));
    let mut power = 0;
    while power <= MAX_POWER {
        table[(MAX_POWER + power) as usize] = ((up.0 >> 60) as u64, up.1 + 60);
        table[(MAX_POWER - power) as usize] = ((down.0 >> 60) as u64, down.1 + 60);
        up = normalized(up.0 * 10, up.1);
        down = normalized((down.0 << 4) / 10, down.1 - 4);
        power += 1;
    }
    table
};

/// `f32` or `f64`.
pub trait Float:
    Copy + Default + PartialEq + Into<f64> + Neg<Output = Self> + Div<Output = Self>
{
    /// The float that is nearest to `integer`.
    fn nearest_to(integer: i64) -> Self;

    /// `wide`, which has no more digits than this type, unless its exponent is out of range.
    fn narrowed(wide: f64) -> Option<Self>;
}

impl Float for f64 {
    #[inline(always)]
    fn nearest_to(integer: i64) -> Self {
        integer as Self
    }

    #[inline(always)]
    fn narrowed(wide: f64) -> Option<Self> {
        Some(wide)
    }
}

impl Float for f32 {
    #[inline(always)]
    fn nearest_to(integer: i64) -> Self {
        integer as Self
    }

    #[inline(always)]
    fn narrowed(wide: f64) -> Option<Self> {
        let normal = f64::from(Self::MIN_POSITIVE)..=f64::from(Self::MAX);
        normal.contains(&wide).then_some(wide as Self)
    }
}

/// The float that is nearest to `digits × 10^power`, unless it is too close to call or out of range.
#[inline(always)]
pub(super) fn nearest<F: Float>(digits: u64, power: i32) -> Option<F> {
    // A whole number is often just between two floats, and the processor rounds it itself.
    if power == 0
        && let Ok(integer) = i64::try_from(digits)
    {
        return Some(F::nearest_to(integer));
    }
    // The table has lost less than a half of the product's last place, and the shift less than one.
    nearest_within(digits, power, 2)
}

/// The same for a number of which `digits` are only the first 19.
#[inline(always)]
pub(super) fn nearest_to_truncated<F: Float>(digits: u64, power: i32) -> Option<F> {
    // Such `digits` fill 60 bits or more, so the rest is worth less than four of the last place.
    nearest_within(digits, power, 2 + 4)
}

/// `error` bounds how far the exact product is above the computed one.
#[inline(always)]
fn nearest_within<F: Float>(digits: u64, power: i32, error: i64) -> Option<F> {
    if digits == 0 {
        return Some(F::default());
    }
    let &(significand, exponent) = POWERS_OF_TEN.get((power + MAX_POWER) as usize)?;
    let shift = digits.leading_zeros();
    let product = ((u128::from(digits << shift) * u128::from(significand)) >> 66) as i64;
    let rounded = F::nearest_to(product);
    if rounded != F::nearest_to(product + error) {
        return None;
    }
    scaled(rounded.into(), exponent + 66 - shift as i32).and_then(F::narrowed)
}

/// `float × 2^exponent` for a normal, positive `float`, if the result is normal too.
#[inline(always)]
fn scaled(float: f64, exponent: i32) -> Option<f64> {
    const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
    let biased = (float.to_bits() >> FRACTION_BITS) as i32 + exponent;
    let bits = (float.to_bits()).wrapping_add_signed(i64::from(exponent) << FRACTION_BITS);
    (1..2 * f64::MAX_EXP - 1)
        .contains(&biased)
        .then(|| f64::from_bits(bits))
}
