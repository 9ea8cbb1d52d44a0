//! Numbers of any Rust type, compared exactly.

mod long;

use std::cmp::Ordering;
use std::fmt;

/// A number as rules see it, whatever its Rust type.
///
/// Integers compare exactly. A float stands for the shortest decimal that reads back as it, which
/// is what its author wrote: `0.1_f32` equals `0.1_f64`, and `19.99` is a multiple of `0.01`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Number {
    /// Any integer that fits an `i128`.
    Int(i128),
    /// An integer above `i128::MAX`.
    Big(u128),
    /// An `f64`.
    Float(f64),
    /// An `f32`.
    Single(f32),
    /// `mantissa / 10^scale`.
    Decimal {
        /// The digits, with their sign.
        mantissa: i128,
        /// How many of them stand after the point.
        scale: u8,
    },
    /// `mantissa * 10^exponent`, and perhaps more digits, for what no other variant holds.
    #[doc(hidden)]
    Long {
        mantissa: i128,
        exponent: i32,
        /// A hash of the digits after those of `mantissa`, or 0 if there are none.
        rest: u64,
    },
}

/// Every integer up to this size is an exact `f64`.
const EXACT_IN_FLOAT: u128 = 1 << 53;

impl Number {
    /// Recovers a constant of unknown numeric type from its three casts and its size in bytes.
    #[doc(hidden)]
    pub const fn from_casts(signed: i128, unsigned: u128, float: f64, size: usize) -> Self {
        if signed as f64 == float {
            Self::Int(signed)
        } else if unsigned as f64 == float {
            Self::Big(unsigned)
        } else if size == size_of::<f32>() {
            Self::Single(float as f32)
        } else {
            Self::Float(float)
        }
    }

    /// Whether two constants are in order, and with `strictly` not equal.
    #[doc(hidden)]
    pub const fn precedes(self, other: Self, strictly: bool) -> bool {
        match (self, other) {
            (Self::Int(left), Self::Int(right)) => left < right || (!strictly && left == right),
            _ => self.to_f64() < other.to_f64() || (!strictly && self.to_f64() == other.to_f64()),
        }
    }

    /// The nearest `f64`.
    pub const fn to_f64(self) -> f64 {
        match self {
            Self::Int(int) => int as f64,
            Self::Big(big) => big as f64,
            Self::Float(float) => float,
            Self::Single(single) => single as f64,
            Self::Long {
                mantissa, exponent, ..
            } => long::to_f64(mantissa, exponent),
            Self::Decimal { mantissa, scale } => {
                let mut divisor = 1.0;
                let mut place = 0;
                while place < scale {
                    divisor *= 10.0;
                    place += 1;
                }
                mantissa as f64 / divisor
            }
        }
    }

    /// The value as an `i128`, if it is whole and fits.
    pub fn to_i128(self) -> Option<i128> {
        if let Self::Int(int) = self {
            return Some(int);
        }
        let decimal = Digits::of(self)?;
        let scale = 10_i128.checked_pow(u32::try_from(decimal.exponent).ok()?)?;
        let size = i128::try_from(decimal.digits).ok()?.checked_mul(scale)?;
        Some(if decimal.negative { -size } else { size })
    }

    /// Whether dividing by `step` leaves nothing over, in decimal arithmetic.
    #[doc(hidden)]
    pub fn is_multiple_of(self, step: Self) -> bool {
        if let (Self::Int(value), Self::Int(step @ 1..)) = (self, step) {
            return value % step == 0;
        }
        let (Some(value), Some(step)) = (Digits::of(self), Digits::of(step)) else {
            return false;
        };
        if value.digits == 0 {
            return true;
        }
        let Ok(shift) = u32::try_from(value.exponent - step.exponent) else {
            return false;
        };
        // The value's extra powers of ten cancel that many twos and fives of the step.
        let mut rest = step.digits;
        for factor in [2, 5] {
            for _ in 0..shift.min(u128::BITS) {
                if rest.is_multiple_of(factor) {
                    rest /= factor;
                }
            }
        }
        value.digits.is_multiple_of(rest)
    }

