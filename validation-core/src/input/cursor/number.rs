//! Numbers.

use super::{Cursor, SyntaxError};

/// Any number of this many digits fits an `i64`.
const INTEGER_DIGITS: usize = 18;
/// Any number of this many digits is an exact `f64`, and so is that power of ten.
const FLOAT_DIGITS: usize = 15;

const POWERS_OF_TEN: [f64; FLOAT_DIGITS + 1] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
];

/// The sign and the digits before the point.
struct Head {
    negative: bool,
    /// Their value, which is wrong if there are too many.
    value: i64,
    count: usize,
    end: usize,
}

impl<'a> Cursor<'a> {
    /// Appends the digits from `at` on to `value`, and gives where they end.
    #[inline(always)]
    fn digits(&self, mut at: usize, value: &mut i64) -> usize {
        while let digit @ b'0'..=b'9' = self.byte(at) {
            *value = value.wrapping_mul(10).wrapping_add((digit - b'0').into());
            at += 1;
        }
        at
    }

    #[inline(always)]
    fn head(&mut self) -> Option<Head> {
        let negative = self.peek() == b'-';
        let start = self.at + usize::from(negative);
        let mut value = 0;
        let end = match self.byte(start) {
            b'0' if !self.byte(start + 1).is_ascii_digit() => start + 1,
            b'1'..=b'9' => self.digits(start, &mut value),
            _ => return None,
        };
        Some(Head {
            negative,
            value,
            count: end - start,
            end,
        })
    }

    /// A short integer with no point or exponent, if `T` can hold it.
    #[inline(always)]
    pub(crate) fn plain_integer<T: TryFrom<i64>>(&mut self) -> Option<T> {
        let Head {
            negative,
            value,
            count,
            end,
        } = self.head()?;
        if count > INTEGER_DIGITS || matches!(self.byte(end), b'.' | b'e' | b'E') {
            return None;
        }
        let integer = T::try_from(if negative { -value } else { value }).ok()?;
        self.at = end;
        Some(integer)
    }

    /// A short number with no exponent. Its digits and its power of ten are both exact, so one
    /// division gives the nearest float.
    #[inline(always)]
    pub(crate) fn plain_float(&mut self) -> Option<f64> {
        let Head {
            negative,
            mut value,
            count,
            mut end,
        } = self.head()?;
        let mut places = 0;
        if self.byte(end) == b'.' {
            let start = end + 1;
            end = self.digits(start, &mut value);
            places = end - start;
            if places == 0 {
                return None;
            }
        }
        if count + places > FLOAT_DIGITS || matches!(self.byte(end), b'e' | b'E') {
            return None;
        }
        let size = value as f64 / POWERS_OF_TEN.get(places)?;
        self.at = end;
        Some(if negative { -size } else { size })
    }

    /// The number that starts here, as it is written.
    #[inline]
    pub(crate) fn number(&mut self) -> Result<&'a str, SyntaxError> {
        let start = self.at;
        let mut end = self.head().ok_or(SyntaxError::BadNumber)?.end;
        let some_digits = |at| {
            Some(self.digits(at, &mut 0))
                .filter(|end| *end > at)
                .ok_or(SyntaxError::BadNumber)
        };
        if self.byte(end) == b'.' {
            end = some_digits(end + 1)?;
        }
        if matches!(self.byte(end), b'e' | b'E') {
            end = some_digits(end + 1 + usize::from(matches!(self.byte(end + 1), b'+' | b'-')))?;
        }
        self.at = end;
        Ok(self.since(start))
    }
}
