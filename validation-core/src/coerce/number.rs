//! Integers, exact over their whole range, and floats.

pub(super) mod exact;

use std::str::FromStr;

use super::{Coercion, Floats, Scalar};
use crate::error::{Cause, Violation};
use crate::grammar::number::Number;

/// What people put between groups of digits.
const SEPARATORS: [char; 7] = [',', '_', '\'', '’', ' ', '\u{a0}', '\u{202f}'];

/// From here on, several integers are rounded to the same `f64`.
pub(crate) const FIRST_INEXACT: u128 = 1 << f64::MANTISSA_DIGITS;

/// The range of an integer type.
#[derive(Clone, Copy, Debug)]
pub struct IntegerRange {
    /// The least value.
    pub min: i128,
    /// The greatest value.
    pub max: u128,
}

impl IntegerRange {
    /// The range of `i64`.
    pub const I64: Self = Self {
        min: i64::MIN as i128,
        max: i64::MAX as u128,
    };

    #[cold]
    pub(crate) fn exceeded(self) -> Violation {
        Violation::keyed("type.range")
            .because(Cause::OutOfRange)
            .param("min", self.min)
            .param("max", self.max)
    }
}

impl Coercion {
    /// Reads a number with no fraction, or a string that holds one. The result is within `range`.
    pub fn integer(
        &mut self,
        scalar: Scalar<'_>,
        range: IntegerRange,
    ) -> Result<Number, Violation> {
        let wrong = || Violation::wrong_type("term.integer");
        let mut was_float = false;
        let numeral = match scalar {
            Scalar::Number(text) => {
                let numeral = Numeral::parse(text).ok_or_else(wrong)?;
                // JSON Schema counts `12.0` as an integer, so strict mode does; but it fits a
                // float better.
                let is_float = !numeral.fraction.is_empty() || numeral.exponent.is_some();
                self.count += usize::from(is_float);
                was_float = is_float && self.floats != Floats::AsWritten;
                numeral
            }
            Scalar::Text(text) if self.allow_text(|| is_canonical_integer(text)) => {
                if may_be_thousands(text) {
                    return Err(has_separator('.'));
                }
                Numeral::parse(text.trim())
                    .filter(|numeral| numeral.exponent.is_none())
                    .ok_or_else(|| separator_in(text).unwrap_or_else(wrong))?
            }
            _ => return Err(wrong()),
        };
        match numeral.magnitude() {
            Magnitude::Fractional => Err(wrong()),
            Magnitude::Integer(size)
                if was_float && (FIRST_INEXACT..=range.max).contains(&size) =>
            {
                Err(Violation::keyed("type.rounded"))
            }
            Magnitude::Integer(size) if !numeral.negative && size <= range.max => Ok(size.into()),
            Magnitude::Integer(size) if numeral.negative && size <= range.min.unsigned_abs() => {
                Ok(Number::Int(0_i128.wrapping_sub_unsigned(size)))
            }
            Magnitude::Integer(_) | Magnitude::Huge => Err(range.exceeded()),
        }
    }

    /// Returns the digits of a number, or of a string that holds one, ready for a float's parser.
    pub fn numeral<'a>(&mut self, scalar: Scalar<'a>) -> Result<&'a str, Violation> {
        let wrong = || Violation::wrong_type("term.number");
        let is_canonical = |text: &str| text.parse::<serde_json::Number>().is_ok();
        match scalar {
            Scalar::Number(text) => Ok(text),
            Scalar::Text(text) if self.allow_text(|| is_canonical(text)) => {
                match Numeral::parse(text.trim()) {
                    Some(_) => Ok(text.trim()),
                    None => Err(match separator_in(text) {
                        Some(_) if text.contains(',') => Violation::keyed("type.comma"),
                        other => other.unwrap_or_else(wrong),
                    }),
                }
            }
            _ => Err(wrong()),
        }
    }

    /// Returns the digits of a number and how many of them follow the point, as it was written.
    #[cfg(feature = "rust_decimal")]
    pub fn decimal(&mut self, scalar: Scalar<'_>) -> Result<(i128, u32), Violation> {
        /// The most places that a `Decimal` has. Zeros beyond them can go.
        const PLACES: i64 = 28;
        let exact = Numeral::parse(self.numeral(scalar)?).and_then(|numeral| {
            let exponent = numeral.exponent.unwrap_or(0);
            let scale = (numeral.fraction.len() as i64 - exponent).clamp(0, PLACES);
            let scaled = Numeral {
                exponent: Some(exponent + scale),
                ..numeral
            };
            let Magnitude::Integer(size) = scaled.magnitude() else {
                return None;
            };
            let size = i128::try_from(size).ok()?;
            Some((if numeral.negative { -size } else { size }, scale as u32))
        });
        exact.ok_or_else(|| Violation::keyed("type.precision"))
    }

    /// Reads a float, unless that would change the digits of a whole number. Such a one is read as an
    /// integer, and must be within `range`.
    pub(crate) fn number(
        &mut self,
        scalar: Scalar<'_>,
        range: IntegerRange,
    ) -> Result<Number, Violation> {
        let float: f64 = self.float(scalar)?;
        let is_rounded = |numeral: Numeral<'_>| {
            numeral.exponent.is_none()
                && numeral.fraction.bytes().all(|digit| digit == b'0')
                && numeral.whole.trim_start_matches('0') != float.abs().to_string()
        };
        if float.abs() >= FIRST_INEXACT as f64
            && Numeral::parse(self.numeral(scalar)?).is_some_and(is_rounded)
        {
            return (self.integer(scalar, range)).map_err(|_| Violation::keyed("type.precision"));
        }
        Ok(float.into())
    }

    /// Reads a finite number, or a string that holds one.
    pub fn float<F: FromStr + Into<f64> + Copy>(
        &mut self,
        scalar: Scalar<'_>,
    ) -> Result<F, Violation> {
        let parsed = self.numeral(scalar)?.parse::<F>().ok();
        parsed
            .filter(|float| (*float).into().is_finite())
            .ok_or_else(|| Violation::keyed("type.finite"))
    }
}