    /// The sign, digits and exponent: the same for all equal numbers.
    #[cfg(feature = "runtime")]
    pub(crate) fn canonical(self) -> Option<(bool, u128, i32)> {
        Digits::of(self).map(|number| (number.negative, number.digits, number.exponent))
    }

    #[inline(never)]
    fn compare_digits(self, other: Self) -> Option<Ordering> {
        match (Digits::of(self), Digits::of(other)) {
            (Some(left), Some(right)) => Some(left.compare(right)),
            _ if self.truncated().or(other.truncated()).is_some() => long::compare(self, other),
            _ => self.to_f64().partial_cmp(&other.to_f64()),
        }
    }
}

impl PartialEq for Number {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Number {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (*self, *other) {
            (Self::Int(left), Self::Int(right)) => Some(left.cmp(&right)),
            (Self::Float(left), Self::Float(right)) => left.partial_cmp(&right),
            (Self::Float(left), Self::Int(right)) if right.unsigned_abs() <= EXACT_IN_FLOAT => {
                left.partial_cmp(&(right as i64 as f64))
            }
            (Self::Single(left), right @ (Self::Int(_) | Self::Float(_)))
                if left != right.to_f64() as f32 =>
            {
                left.partial_cmp(&(right.to_f64() as f32))
            }
            (left, right) => left.compare_digits(right),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn le(&self, other: &Self) -> bool {
        match (*self, *other) {
            (Self::Int(left), Self::Int(right)) => left <= right,
            _ => self.partial_cmp(other).is_some_and(Ordering::is_le),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn ge(&self, other: &Self) -> bool {
        match (*self, *other) {
            (Self::Int(left), Self::Int(right)) => left >= right,
            _ => self.partial_cmp(other).is_some_and(Ordering::is_ge),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn gt(&self, other: &Self) -> bool {
        self.partial_cmp(other).is_some_and(Ordering::is_gt)
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Int(int) => int.fmt(f),
            Self::Big(big) => big.fmt(f),
            Self::Float(float) if float.abs() >= 1e21 => write!(f, "{float:e}"),
            Self::Float(float) => float.fmt(f),
            Self::Single(single) => single.fmt(f),
            Self::Long {
                mantissa,
                exponent,
                rest,
            } => long::display(mantissa, exponent, rest, f),
            Self::Decimal { mantissa, scale: 0 } => mantissa.fmt(f),
            Self::Decimal { mantissa, scale } => {
                let scale = usize::from(scale);
                let digits = format!("{:01$}", mantissa.unsigned_abs(), scale + 1);
                let (whole, fraction) = digits.split_at(digits.len() - scale);
                let sign = if mantissa < 0 { "-" } else { "" };
                write!(f, "{sign}{whole}.{fraction}")
            }
        }
    }
}

macro_rules! from_integers {
    ($($integer:ty)*) => {$(
        impl From<$integer> for Number {
            #[inline]
            fn from(integer: $integer) -> Self {
                Self::Int(integer as i128)
            }
        }
    )*};
}
from_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 usize);

impl From<u128> for Number {
    #[inline]
    fn from(integer: u128) -> Self {
        i128::try_from(integer).map_or(Self::Big(integer), Self::Int)
    }
}

impl From<f64> for Number {
    #[inline]
    fn from(float: f64) -> Self {
        Self::Float(float)
    }
}

impl From<f32> for Number {
    #[inline]
    fn from(float: f32) -> Self {
        Self::Single(float)
    }
}

/// A finite number as `digits * 10^exponent`, with no trailing zero in `digits`.
#[derive(Clone, Copy)]
struct Digits {
    negative: bool,
    digits: u128,
    exponent: i32,
}

impl Digits {
    fn of(number: Number) -> Option<Self> {
        match number {
            Number::Int(int) => Some(Self::new(int, 0)),
            Number::Big(big) => Some(Self::trimmed(false, big, 0)),
            Number::Decimal { mantissa, scale } => Some(Self::new(mantissa, -i32::from(scale))),
            Number::Long {
                mantissa,
                exponent,
                rest,
            } => (rest == 0).then(|| Self::new(mantissa, exponent)),
            Number::Float(float) => Self::from_scientific(&format!("{float:e}")),
            Number::Single(single) => Self::from_scientific(&format!("{single:e}")),
        }
    }

    fn from_scientific(text: &str) -> Option<Self> {
        let (mantissa, exponent) = text.split_once('e')?;
        let places = mantissa.split_once('.').map_or(0, |(_, rest)| rest.len());
        let exponent = exponent.parse::<i32>().ok()? - places as i32;
        Some(Self::new(mantissa.replace('.', "").parse().ok()?, exponent))
    }

    fn new(mantissa: i128, exponent: i32) -> Self {
        Self::trimmed(mantissa < 0, mantissa.unsigned_abs(), exponent)
    }

    fn trimmed(negative: bool, mut digits: u128, mut exponent: i32) -> Self {
        if digits == 0 {
            exponent = 0;
        }
        while digits != 0 && digits.is_multiple_of(10) {
            digits /= 10;
            exponent += 1;
        }
        Self {
            negative,
            digits,
            exponent,
        }
    }

    fn compare(self, other: Self) -> Ordering {
        match (self.negative, other.negative) {
            (false, false) => self.compare_size(other),
            (true, true) => other.compare_size(self),
            (true, false) => Ordering::Less,
            (false, true) => Ordering::Greater,
        }
    }

    fn compare_size(self, other: Self) -> Ordering {
        if self.digits == 0 || other.digits == 0 {
            return self.digits.cmp(&other.digits);
        }
        let Ok(shift) = u32::try_from(self.exponent - other.exponent) else {
            return other.compare_size(self).reverse();
        };
        10_u128
            .checked_pow(shift)
            .and_then(|scale| self.digits.checked_mul(scale))
            .map_or(Ordering::Greater, |scaled| scaled.cmp(&other.digits))
    }
}

#[cfg(test)]
mod tests {
    use super::Number::{self, Big, Decimal, Float, Int, Single};

    #[test]
    fn compares_across_representations() {
        assert!(Int(9_007_199_254_740_993) > Float(9_007_199_254_740_992.0));
        assert!(Big(u128::MAX) > Int(i128::MAX));
        assert!(Float(-1e300) < Int(i128::MIN));
        assert!(Float(f64::INFINITY) > Big(u128::MAX));
        assert_eq!(Single(0.1), Float(0.1));
        assert_eq!(
            Decimal {
                mantissa: 150,
                scale: 2
            },
            Float(1.5)
        );
        assert_eq!(Float(f64::NAN).partial_cmp(&Int(0)), None);
    }

    #[test]
    fn multiples_are_decimal() {
        assert!(Float(19.99).is_multiple_of(Float(0.01)));
        assert!(Int(12_391_239_123).is_multiple_of(Float(1e-8)));
        assert!(Float(4.5).is_multiple_of(Float(1.5)));
        assert!(!Float(0.007_51).is_multiple_of(Float(0.0001)));
        assert!(!Float(1e308).is_multiple_of(Float(0.123_456_789)));
        assert!(!Int(35).is_multiple_of(Float(1.5)));
    }

    #[test]
    fn casts_recover_the_constant() {
        let of = |big: u128| Number::from_casts(big as i128, big, big as f64, 16);
        assert!(matches!(of(u128::MAX), Big(u128::MAX)));
        assert!(matches!(of(7), Int(7)));
        assert!(matches!(Number::from_casts(0, 0, 0.5, 8), Float(0.5)));
    }
}
