//! Numbers.

use super::float::{self, Float};
use super::{Cursor, SyntaxError};

/// Any number of this many digits fits a `u64`.
const MAX_DIGITS: usize = 19;

/// The first powers of ten. They, and any number below the last, are exact even as an `f32`.
static SCALES: [u64; 8] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000];

/// A run of digits.
#[derive(Clone, Copy)]
struct Digits {
    /// Their value, which has wrapped around if there are too many.
    value: u64,
    end: usize,
}

impl<'a> Cursor<'a> {
    /// Appends the digits from `end` on to `value`, one at a time.
    #[inline(always)]
    fn few_digits(&self, mut value: u64, mut end: usize) -> Digits {
        while let digit @ b'0'..=b'9' = self.byte(end) {
            value = value.wrapping_mul(10).wrapping_add((digit - b'0').into());
            end += 1;
        }
        Digits { value, end }
    }

    /// The same, up to eight at a time.
    #[inline(always)]
    fn many_digits(&self, mut value: u64, mut end: usize) -> Digits {
        let all = |byte: u8| u64::from_le_bytes([byte; 8]);
        while let Some(chunk) = self.chunk(end) {
            let word = u64::from_le_bytes(*chunk) ^ all(b'0');
            // The sum sets the top bit of a byte above nine. A carry only spoils later bytes.
            let others = (word.wrapping_add(all(0x80 - 10)) | word) & all(0x80);
            if others != 0 {
                let count = others.trailing_zeros() as usize / 8;
                let last = value_of(word << 8 << (56 - 8 * count));
                return Digits {
                    value: value.wrapping_mul(SCALES[count]).wrapping_add(last),
                    end: end + count,
                };
            }
            value = value.wrapping_mul(100_000_000).wrapping_add(value_of(word));
            end += 8;
        }
        self.few_digits(value, end)
    }

    /// Whether the next value starts with a minus sign, and where its digits would start.
    #[inline(always)]
    fn sign(&mut self) -> (bool, usize) {
        let is_negative = self.peek() == b'-';
        (is_negative, self.at + usize::from(is_negative))
    }

    /// The digits before the point, if there are any and they have no leading zero.
    #[inline(always)]
    fn whole_part(&self, start: usize, is_long: bool) -> Option<Digits> {
        let digits = match is_long {
            true => self.many_digits(0, start),
            false => self.few_digits(0, start),
        };
        let count = digits.end - start;
        (count == 1 || (count > 1 && self.byte(start) != b'0')).then_some(digits)
    }

    /// Appends the digits after the point, if there is one, and counts them.
    #[inline(always)]
    fn fraction(&self, whole: Digits) -> Option<(Digits, usize)> {
        if self.byte(whole.end) != b'.' {
            return Some((whole, 0));
        }
        let digits = self.many_digits(whole.value, whole.end + 1);
        let places = digits.end - whole.end - 1;
        (places > 0).then_some((digits, places))
    }

    /// The exponent at `at`, or 0 if there is none, and where it ends. A long one has no value.
    #[inline(always)]
    fn exponent(&self, at: usize) -> Option<(Option<i32>, usize)> {
        if !matches!(self.byte(at), b'e' | b'E') {
            return Some((Some(0), at));
        }
        let sign = self.byte(at + 1);
        let start = at + 1 + usize::from(matches!(sign, b'+' | b'-'));
        let Digits { value, end } = self.few_digits(0, start);
        let size = (end - start <= 4).then_some(value as i32);
        let exponent = size.map(|size| if sign == b'-' { -size } else { size });
        (end > start).then_some((exponent, end))
    }

    /// An integer of up to 64 bits with no point or exponent, if `T` can hold it.
    #[inline(always)]
    pub(crate) fn plain_integer<T: TryFrom<i128>>(&mut self) -> Option<T> {
        let (is_negative, start) = self.sign();
        let Digits { value, end } = self.whole_part(start, size_of::<T>() > 2)?;
        // Twenty digits that start with a one and have wrapped around leave fewer than twenty.
        let fits = end - start <= MAX_DIGITS
            || (end - start == 20 && self.byte(start) == b'1' && value >= 10_u64.pow(19));
        if !fits || matches!(self.byte(end), b'.' | b'e' | b'E') {
            return None;
        }
        let size = i128::from(value);
        let integer = T::try_from(if is_negative { -size } else { size }).ok()?;
        self.at = end;
        Some(integer)
    }