fn is_canonical_integer(text: &str) -> bool {
    match text.strip_prefix('-').unwrap_or(text).as_bytes() {
        [b'0'] => text == "0",
        [b'1'..=b'9', rest @ ..] => rest.iter().all(u8::is_ascii_digit),
        _ => false,
    }
}

/// Whether `text` is like `12.000`, which is twelve or twelve thousand, depending on who wrote it.
fn may_be_thousands(text: &str) -> bool {
    let group = text
        .trim()
        .trim_start_matches(['+', '-'])
        .strip_suffix(".000");
    group.is_some_and(|group| group != "0" && group.len() <= 3 && is_canonical_integer(group))
}

/// The error for digits that would be a number but for a separator between them.
fn separator_in(text: &str) -> Option<Violation> {
    let text = text.trim();
    let repeated_point = (text.matches('.').count() > 1).then_some('.');
    let separator = text
        .chars()
        .find(|c| SEPARATORS.contains(c))
        .or(repeated_point)?;
    Numeral::parse(&text.replace(SEPARATORS, "").replace('.', ""))?;
    Some(has_separator(separator))
}

fn has_separator(separator: char) -> Violation {
    let violation = Violation::keyed("type.separator").because(Cause::Echo("type.invalid"));
    violation.param("separator", separator.to_string())
}

/// A decimal number, taken apart: `-12.5e3`, `+007`, `.5`, `5.`.
struct Numeral<'a> {
    negative: bool,
    whole: &'a str,
    fraction: &'a str,
    exponent: Option<i64>,
}

/// The absolute value of a [`Numeral`].
enum Magnitude {
    Integer(u128),
    Fractional,
    Huge,
}

impl<'a> Numeral<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let (negative, text) = split_sign(text);
        let (whole, rest) = split_digits(text);
        let (fraction, rest) = rest.strip_prefix('.').map_or(("", rest), split_digits);
        let exponent = match rest.strip_prefix(['e', 'E']).map(split_sign) {
            None if rest.is_empty() => None,
            Some((negative, digits)) if !digits.is_empty() && split_digits(digits).1.is_empty() => {
                // No input is long enough for its digits to offset an exponent of this size.
                let size = digits.parse().unwrap_or(i64::MAX).min(i64::MAX / 2);
                Some(if negative { -size } else { size })
            }
            _ => return None,
        };
        (whole.len() + fraction.len() > 0).then_some(Self {
            negative,
            whole,
            fraction,
            exponent,
        })
    }

    /// Computes the absolute value, in time that does not grow with its exponent.
    fn magnitude(&self) -> Magnitude {
        let digits = || self.whole.bytes().chain(self.fraction.bytes());
        let count = self.whole.len() + self.fraction.len();
        let zeros = digits().rev().take_while(|digit| *digit == b'0').count();
        if zeros == count {
            return Magnitude::Integer(0);
        }
        let power = self.exponent.unwrap_or(0) + zeros as i64 - self.fraction.len() as i64;
        if power < 0 {
            return Magnitude::Fractional;
        }
        let append =
            |size: u128, digit: u8| size.checked_mul(10)?.checked_add(u128::from(digit - b'0'));
        let scale = u32::try_from(power)
            .ok()
            .and_then(|power| 10_u128.checked_pow(power));
        let size = digits().take(count - zeros).try_fold(0, append);
        size.zip(scale)
            .and_then(|(size, scale)| size.checked_mul(scale))
            .map_or(Magnitude::Huge, Magnitude::Integer)
    }
}

fn split_sign(text: &str) -> (bool, &str) {
    (
        text.starts_with('-'),
        text.strip_prefix(['-', '+']).unwrap_or(text),
    )
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}
