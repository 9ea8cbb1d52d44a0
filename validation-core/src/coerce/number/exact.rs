//! Numbers for the types that must keep every digit.

use std::io::{Cursor, Write};

use super::{Magnitude, Numeral};
use crate::coerce::{Coercion, Scalar};
use crate::error::Violation;

impl Coercion {
    /// Reads a number, or a string that holds one, unless `serde_json` would round it.
    pub fn json_number(&mut self, scalar: Scalar<'_>) -> Result<serde_json::Number, Violation> {
        let text = self.numeral(scalar)?;
        if let Some(integer) = text.parse().ok().and_then(serde_json::Number::from_i128) {
            return Ok(integer);
        }
        // serde_json's parser keeps the text under `arbitrary_precision`. Otherwise it may miss the
        // nearest float, which the standard library's never does.
        let parsed = text.parse().ok().filter(|number| is_exactly(number, text));
        if let Some(number) = parsed {
            return Ok(number);
        }
        let nearest = text.parse().ok().and_then(serde_json::Number::from_f64);
        match nearest {
            Some(number) if is_exactly(&number, text) => Ok(number),
            Some(_) => Err(Violation::keyed("type.precision")),
            None => Err(Violation::keyed("type.finite")),
        }
    }

    /// Reads a number or a string of one, in strict mode too, with its scale as it was written.
    #[cfg(feature = "bigdecimal")]
    pub fn big_decimal(&mut self, scalar: Scalar<'_>) -> Result<bigdecimal::BigDecimal, Violation> {
        use bigdecimal::num_bigint::{BigInt, Sign};

        /// The most digits, and the largest scale. Parsing is quadratic in the first, and hashing
        /// and arithmetic write out as many zeros as the second says.
        const LIMIT: u64 = 10_000;

        let text = match scalar {
            Scalar::Text(text) if is_json_number(text) => text,
            _ => self.numeral(scalar)?,
        };
        let decimal = Numeral::parse(text).and_then(|numeral| {
            let scale = numeral.fraction.len() as i64 - numeral.exponent.unwrap_or(0);
            let count = numeral.whole.len() + numeral.fraction.len();
            if count as u64 > LIMIT || scale.unsigned_abs() > LIMIT {
                return None;
            }
            let digits = numeral.whole.bytes().chain(numeral.fraction.bytes());
            let digits: smallvec::SmallVec<[u8; 64]> = digits.map(|digit| digit - b'0').collect();
            let sign = if numeral.negative {
                Sign::Minus
            } else {
                Sign::Plus
            };
            let integer = BigInt::from_radix_be(sign, &digits, 10)?;
            Some(bigdecimal::BigDecimal::new(integer, scale))
        });
        decimal.ok_or_else(|| Violation::keyed("type.precision"))
    }
}

/// Whether `text` is a number as JSON spells it, of any size.
#[cfg(feature = "bigdecimal")]
fn is_json_number(text: &str) -> bool {
    Numeral::parse(text).is_some_and(|numeral| {
        !text.starts_with('+')
            && super::is_canonical_integer(numeral.whole)
            && text.contains('.') != numeral.fraction.is_empty()
    })
}

/// Converts a decimal number of seconds to nanoseconds. Gives `None` if `text` is no number.
pub(in crate::coerce) fn nanoseconds(text: &str) -> Option<Result<i128, Violation>> {
    let numeral = Numeral::parse(text)?;
    let scaled = Numeral {
        exponent: Some(numeral.exponent.unwrap_or(0) + 9),
        ..numeral
    };
    let size = match scaled.magnitude() {
        Magnitude::Integer(size) => i128::try_from(size).ok(),
        Magnitude::Huge => None,
        Magnitude::Fractional => return Some(Err(Violation::keyed("type.precision"))),
    };
    let signed = size.map(|size| if numeral.negative { -size } else { size });
    Some(signed.ok_or_else(|| Violation::keyed("type.bounds")))
}

/// Whether `number` is written with the value that `text` has.
fn is_exactly(number: &serde_json::Number, text: &str) -> bool {
    let mut buffer = Cursor::new([0; 32]);
    if write!(buffer, "{number}").is_err() {
        // No float is this long, so `arbitrary_precision` has kept the text.
        return true;
    }
    let written = str::from_utf8(&buffer.get_ref()[..buffer.position() as usize]);
    let numerals = written
        .ok()
        .and_then(Numeral::parse)
        .zip(Numeral::parse(text));
    numerals.is_some_and(|(written, sent)| written.significant().eq(sent.significant()))
}

impl Numeral<'_> {
    /// Each digit other than zero, with the power of ten that it counts.
    fn significant(&self) -> impl Iterator<Item = (u8, i64)> {
        let first = self.whole.len() as i64 + self.exponent.unwrap_or(0) - 1;
        let digits = self.whole.bytes().chain(self.fraction.bytes());
        let placed = digits.zip((i64::MIN..=first).rev());
        placed.filter(|(digit, _)| *digit != b'0')
    }
}
