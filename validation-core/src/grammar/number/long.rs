//! Numbers that have too many digits, or too large an exponent, for any primitive type.

use std::cmp::Ordering;
use std::fmt;

use super::Number;

/// Orders two numbers of which one has lost digits, if the digits that are left decide it.
pub(super) fn compare(left: Number, right: Number) -> Option<Ordering> {
    if left.truncated() == right.truncated() {
        return Some(Ordering::Equal);
    }
    let ([left_low, left_high], [right_low, right_high]) = (left.interval(), right.interval());
    // A truncated number equals neither end of its interval, so two that touch are in order.
    if left_high <= right_low {
        Some(Ordering::Less)
    } else if left_low >= right_high {
        Some(Ordering::Greater)
    } else {
        None
    }
}

/// Computes `mantissa * 10^exponent`, approximately.
pub(super) const fn to_f64(mantissa: i128, mut exponent: i32) -> f64 {
    let mut float = mantissa as f64;
    while exponent != 0 && float != 0.0 && float.is_finite() {
        float *= if exponent > 0 { 10.0 } else { 0.1 };
        exponent -= exponent.signum();
    }
    float
}

/// Writes the number in scientific notation, with `…` in place of the digits that it has lost.
pub(super) fn display(
    mantissa: i128,
    exponent: i32,
    rest: u64,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let digits = mantissa.unsigned_abs().to_string();
    let (first, others) = digits.split_at(1);
    let sign = if mantissa < 0 { "-" } else { "" };
    let point = if others.is_empty() { "" } else { "." };
    let more = if rest == 0 { "" } else { "…" };
    let exponent = i64::from(exponent) + others.len() as i64;
    write!(f, "{sign}{first}{point}{others}{more}e{exponent}")
}

impl Number {
    /// The fields of a number that has lost digits.
    pub(crate) fn truncated(self) -> Option<(i128, i32, u64)> {
        match self {
            Self::Long {
                mantissa,
                exponent,
                rest: rest @ 1..,
            } => Some((mantissa, exponent, rest)),
            _ => None,
        }
    }

    /// The two exact numbers that it lies between. Both are the number itself if that is exact.
    fn interval(self) -> [Self; 2] {
        let Some((mantissa, exponent, _)) = self.truncated() else {
            return [self; 2];
        };
        let outer = mantissa.saturating_add(mantissa.signum());
        [mantissa.min(outer), mantissa.max(outer)].map(|mantissa| Self::Long {
            mantissa,
            exponent,
            rest: 0,
        })
    }
}
