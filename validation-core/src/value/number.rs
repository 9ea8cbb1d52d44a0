//! Converts between [`Number`] and the numbers of `serde_json`.

use serde_json::Value;

use crate::grammar::number::Number;

/// Converts a JSON number.
#[inline]
pub fn number_from_json(number: &serde_json::Number) -> Number {
    if let Some(integer) = number.as_i128() {
        Number::Int(integer)
    } else if let Some(big) = number.as_u128() {
        Number::Big(big)
    } else {
        // With `arbitrary_precision` a number can be too large for a float; it parses as infinite.
        let parsed = || number.to_string().parse().unwrap_or(f64::NAN);
        Number::Float(number.as_f64().unwrap_or_else(parsed))
    }
}

/// Converts a number to JSON. One that `serde_json` cannot hold exactly becomes a string.
pub fn number_to_json(number: Number) -> Value {
    let exact = match number {
        Number::Int(integer) => serde_json::Number::from_i128(integer),
        Number::Big(big) => serde_json::Number::from_u128(big),
        Number::Float(float) => serde_json::Number::from_f64(float),
        Number::Single(_) | Number::Decimal { .. } | Number::Long { .. } => {
            let float = number.to_string().parse().ok();
            float
                .filter(|float| Number::Float(*float) == number)
                .and_then(serde_json::Number::from_f64)
        }
    };
    exact.map_or_else(|| number.to_string().into(), Value::Number)
}