    /// The same in quotes, as the key of a map and the field of a form have it.
    #[inline]
    pub(crate) fn quoted_integer<T: TryFrom<i128>>(&mut self) -> Option<T> {
        let mut cursor = *self;
        let is_quoted = cursor.eat(b'"')
            && matches!(
                cursor.chunk(cursor.at)?,
                [b'0'..=b'9', _] | [b'-', b'1'..=b'9']
            );
        let integer = is_quoted.then(|| cursor.plain_integer())??;
        cursor.eat_literal("\"").then(|| *self = cursor)?;
        Some(integer)
    }

    /// A number as the nearest float, in all but a few cases.
    #[inline(always)]
    pub(crate) fn plain_float<F: Float>(&mut self) -> Option<F> {
        let (is_negative, start) = self.sign();
        let whole = self.whole_part(start, false)?;
        let (digits, places) = self.fraction(whole)?;
        let (exponent, end) = self.exponent(digits.end)?;
        let count = whole.end - start + places;
        let size = if count < SCALES.len() && end == digits.end {
            // The quotient of two exact floats is correctly rounded.
            F::nearest_to(digits.value as i64) / F::nearest_to(*SCALES.get(places)? as i64)
        } else {
            let power = exponent? - i32::from(u16::try_from(places).ok()?);
            // The zero of `0.5` is no significant digit.
            match count - usize::from(self.byte(start) == b'0') {
                ..=MAX_DIGITS => float::nearest(digits.value, power)?,
                _ => self.long_float(start, count, digits, power)?,
            }
        };
        self.at = end;
        Some(if is_negative { -size } else { size })
    }

    /// The same for `count` digits from `start` on, which may be more than `digits` can hold. It goes
    /// by the first that are significant.
    #[inline(never)]
    fn long_float<F: Float>(
        self,
        start: usize,
        count: usize,
        digits: Digits,
        power: i32,
    ) -> Option<F> {
        let written = self.text.as_bytes().get(start..digits.end)?;
        let first = written.iter().take_while(|byte| **byte <= b'0').count();
        // Leading zeros come with the point, which is no digit.
        let count = count - first.saturating_sub(1);
        if count <= MAX_DIGITS {
            return float::nearest(digits.value, power);
        }
        let mut cut = Cursor::new(self.text.get(..start + first + MAX_DIGITS)?);
        let mut leading = cut.many_digits(0, start + first);
        if leading.end < cut.len() {
            cut = Cursor::new(self.text.get(..=cut.len())?);
            leading = cut.many_digits(leading.value, leading.end + 1);
        }
        let power = power + i32::from(u16::try_from(count - MAX_DIGITS).ok()?);
        float::nearest_to_truncated(leading.value, power)
    }

    /// Moves past the number that starts here.
    #[inline]
    pub(super) fn skip_number(&mut self) -> Result<(), SyntaxError> {
        let (_, start) = self.sign();
        let end = self
            .whole_part(start, true)
            .and_then(|whole| self.fraction(whole))
            .and_then(|(digits, _)| self.exponent(digits.end));
        (_, self.at) = end.ok_or(SyntaxError::BadNumber)?;
        Ok(())
    }

    /// The number that starts here, as it is written.
    #[inline]
    pub(crate) fn number(&mut self) -> Result<&'a str, SyntaxError> {
        let start = self.at;
        self.skip_number().map(|()| self.since(start))
    }
}

/// The number whose eight digits are the bytes of `word`, the lowest byte first. Each step joins
/// all neighbours at once.
#[inline(always)]
fn value_of(word: u64) -> u64 {
    let pairs = (word.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}
